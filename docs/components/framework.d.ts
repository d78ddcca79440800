/** Types for the libraries that Framework provides, which components share with the pages by importing `npm:NAME`. */

declare module "npm:htl" {
  type Template<Default> = <T = Default>(strings: TemplateStringsArray, ...values: unknown[]) => T;
  export const html: Template<HTMLElement> & {fragment: Template<DocumentFragment>};
  export const svg: Template<SVGElement> & {fragment: Template<DocumentFragment>};
}

declare module "npm:@observablehq/tex" {
  type Renderer = (source: {raw: readonly string[]}, ...values: unknown[]) => HTMLElement;
  const tex: Renderer & {block: Renderer};
  export default tex;
}

declare module "npm:@observablehq/inputs" {
  export type Input<T> = HTMLFormElement & {value: T};
  type Options = Record<string, unknown>;
  export function range(extent: readonly [number, number], options?: Options): Input<number>;
  export function number(extent?: readonly [number, number] | Options, options?: Options): Input<number>;
  export function select<T>(choices: Iterable<T>, options?: Options): Input<T>;
  export function radio<T>(choices: Iterable<T>, options?: Options): Input<T>;
  export function checkbox<T>(choices: Iterable<T>, options?: Options): Input<T[]>;
  export function toggle(options?: Options): Input<boolean>;
  export function text(options?: Options): Input<string>;
  export function textarea(options?: Options): Input<string>;
  export function button<T = number>(content: unknown, options?: Options): Input<T>;
  export function form<T>(inputs: {[K in keyof T]: HTMLElement & {value: T[K]}}, options?: Options): Input<T>;
  export function input<T>(value: T): EventTarget & {value: T};
  export function bind<T>(target: T, source: EventTarget, invalidation?: Promise<unknown>): T;
}

declare module "observablehq:runtime" {
  export class Runtime {
    _computeSoon(): Promise<void>;
    _computeNow(): Promise<void>;
  }
}

declare module "observablehq:client" {
  export function define(block: {id: string; inputs: string[]; body: (...values: never[]) => unknown}): void;
}

/** Types for the libraries that Framework provides, which components share with the pages by importing `npm:NAME`. */

declare module "npm:htl" {
  export function html<T = HTMLElement>(strings: TemplateStringsArray, ...values: unknown[]): T;
}

declare module "npm:@observablehq/tex" {
  type Renderer = (source: {raw: readonly string[]}) => HTMLElement;
  const tex: Renderer & {options(options: object): Renderer};
  export default tex;
}

declare module "npm:@observablehq/inputs" {
  export type Input<T> = HTMLFormElement & {value: T};
  type Options = Record<string, unknown>;
  export function select<T>(choices: Iterable<T>, options?: Options): Input<T>;
  export function radio<T>(choices: Iterable<T>, options?: Options): Input<T>;
  export function checkbox<T>(choices: Iterable<T>, options?: Options): Input<T[]>;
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

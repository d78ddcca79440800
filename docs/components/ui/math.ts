import katex from "npm:@observablehq/tex";
import {html} from "npm:htl";
import type {Model} from "../../engine/anova/model.js";
import type {Combination} from "../../engine/anova/moments.js";
import type {Contrast} from "../../engine/anova/tables.js";
import {COMPONENTS, type Component, type Source} from "../../engine/study/terms.js";
import {symbolOf} from "./names.js";
import {isZero, num} from "./numbers.js";

/** \vR is the reader variance and \hR its estimate, in the reader's colour; likewise C, RC, mR, mC and E. */
const letters = (source: Component): string => (source === "error" ? "E" : symbolOf(source));
const SHORTHAND = new RegExp(`\\\\([vh])(${COMPONENTS.map(letters).join("|")})(?![a-zA-Z])`, "g");

function expand(source: string, colour: (source: Component, tex: string) => string): string {
  return source
    .replace(SHORTHAND, (_, kind, name) => {
      const component = COMPONENTS.find((c) => letters(c) === name)!;
      return colour(component, `${kind === "h" ? "\\hat" : ""}\\sigma^2_{${symbolOf(component)}}`);
    })
    .replace(/\\(RSS|SS|E|Var|tr)(?![a-zA-Z])/g, "\\mathrm{$1}");
}

// The colours are classes, so that they follow the theme. Only this site's own formulas come here.
type Configurable = typeof katex & {options(options: object): typeof katex};
const typeset = (katex as Configurable).options({trust: true, strict: false});

/** A line may break at any sign that is not within braces, and should not within (N − 1). */
const SHORT_BRACKETS = /(?<!\\bigl)\(([^(){}]|(_|\\digits)\{[^{}]*\}){1,16}\)/g;

/** Marks the digits of a number that comes from the study. */
const DIGITS = /\\digits\{([\d.]+)\}/g;

/** Formulas with their numbers left open, the latest used last. Typesetting is slow, and most changes alter only digits. */
const shapes = new Map<string, HTMLElement>();
const REMEMBERED = 600;

function shapeOf(source: string): HTMLElement {
  const key = numbered(source);
  const colour = (component: Component, tex: string) => `\\htmlClass{${component.replace(":", "-")}}{${tex}}`;
  const shape = shapes.get(key) ?? typeset({raw: [expand(key, colour)]});
  shapes.delete(key);
  shapes.set(key, shape);
  if (shapes.size > REMEMBERED) shapes.delete(shapes.keys().next().value!);
  return shape;
}

/** KaTeX writes a fraction's denominator before its numerator, so each place for digits is told which number it takes. */
function numbered(source: string): string {
  let n = 0;
  return source.replace(SHORT_BRACKETS, "{$&}").replace(DIGITS, () => `{\\htmlData{number=${n++}}{0}}`);
}

/** A formula from its TeX. */
export function math(source: string): HTMLElement {
  const formula = shapeOf(source).cloneNode(true) as HTMLElement;
  const numbers = [...source.matchAll(DIGITS)];
  for (const place of formula.querySelectorAll<HTMLElement>("[data-number]")) {
    place.textContent = numbers[Number(place.dataset.number)][1];
  }
  const plain = expand(source.replace(DIGITS, "$1"), (_, tex) => tex);
  formula.setAttribute("aria-label", plain.replace(/\\displaystyle|\\mathrm|\\html(Class|Data)\{.*?\}/g, "").trim());
  return formula;
}

type Template<T> = (strings: {raw: readonly string[]}, ...values: (string | number)[]) => T;

/** TeX source, with its numbers rounded for show. */
export const raw: Template<string> = (strings, ...values) =>
  String.raw(strings, ...values.map((value) => (typeof value === "number" ? texNumber(value) : value)));

function texNumber(x: number): string {
  return num(x)
    .replace(/[\d.]+/, "\\digits{$&}")
    .replace("−", "-")
    .replace(/e(-\d+)/, "\\cdot 10^{$1}");
}

const inline: Template<HTMLElement> = (strings, ...values) => math(raw(strings, ...values));

/** Set apart, but not in KaTeX's display mode, which cannot break a line on a phone. */
const block: Template<HTMLElement> = (strings, ...values) =>
  html`<div class="formula scroll">${math(`\\displaystyle ${raw(strings, ...values)}`)}</div>`;

/** Takes the place of Framework's `tex` in a page that imports it. */
export const tex = Object.assign(inline, {block});

/** Part of a formula that a step lights, with all else that bears the same term. */
export function lit(term: string, source: string): string {
  return `\\htmlData{term=${term}}{${source}}`;
}

/** A number as a factor or a subtrahend: in brackets if it is negative. */
export function operand(x: number): string {
  return x < 0 && !isZero(x) ? raw`(${x})` : texNumber(x);
}

/** A sum of coefficients times things, without its zero terms. */
export function linear(terms: readonly (readonly [coefficient: number, thing: string | number])[]): string {
  const written = terms
    .filter(([coefficient]) => !isZero(coefficient))
    .map(([coefficient, thing]) => {
      const size = Math.abs(coefficient);
      const factor = isZero(size - 1) ? "" : raw`${size} ${typeof thing === "number" ? "\\times" : "\\,"} `;
      // The braces keep a line from breaking within a product.
      return `${coefficient < 0 ? "-" : "+"} {${factor}${typeof thing === "number" ? operand(thing) : thing}}`;
    });
  return written.join(" ").replace(/^\+ /, "") || "0";
}

/** A component's variance, or its estimate. */
export function sigma(source: Component, kind: "true" | "estimated" = "true"): string {
  return `\\${kind === "true" ? "v" : "h"}${letters(source)}`;
}

/** A combination of components, in TeX. */
export function inComponents(combination: Combination, kind?: "true" | "estimated"): string {
  return linear(COMPONENTS.map((source) => [combination[source] ?? 0, sigma(source, kind)]));
}

export function rssOf({name}: Model): string {
  return `\\RSS(${name === "full" ? "\\text{full}" : name.replaceAll(",", "{,}\\,")})`;
}

/** A sum of squares by name, and as a drop in RSS. */
export function ssOf(source: Source): string {
  return `\\SS_{${symbolOf(source)}}`;
}

export function dropOf(contrast: Contrast): string {
  return contrast.with ? `${rssOf(contrast.without)} - ${rssOf(contrast.with)}` : rssOf(contrast.without);
}

import katex from "npm:@observablehq/tex";
import type {Model} from "../../engine/anova/model.js";
import type {Combination} from "../../engine/anova/moments.js";
import {Recent} from "../../engine/math/recent.js";
import {expandTex, KATEX_OPTIONS, shorthandOf, spokenTex, unbroken} from "../../engine/notebook/formula.js";
import {COMPONENTS, type Component} from "../../engine/study/terms.js";
import {element} from "./element.js";
import {isZero, num} from "./numbers.js";

const typeset = katex.options(KATEX_OPTIONS);

/** Marks the digits of a number that comes from the study. */
const DIGITS = /\\digits\{([\d.]+)\}/g;

/** Typeset formulas, with a placeholder for each number. Typesetting is slow, and most changes alter only the numbers. */
const shapes = new Recent<HTMLElement>(600);

function shapeOf(source: string): HTMLElement {
  const key = numbered(source);
  return shapes.of(key, () => typeset({raw: [expandTex(key)]}));
}

/** KaTeX writes a fraction's denominator before its numerator, so each place for digits is told which number it takes. */
function numbered(source: string): string {
  let n = 0;
  return unbroken(source).replace(DIGITS, () => `{\\htmlData{number=${n++}}{0}}`);
}

/** A formula from its TeX. */
export function math(source: string): HTMLElement {
  const formula = shapeOf(source).cloneNode(true) as HTMLElement;
  const numbers = [...source.matchAll(DIGITS)];
  for (const place of formula.querySelectorAll<HTMLElement>("[data-number]")) {
    place.textContent = numbers[Number(place.dataset.number)][1];
  }
  formula.setAttribute("aria-label", spokenTex(source.replace(DIGITS, "$1")));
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
  element("span", {class: "formula scroll"}, math(`\\displaystyle ${raw(strings, ...values)}`));

/** Takes the place of Framework's `tex` in a page that imports it. */
export const tex = Object.assign(inline, {block});

/** Marks part of a formula, so that a step whose `data-lights` names the term highlights it. */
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
  return `\\${kind === "true" ? "v" : "h"}${shorthandOf(source)}`;
}

/** A combination of components, in TeX. */
export function inComponents(combination: Combination, kind?: "true" | "estimated"): string {
  return linear(COMPONENTS.map((source) => [combination[source] ?? 0, sigma(source, kind)]));
}

export function rssOf({name}: Model): string {
  return `\\RSS(${name.replaceAll(",", "{,}\\,")})`;
}

/** The notebook's shorthand for TeX, which the pages and the build both typeset. */
import {COMPONENTS, letterOf, type Component, type Source} from "../study/terms.js";

/** A source's symbol in TeX: the letters of the paper's Table 5, and ε for the error. */
export function symbolOf(source: Source): string {
  return source === "error" ? "\\varepsilon" : letterOf(source);
}

/** \vR is the reader variance and \hR its estimate, in the reader's colour; likewise C, RC, RM, CM and E (ε). */
export const shorthandOf = (source: Component): string => (source === "error" ? "E" : symbolOf(source));
const SHORTHAND = new RegExp(`\\\\([vh])(${COMPONENTS.map(shorthandOf).join("|")})(?![a-zA-Z])`, "g");

/** The colours are classes, so that they follow the theme. Only this site's own formulas are typeset. */
export const KATEX_OPTIONS = {trust: true, strict: false} as const;

/**
 * Matches a short expression in brackets, such as (N − 1). KaTeX may break a line within it unless it is put in braces.
 */
const SHORT_BRACKETS = /(?<!\\bigl)\(([^(){}]|(_|\\digits)\{[^{}]*\}){1,16}\)/g;

/** A formula of at most this many characters, such as J - 1, stays on one line. */
const SHORT_FORMULA = 24;

export const unbroken = (source: string): string =>
  source.length <= SHORT_FORMULA ? `{${source}}` : source.replace(SHORT_BRACKETS, "{$&}");

/** TeX that KaTeX can read. */
export function expandTex(source: string, isColoured: boolean = true): string {
  return source
    .replace(SHORTHAND, (_, kind, name) => {
      const component = COMPONENTS.find((c) => shorthandOf(c) === name)!;
      const tex = `${kind === "h" ? "\\hat" : ""}\\sigma^2_{${symbolOf(component)}}`;
      return isColoured ? `\\htmlClass{${component.replace(":", "-")}}{${tex}}` : tex;
    })
    .replace(/\\(RSS|SS|MS|df|E|Var|Cov|tr)(?![a-zA-Z])/g, "\\mathrm{$1}");
}

/** The same for a screen reader. */
export function spokenTex(source: string): string {
  return expandTex(source, false)
    .replace(/\\displaystyle|\\textstyle|\\mathrm|\\html(Class|Data)\{.*?\}/g, "")
    .trim();
}

import katex from "katex";
import {expandTex, KATEX_OPTIONS, spokenTex, unbroken} from "../notebook/formula.js";

const FIXED_FORMULA = /^tex(\.block)?`([^`$]*)`$/;

/** The HTML of a `${tex`…`}` that has no number of the study's in it, as the page would make it; else null. */
export function fixedFormula(code: string, escape: (text: string) => string): string | null {
  const [, isBlock, source] = FIXED_FORMULA.exec(code.trim()) ?? [];
  if (source === undefined) return null;
  const tex = expandTex(unbroken(isBlock ? `\\displaystyle ${source}` : source));
  const html = katex
    .renderToString(tex, {...KATEX_OPTIONS, output: "html"})
    .replace("<span", () => `<span role="math" aria-label="${escape(spokenTex(source))}"`);
  return isBlock ? `<span class="formula scroll">${html}</span>` : html;
}

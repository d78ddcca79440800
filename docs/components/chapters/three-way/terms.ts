import {html} from "npm:htl";
import {isShared, unsharedVariance, type Comparison} from "../../../engine/agreement/comparisons.js";
import {symbolOf} from "../../../engine/notebook/formula.js";
import {factorsOf, meaningOf, SOURCES, type Source} from "../../../engine/study/terms.js";
import {inComponents, math, raw, sigma} from "../../ui/math.js";
import {table} from "../../ui/table.js";
import {working} from "../../ui/working.js";

const INDICES: Record<string, string> = {modality: "i", reader: "j", case: "k"};

/** RC_{jk}. The error has every index. */
function effectOf(source: Source): string {
  const indices = source === "error" ? Object.values(INDICES) : factorsOf(source).map((factor) => INDICES[factor]);
  return `${symbolOf(source)}_{${indices.sort().join("")}}`;
}

/** Equation 5's terms, and what becomes of each in a difference of some kind. */
export function termsView(comparison: Comparison): HTMLElement[] {
  function fate(source: Source): Node {
    if (isShared(source, comparison)) return html`<span class="muted">cancels</span>`;
    return source === "modality" ? html`<b>shifts the mean</b>` : html`<b>adds ${math(`2\\,${sigma(source)}`)}</b>`;
  }
  return [
    table(
      SOURCES,
      [
        {
          label: "Term",
          value: (source) => html`<span class=${source.replace(":", "-")}>${math(effectOf(source))}</span>`
        },
        {
          label: "What it stands for",
          text: true,
          value: (source) => meaningOf(source)
        },
        {label: `In a ${comparison} difference`, text: true, value: fate}
      ],
      {caption: "The terms of the three-way model", id: "fates"}
    ),
    working({name: "kept", of: raw`V_{\text{${comparison}}}`, symbols: inComponents(unsharedVariance(comparison))})
  ];
}

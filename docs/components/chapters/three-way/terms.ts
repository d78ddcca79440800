import {html} from "npm:htl";
import {isShared, unsharedVariance, type Comparison} from "../../../engine/agreement/comparisons.js";
import {SOURCES, type Source} from "../../../engine/study/terms.js";
import {inComponents, math, raw, sigma} from "../../ui/math.js";
import {sourceName} from "../../ui/names.js";
import {table} from "../../ui/table.js";
import {working} from "../../ui/working.js";

const TERMS: Readonly<Record<Source, {tex: string; means: string}>> = {
  reader: {tex: "R_j", means: "this reader scores everything high"},
  case: {tex: "C_k", means: "this case really is high"},
  modality: {tex: "m_i", means: "this device reads high for everyone"},
  "reader:case": {tex: "RC_{jk}", means: "this reader sees this case their own way"},
  "reader:modality": {tex: "mR_{ij}", means: "this reader scores high on this device"},
  "case:modality": {tex: "mC_{ik}", means: "this case looks high on this device"},
  error: {tex: raw`\varepsilon_{ijk}`, means: "chance, new at each reading"}
};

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
          value: (source) => html`<span class=${source.replace(":", "-")}>${math(TERMS[source].tex)}</span>`
        },
        {
          label: "What it stands for",
          text: true,
          value: (source) => html`<div>${sourceName(source)}<small>${TERMS[source].means}</small></div>`
        },
        {label: `In a ${comparison} difference`, text: true, value: fate}
      ],
      {caption: "The terms of Equation 5", id: "fates"}
    ),
    working({name: "kept", of: raw`V_{\text{${comparison}}}`, symbols: inComponents(unsharedVariance(comparison))})
  ];
}

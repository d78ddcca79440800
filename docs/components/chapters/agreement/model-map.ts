import {html} from "npm:htl";
import type {PaperComparison} from "../../../engine/agreement/comparisons.js";
import {range} from "../../ui/numbers.js";
import {value} from "../../ui/working.js";
import type {Comparisons} from "./kinds.js";

const TWO_WAY = "Two-way: reader, case";

const ROUTES: readonly [PaperComparison, response: string, model: string, chapter: string][] = [
  ["WRWM", "Differences, A − A again", TWO_WAY, "./three-way.html#wrwm"],
  ["WRBM", "Differences, A − B", TWO_WAY, "./moments.html#limits"],
  ["BRWM", "Scores in A", TWO_WAY, "./three-way.html#supplement-c"],
  ["BRBM", "Scores in A and B", "Three-way: reader, case, modality", "./three-way.html#system"]
];

/** The paper's Figure 5, followed through to the current study's limits. */
export function modelMap(all: Comparisons): HTMLElement {
  const routes = ROUTES.map(([name, response, model, chapter]) => {
    const result = all[name].estimate("I-reader");
    return html`<li>
      <a class="stop" href=${chapter}>${name}</a>
      <span class=${response.startsWith("Scores") ? "stop scores" : "stop"}>${response}</span>
      <span class=${model === TWO_WAY ? "stop" : "stop three"}>${model}</span>
      <span class="end">
        ${result.estimable ? html`<span>limits ${value(`limits-${name}`, range(result.limits))}</span>` : html`<span class="muted">${result.reason}</span>`}
      </span>
    </li>`;
  });
  return html`<figure>
    <ul class="routes">
      ${routes}
    </ul>
    <figcaption>
      The paper’s Figure 5: for each comparison, the numbers that are analysed and the ANOVA that is used. The limits
      are your study’s, by the method that chapters 4 to 7 derive.
    </figcaption>
  </figure>`;
}

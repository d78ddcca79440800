import {html} from "npm:htl";
import {equationsOf, sumsOfSquares} from "../../../engine/anova/moments.js";
import {MOMENT_METHODS, type Contrast, type MomentMethod} from "../../../engine/anova/tables.js";
import type {Compared} from "../../../engine/notebook/steps/comparisons.js";
import {letterOf, SOURCES, TERMS, type Source} from "../../../engine/study/terms.js";
import {element} from "../../ui/element.js";
import {dropOf, raw, ssOf} from "../../ui/math.js";
import {inkOf, METHOD_NAMES, sourceName} from "../../ui/names.js";
import {option} from "../../ui/pickers.js";
import {value, working} from "../../ui/working.js";
import {contrastOf, methodSetting, modelsIn, sourceSetting} from "./cell.js";

function sumOf({setup, rss}: Compared, contrast: Contrast): number {
  return sumsOfSquares(equationsOf(setup.regressions, [contrast]), rss)[0];
}

/** The six terms in fixed places: those already in the model, and the one that enters. */
function glyph({source, without}: Contrast): HTMLElement {
  const chips = TERMS.map((term) => {
    const state = term === source ? "enters" : without.terms.includes(term) ? "before" : "out";
    return element("span", {class: state, style: `--ink:${inkOf(term)}`}, state !== "out" && letterOf(term));
  });
  return element("span", {class: "glyph", "aria-hidden": "true"}, ...chips);
}

export function table5View(brbm: Compared, chosen: Contrast): HTMLElement {
  function cell(source: Source, method: MomentMethod): HTMLElement {
    const contrast = contrastOf(source, method);
    const formula = modelsIn(contrast)
      .map(({name}) => `RSS(${name})`)
      .join(" − ");
    const spoken = `${sourceName(source)}, ${METHOD_NAMES[method]}: ${formula} = `;
    const content = [
      element("span", {class: "visually-hidden"}, spoken),
      glyph(contrast),
      value(`ss-${method}-${source}`, sumOf(brbm, contrast))
    ];
    function choose(): void {
      sourceSetting.set(source);
      methodSetting.set(method);
    }
    return element("td", {title: formula}, option("cell", contrast === chosen, choose, ...content));
  }
  const heading = (method: MomentMethod) => {
    const [type, order] = METHOD_NAMES[method].split(", ");
    return html`<th scope="col">${type}<small>${order}</small></th>`;
  };
  return html`<figure>
    <div class="scroll">
      <table class="table-5" aria-label="Table 5">
        <tr>
          <td></td>
          ${MOMENT_METHODS.map(heading)}
        </tr>
        ${SOURCES.map(
          (source) =>
            html`<tr>
              <th scope="row" style=${`color:${inkOf(source)}`}>${sourceName(source)}</th>
              ${MOMENT_METHODS.map((method) => cell(source, method))}
            </tr>`
        )}
      </table>
    </div>
    <figcaption>
      The paper’s Table 5, with your sums of squares. In each cell the solid term enters a model that already holds the
      pale ones. The last column is not in the paper: it enters the fixed effect first.
    </figcaption>
  </figure>`;
}

export function cellWorking(brbm: Compared, contrast: Contrast): HTMLElement {
  return working({
    name: "ss",
    of: ssOf(contrast.source),
    symbols: dropOf(contrast),
    numbers: contrast.with ? raw`${brbm.rss(contrast.without)} - ${brbm.rss(contrast.with)}` : undefined,
    result: sumOf(brbm, contrast)
  });
}

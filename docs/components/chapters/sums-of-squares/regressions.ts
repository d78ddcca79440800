import {html} from "npm:htl";
import type {Model} from "../../../engine/anova/model.js";
import {gridOf} from "../../../engine/notebook/steps/counts.js";
import {fitOf} from "../../../engine/notebook/steps/fits.js";
import {FOUR_MODELS} from "../../../engine/notebook/steps/table-4.js";
import type {Setting} from "../../runtime/setting.js";
import {element} from "../../ui/element.js";
import {math, operand, raw, rssOf} from "../../ui/math.js";
import {isZero, num} from "../../ui/numbers.js";
import {option} from "../../ui/pickers.js";
import {largestIn, valueGrid} from "../../ui/value-grid.js";
import {value, working} from "../../ui/working.js";
import {togglePair} from "../small-study/dock.js";
import type {Paired} from "../two-way.js";

const DESCRIPTIONS: Readonly<Record<string, {title: string; terms: string; fitted: string; says: string}>> = {
  "1": {
    title: "Neither",
    terms: raw`\mu`,
    fitted: raw`\bar d_{\cdot\cdot}`,
    says: "With only an intercept, every fitted value is the mean of all the differences."
  },
  R: {
    title: "Reader",
    terms: raw`\mu + r_j`,
    fitted: raw`\bar d_{j\cdot}`,
    says: "With a term for each reader, each row is fitted by its own mean."
  },
  C: {
    title: "Case",
    terms: raw`\mu + c_k`,
    fitted: raw`\bar d_{\cdot k}`,
    says: "With a term for each case, each column is fitted by its own mean."
  },
  "R,C": {
    title: "Both",
    terms: raw`\mu + r_j + c_k`,
    fitted: raw`\hat\mu - \hat r_j - \hat c_k`,
    says: "With both, the fit is a row effect plus a column effect, chosen so that the residuals of every row and of every column sum to zero."
  }
};

export function modelCards({rss}: Paired, chosen: Setting<Model>): HTMLElement {
  const cards = FOUR_MODELS.map((model) => {
    const {title, terms} = DESCRIPTIONS[model.name];
    const content = html.fragment`<strong>${title}</strong>${math(terms)}
      <span>RSS(${model.name}) ${value(`rss-${model.name}`, rss(model))}</span>`;
    return option("model", model === chosen.value, () => chosen.set(model), content);
  });
  return html`<div class="cards" role="radiogroup" aria-label="Regression">${cards}</div>`;
}

/** One regression, cell by cell. All four share their scales, so that the squares can be seen to shrink. */
export function regressionView({setup, design, response, rss}: Paired, model: Model): HTMLElement[] {
  const fits = FOUR_MODELS.map((m) => fitOf(setup.regressions, m, response));
  const {fitted, residuals} = fits[FOUR_MODELS.indexOf(model)];
  const data = gridOf(design, response);
  const scale = largestIn(...fits.map((fit) => gridOf(design, fit.residuals)));
  const grid = gridOf(design, residuals);
  const squares = grid.flat().flatMap((e) => (e === null ? [] : `${operand(e)}^2`));
  const shown = squares.length > 4 ? [...squares.slice(0, 2), "\\cdots", squares.at(-1)] : squares;
  const square = (e: number) =>
    element("div", {
      class: "cell square",
      style: `--size:${isZero(e) ? 0 : (Math.abs(e) / scale).toFixed(2)}`,
      role: "img",
      "aria-label": num(e * e),
      title: num(e * e)
    });
  const onPick = togglePair;
  const {says, fitted: formula} = DESCRIPTIONS[model.name];
  return [
    html`<figure>
      <div class="boards split">
        ${valueGrid(data, {title: "Difference", onPick})}
        ${valueGrid(gridOf(design, fitted), {title: "= fitted", scale: largestIn(data), onPick})}
        ${valueGrid(grid, {title: "+ residual", scale: largestIn(data), onPick})}
        ${valueGrid(grid, {title: "Residual, squared", cell: square, onPick})}
      </div>
      <figcaption>${says} The last grid draws each residual’s square, so the RSS is the total area.</figcaption>
    </figure>`,
    working({
      name: "rss",
      of: rssOf(model),
      symbols: raw`\sum_{j,k} n_{jk}\,(d_{jk} - ${formula})^2`,
      numbers: shown.join(" + "),
      result: rss(model)
    })
  ];
}

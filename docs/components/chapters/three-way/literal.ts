import {html} from "npm:htl";
import type {Contrast} from "../../../engine/anova/tables.js";
import {plural} from "../../../engine/format/words.js";
import {dot} from "../../../engine/math/vectors.js";
import {CASES, READERS} from "../../../engine/notebook/small-study/small-study.js";
import {placesOf, type Compared} from "../../../engine/notebook/steps/comparisons.js";
import {isHierarchical, literalOf, type Literal} from "../../../engine/notebook/steps/literal.js";
import {Setting} from "../../runtime/setting.js";
import {figure} from "../../ui/figure.js";
import {linear, raw, rssOf} from "../../ui/math.js";
import {placeName} from "../../ui/names.js";
import {notice} from "../../ui/notice.js";
import {isZero} from "../../ui/numbers.js";
import {stepper, wrapped} from "../../ui/pickers.js";
import {valueGrid} from "../../ui/value-grid.js";
import {unavailable, value, working} from "../../ui/working.js";
import {modelsIn} from "./cell.js";
import {designPicture, hatPicture, sideBySide, type Rows} from "./matrices.js";

/** The row of the matrices that is picked out. */
export const readingSetting = new Setting(0);

/** What `draw` makes of the paper's matrices, if the study has a reading to build them on. */
export function withMatrices<T>({readings}: Compared, draw: (literal: Literal) => T): T | HTMLElement {
  const literal = literalOf(readings.design);
  return literal ? draw(literal) : unavailable("There are no readings. Restore some, or reset the study.");
}

function rowsOf({readings}: Compared): Rows {
  const places = placesOf(readings.design);
  return {places, chosen: wrapped(readingSetting.value, places.length), setting: readingSetting};
}

function readingWalk({places, chosen}: Rows): HTMLElement {
  return html`<div class="walk">
    ${stepper(readingSetting, "row", places.length)}
    <p>is ${placeName(places[chosen])}.</p>
  </div>`;
}

const TREATMENT =
  "Type III drops a main effect and keeps its interactions. With a column for every level, the interactions would " +
  "add up to the dropped columns and the sum of squares would be zero. So this model’s Z leaves out the first level " +
  "of each factor, which is the coding that reproduces the paper. Chapter 8 shows what that costs.";

export function designView(brbm: Compared, literal: Literal, contrast: Contrast): (HTMLElement | false)[] {
  const [rows, models] = [rowsOf(brbm), modelsIn(contrast)];
  const size = (model: (typeof models)[number]) => plural(literal.matrices(model).Z.columns, "column");
  const pictures = sideBySide(models, (model) => {
    const matrices = literal.matrices(model);
    const rank = value(`rank-${model.name}`, matrices.rank);
    return [designPicture(matrices, rows), html`<span>${size(model)}, rank ${rank}</span>`];
  });
  const told = models.map((model) => `model ${model.name} has ${size(model)} and rank ${literal.matrices(model).rank}`);
  return [
    figure(pictures, {
      alt: `Design matrices with ${plural(rows.places.length, "row")}: ${told.join("; ")}.`,
      caption:
        "The design matrix Z, with a mark for each 1. Rows run by case, then modality, then reader. " +
        "A faint column is a combination of those to its left."
    }),
    readingWalk(rows),
    !isHierarchical(contrast.without) && notice(TREATMENT, {label: "Another coding"})
  ];
}

export function hatView(brbm: Compared, literal: Literal, contrast: Contrast): HTMLElement[] {
  const [rows, models] = [rowsOf(brbm), modelsIn(contrast)];
  const pictures = sideBySide(models, (model) => {
    const matrices = literal.matrices(model);
    return [
      hatPicture(matrices, rows),
      html`<span>tr H = ${value(`trace-${model.name}`, matrices.hat.trace())}</span>`
    ];
  });

  const larger = models.at(-1)!;
  const weights = Float64Array.from(literal.matrices(larger).hat.getRow(rows.chosen));
  const grids = ["A", "B"].map((name, panel) => {
    const grid = Array.from({length: READERS}, () => Array<number | null>(CASES).fill(null));
    rows.places.forEach((place, n) => place.panel === panel && (grid[place.reader][place.kase] = weights[n]));
    return valueGrid(grid, {title: `Weights on the scores in ${name}`, scale: Math.max(...weights), decimals: 2});
  });
  const terms = Array.from(weights, (h, n) => [h, brbm.response[n]] as const).filter(([h]) => !isZero(h));
  terms.sort(([a], [b]) => Math.abs(b) - Math.abs(a));
  return [
    figure(pictures, {
      alt: `The hat matrices of models ${models.map(({name}) => name).join(" and ")}. The grids below give one row.`,
      caption: `The hat matrix H: blue-green above zero, red below, and darker when larger. Point at a row, and the grids below show it for model ${larger.name}.`
    }),
    readingWalk(rows),
    html`<div class="boards weights">${grids}</div>`,
    working({
      name: "fitted",
      of: raw`\hat X_{${rows.chosen + 1}}`,
      symbols: raw`\textstyle\sum_n H_{${rows.chosen + 1},n}\,X_n`,
      numbers: `${linear(terms.slice(0, 2))}${terms.length > 2 ? " + \\cdots" : ""}`,
      result: dot(weights, brbm.response)
    })
  ];
}

/** Equations 8 and 9 with the numbers in. */
export function fullModelWorking(
  {response}: Compared,
  {regressions, matrices}: Literal,
  full: Contrast
): HTMLElement[] {
  const model = full.without;
  const {rank} = matrices(model);
  return [
    working({
      name: "rss-full",
      of: rssOf(model),
      symbols: raw`X^\top (I - H)\,X`,
      result: regressions().fit(response)(model)
    }),
    working({
      name: "expected-full",
      of: raw`\E[${rssOf(model)}]`,
      symbols: raw`(N - p)\,\vE`,
      numbers: raw`(${response.length} - ${rank})\,\vE = ${response.length - rank}\,\vE`
    })
  ];
}

/** The views of the chapter on sums of squares. */
import {TWO_WAY, type Contrast} from "../../engine/anova/tables.js";
import type {Counts} from "../../engine/notebook/chapters/shared/counts.js";
import {
  FOUR_MODELS,
  TWO_WAY_METHODS,
  TWO_WAY_SOURCES,
  type TwoWayComponents,
  type TwoWayMethod
} from "../../engine/notebook/chapters/shared/two-way.js";
import {overlapsWithoutEach} from "../../engine/notebook/chapters/sums-of-squares.js";
import {gridOfRows, type DifferenceRow} from "../../engine/notebook/small-study/rows.js";
import type {SmallStudy} from "../../engine/notebook/small-study/small-study.js";
import type {Source} from "../../engine/study/terms.js";
import {element} from "../ui/element.js";
import {lit, math, operand, raw, rssOf} from "../ui/math.js";
import {TWO_WAY_NAMES} from "../ui/names.js";
import {isZero, num} from "../ui/numbers.js";
import {table} from "../ui/table.js";
import {gridWithFinding, largestIn, valueGrid} from "../ui/value-grid.js";
import {value, working} from "../ui/working.js";
import {bars} from "./shared/bars.js";
import {togglePair} from "./small-study/dock.js";
import {current} from "./small-study/state.js";

/** For each of FOUR_MODELS: its terms, and the fitted value that is subtracted from a difference. */
const FITS = [
  {terms: raw`\mu`, fitted: raw`\bar d`, title: "the mean"},
  {terms: raw`\mu + r_j`, fitted: raw`\bar d_j`, title: "row means"},
  {terms: raw`\mu + c_k`, fitted: raw`\bar d_k`, title: "column means"},
  {terms: raw`\mu + r_j + c_k`, fitted: raw`\hat\mu - \hat r_j - \hat c_k`, title: "row + column"}
];

/** The four regressions side by side, each with its RSS if it has one. */
export function fourFits(rss: readonly (number | null)[]): HTMLElement {
  const fits = FOUR_MODELS.map(({name}, m) =>
    element(
      "li",
      {"data-term": `fit-${m}`},
      math(FITS[m].terms),
      element("span", {}, `RSS(${name}) `, rss[m] !== null && value(`rss-${name}`, rss[m]))
    )
  );
  return element("ul", {class: "fits"}, fits);
}

/** One regression, difference by difference. All four share a scale, so that the squares can be seen to shrink. */
export function regressionView(
  m: number,
  differences: readonly DifferenceRow[],
  residuals: readonly number[],
  rss: number
): HTMLElement[] {
  const {name} = FOUR_MODELS[m];
  const values = differences.map((d) => d.value);
  const fitted = values.map((d, n) => d - residuals[n]);
  const grid = gridOfRows(current.value, differences, residuals);
  const scale = Math.max(largestIn(grid), (Math.max(...values) - Math.min(...values)) / 1.6);
  const squares = grid.flat().flatMap((e) => (e === null ? [] : `${operand(e)}^2`));
  function square(e: number): HTMLElement {
    const style = `--size:${isZero(e) ? 0 : (Math.abs(e) / scale).toFixed(2)}`;
    return element("div", {class: "cell square", style, role: "img", "aria-label": num(e * e), title: num(e * e)});
  }
  const options = {onPick: togglePair, scale: largestIn([values])};
  return [
    element(
      "div",
      {class: "boards split"},
      valueGrid(gridOfRows(current.value, differences, fitted), {
        ...options,
        term: `fit-${m}`,
        title: `Fitted: ${FITS[m].title}`
      }),
      valueGrid(grid, {...options, title: "Residual"}),
      valueGrid(grid, {title: "Its square", cell: square, onPick: togglePair})
    ),
    working({
      name: `rss-${name}`,
      of: rssOf(FOUR_MODELS[m]),
      symbols: raw`\textstyle\sum (d_{jk} - ${lit(`fit-${m}`, FITS[m].fitted)})^2`,
      numbers: (squares.length > 2 ? [squares[0], "\\cdots", squares.at(-1)] : squares).join(" + "),
      result: rss
    })
  ];
}

const formulaOf = (contrast: Contrast): string =>
  [contrast.without, contrast.with].flatMap((model) => (model ? `RSS(${model.name})` : [])).join(" − ");

/** `columns` holds the sums of squares of each of TWO_WAY_METHODS, where there are any. */
export function table1View(columns: readonly (TwoWayComponents | null)[]): HTMLElement {
  const column = (method: TwoWayMethod, m: number) => ({
    label: element("span", {"data-term": method}, TWO_WAY_NAMES[method]),
    text: true,
    value: (row: keyof TwoWayComponents) =>
      element(
        "div",
        {"data-term": method, class: "entry"},
        element("span", {}, formulaOf(TWO_WAY[method].find(({source}) => source === row)!)),
        columns[m] && value(`${method}-${row}`, columns[m][row])
      )
  });
  return table(
    TWO_WAY_SOURCES,
    [{label: "SS", value: (row) => element("span", {class: row}, row)}, ...TWO_WAY_METHODS.map(column)],
    {caption: "The paper’s Table 1, with your study’s sums of squares"}
  );
}

/** The RSS stepping down as the terms of a Type I order enter. */
export function staircase(method: TwoWayMethod, sums: TwoWayComponents): HTMLElement {
  let left = sums.reader + sums.case + sums.error;
  const whole = {label: "mean only", segments: [{from: 0, to: left, label: "RSS(1)"}]};
  const drops = TWO_WAY[method].slice(0, -1).map(({source, with: larger}) => {
    const [before, after] = [left, (left -= sums[source as keyof TwoWayComponents])];
    const drop = {from: after, to: before, source, isDrop: true, label: source};
    return {label: `add ${source}`, segments: [{from: 0, to: after, label: `RSS(${larger!.name})`}, drop]};
  });
  return bars([whole, ...drops], {
    caption: "A grey bar is the RSS that remains. Each coloured drop is a sum of squares."
  });
}

/** The sums of squares of each type, end to end against RSS(1). */
export function totalsFigure(columns: readonly TwoWayComponents[], total: number): HTMLElement {
  const rows = TWO_WAY_METHODS.map((method, m) => {
    let end = 0;
    const segment = (source: keyof TwoWayComponents & Source) => ({
      from: end,
      to: (end += columns[m][source]),
      source,
      label: source
    });
    return {label: TWO_WAY_NAMES[method], segments: (["error", "case", "reader"] as const).map(segment)};
  });
  return bars(rows, {
    rule: {at: total, label: "RSS(1)"},
    caption: "Each type’s sums of squares, end to end. The upright line is the whole, RSS(1)."
  });
}

function verdictOf(overlap: number, {N, J, K}: Counts): string {
  if (isZero(overlap)) {
    return N === J * K
      ? "Your study is balanced, so the overlap is zero whatever the scores."
      : "Your study has gaps, and the overlap is zero only by the luck of these scores.";
  }
  return overlap > 0
    ? `Your overlap is ${num(overlap)}. Type I gives it to whichever term enters first. Type II gives it to neither, so its sums of squares fall short of the total.`
    : `The overlap is negative: each term masks some of the other, and explains ${num(-overlap)} more when it enters second. Type II enters both second, so its sums of squares exceed the total.`;
}

export function overlapFigure(study: SmallStudy, overlap: number, counts: Counts): HTMLElement {
  return gridWithFinding(
    valueGrid(overlapsWithoutEach(study), {title: "Overlap without this difference", onPick: togglePair}),
    verdictOf(overlap, counts),
    "The grid shows what the overlap would become if each difference in turn were lost. Click one to lose it."
  );
}

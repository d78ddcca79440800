import {FOUR_MODELS} from "../../../engine/notebook/chapters/two-way.js";
import {gridOfRows, type DifferenceRow} from "../../../engine/notebook/small-study/rows.js";
import {element} from "../../ui/element.js";
import {lit, math, operand, raw, rssOf} from "../../ui/math.js";
import {isZero, num} from "../../ui/numbers.js";
import {largestIn, valueGrid} from "../../ui/value-grid.js";
import {value, working} from "../../ui/working.js";
import {togglePair} from "../small-study/dock.js";
import {current} from "../small-study/state.js";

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

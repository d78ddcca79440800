import {caseNames, gridOfRows, readerNames, type DifferenceRow} from "../../../engine/notebook/small-study/rows.js";
import {SOURCE_LOOKS} from "../../../engine/plots/palette.js";
import {element} from "../../ui/element.js";
import {figure} from "../../ui/figure.js";
import {lit, raw} from "../../ui/math.js";
import {valueGrid} from "../../ui/value-grid.js";
import {working} from "../../ui/working.js";
import {togglePair} from "../small-study/dock.js";
import {current} from "../small-study/state.js";

type Factor = "reader" | "case";

/** How many differences each reader has, or each case. */
type Margin = ReadonlyMap<string, number>;

const SIDE = 144;

/** The covariance matrix of the differences, sorted by a factor. The entries that hold its variance are coloured. */
function covariancePicture(factor: Factor, margin: Margin, N: number): HTMLElement {
  const unit = SIDE / N;
  let corner = 0;
  const blocks = Array.from(margin.values(), (n) => {
    const [at, side] = [corner * unit, n * unit];
    corner += n;
    return [
      element("rect", {
        x: at,
        y: at,
        width: side,
        height: side,
        fill: SOURCE_LOOKS[factor].color,
        "fill-opacity": 0.45
      }),
      element("text", {x: at + side / 2, y: at + side / 2 + 4}, side >= 16 && `${n}²`)
    ];
  });
  const lines = Array.from({length: N}, (_, n) => `M${n * unit},0V${SIDE}M0,${n * unit}H${SIDE}`).join("");
  const square = element(
    "svg",
    {viewBox: `0 0 ${SIDE} ${SIDE}`},
    element("rect", {width: SIDE, height: SIDE, "fill-opacity": 0.08}),
    element("path", {d: lines}),
    blocks
  );
  return element(
    "div",
    {class: "covariances"},
    element("div", {class: `title ${factor}`}, "The covariance matrix"),
    square
  );
}

/** Which differences there are, with their totals in one margin or both. */
export function countGrid(
  differences: readonly DifferenceRow[],
  margins: Partial<Record<Factor, Margin>>
): HTMLElement {
  const study = current.value;
  const totals = (names: readonly string[], margin?: Margin) => margin && names.map((name) => margin.get(name) ?? 0);
  const [readers, cases] = [totals(readerNames(study), margins.reader), totals(caseNames(study), margins.case)];
  return valueGrid(
    gridOfRows(
      study,
      differences,
      differences.map(() => 1)
    ),
    {
      title: "Which differences there are",
      cell: () => element("div", {class: "cell present"}, 1),
      margins: {readers, cases, total: differences.length},
      onPick: togglePair
    }
  );
}

/** A factor's weight in the expected RSS(1), as a picture and as a formula. */
export function sharingCount(
  factor: Factor,
  differences: readonly DifferenceRow[],
  margin: Margin,
  result: number
): HTMLElement[] {
  const N = differences.length;
  const name = factor === "reader" ? "1R" : "1C";
  const sum = factor === "reader" ? raw`\sum_j n_j^2` : raw`\sum_k n_k^2`;
  const boards = [countGrid(differences, {[factor]: margin}), covariancePicture(factor, margin, N)];
  return [
    figure(element("div", {class: "boards margins"}, boards), {
      alt: `The ${factor}s have ${[...margin.values()].join(", ")} differences: ${N} in all.`,
      caption: `Only the entries that contain the ${factor} variance are coloured. There is a block of them for each ${factor}.`
    }),
    working({
      name: `N${name}`,
      of: lit(`N${name}`, `N_{${name}}`),
      symbols: raw`N - \tfrac{1}{N} \textstyle ${sum}`,
      numbers: raw`${N} - \tfrac{1}{${N}}(${Array.from(margin.values(), (n) => raw`${n}^2`).join(" + ")})`,
      result
    })
  ];
}

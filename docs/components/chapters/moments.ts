/** The views of the chapter on the method of moments. */
import {twoWay} from "../../engine/anova/fast/two-way.js";
import type {Model} from "../../engine/anova/model.js";
import {TWO_WAY} from "../../engine/anova/tables.js";
import {plural} from "../../engine/format/words.js";
import type {Interval} from "../../engine/math/interval.js";
import {ESTIMATES, TABLE_4, type Estimated} from "../../engine/notebook/chapters/moments.js";
import type {AnovaColumns, BySource} from "../../engine/notebook/chapters/shared/anova-columns.js";
import {
  FOUR_MODELS,
  TWO_WAY_METHODS,
  type Paired,
  type TwoWayComponents,
  type TwoWayMethod
} from "../../engine/notebook/chapters/shared/two-way.js";
import {gridOfRows} from "../../engine/notebook/small-study/rows.js";
import {METHOD_LOOKS} from "../../engine/plots/palette.js";
import {element} from "../ui/element.js";
import {linear, lit, math, raw, sigma} from "../ui/math.js";
import {TWO_WAY_NAMES} from "../ui/names.js";
import {isZero, num} from "../ui/numbers.js";
import {table} from "../ui/table.js";
import {gridWithFinding, valueGrid} from "../ui/value-grid.js";
import {value, working} from "../ui/working.js";
import {coverageChart} from "./shared/coverage-chart.js";
import {substitutionWorking} from "./shared/solving.js";
import {togglePair} from "./small-study/dock.js";
import {current} from "./small-study/state.js";

/** The grid of numbers whose squares add up to one row's sum of squares, and that row solved for its component. */
export function solvingView(
  paired: Paired,
  method: TwoWayMethod,
  table: AnovaColumns,
  source: keyof TwoWayComponents,
  known: BySource
): HTMLElement[] {
  const r = TWO_WAY[method].findIndex((row) => row.source === source);
  const contrast = TWO_WAY[method][r];
  const residuals = (model: Model) => twoWay(paired.design).of(model).residuals(paired.response);
  const after = contrast.with && residuals(contrast.with);
  const part = residuals(contrast.without).map((e, n) => e - (after?.[n] ?? 0));
  const term = `position-${r + 1}`;
  const title = after ? `What the ${source} adds to the fit` : "The residuals";
  return [
    valueGrid(gridOfRows(paired.study, paired.rows, part), {title, term, onPick: togglePair}),
    substitutionWorking(table, source, known, term)
  ];
}

/** The chosen method's limits, as the cells found them, among the engine's for the others. */
export function limitsChart(paired: Paired, method: TwoWayMethod, limits: Interval, width: number): HTMLElement {
  const rows = TWO_WAY_METHODS.map((m) => ({
    label: TWO_WAY_NAMES[m],
    limits: m === method ? limits : paired.estimate(m).limits,
    color: METHOD_LOOKS[m].color,
    differences: [...paired.response]
  }));
  return coverageChart(rows, width, "The WRBM limits by each type, over your differences. Hollow dots fall outside.");
}

const termOf = (row: Estimated) => (row === "variance" ? "variance" : "parts");

/** The symbols always, and the numbers if there are any: a row of four for each of ESTIMATES. */
export function table4View(method: TwoWayMethod, rows: readonly (readonly number[])[] | null): HTMLElement {
  const column = ({name}: {name: string}, m: number) => ({
    label: `RSS(${name})`,
    value(row: Estimated, r: number) {
      const [{tex}, x] = [TABLE_4[method][row][m], rows?.[r][m]];
      const isShown = x !== undefined && (tex !== "0" || !isZero(x));
      const yours =
        isShown && element("div", {class: "yours", "data-term": termOf(row)}, value(`weight-${row}-${name}`, x));
      return element("div", {}, math(tex), yours);
    }
  });
  const heading = (row: Estimated) =>
    math(lit(termOf(row), row === "variance" ? raw`\hat V` : sigma(row, "estimated")));
  return table(ESTIMATES, [{label: "", value: heading}, ...FOUR_MODELS.map(column)], {
    caption: `The paper’s Table 4: ${TWO_WAY_NAMES[method]}`
  });
}

/** The last row of Table 4, times the four RSS. */
export function lastRowWorking(weights: readonly number[], rss: readonly number[], result: number): HTMLElement {
  const numbers = linear(weights.map((weight, m) => [weight, rss[m]]));
  return working({name: "weighted", of: lit("variance", raw`\hat V`), numbers, result});
}

function verdictOf(nu: number, G: number): string {
  const printed = nu - G + 1;
  if (nu <= 0) return "Your study has no error df by either count.";
  if (G === 1) return "Your study is one group, so the paper’s count holds.";
  return printed > 0
    ? `Counting one group would divide RSS(R,C) by ${printed} where it should be ${nu}, and make the error variance ${num(nu / printed)} times too large.`
    : `Counting one group would find no error df and give up, though the study has ${nu}.`;
}

/** `group` gives each reader and case the name of its group. */
export function groupsFigure({rows}: Paired, group: ReadonlyMap<string, string>, G: number, nu: number): HTMLElement {
  const names = [...new Set(group.values())];
  const numbers = rows.map(({reader}) => names.indexOf(group.get(reader)!));
  const cell = (g: number) => element("div", {class: "cell group", "data-group": g}, "abcdefghij"[g]);
  return gridWithFinding(
    valueGrid(gridOfRows(current.value, rows, numbers), {title: plural(G, "group"), cell, onPick: togglePair}),
    verdictOf(nu, G),
    "Each letter marks a group. Click a place in the grid to remove or restore its pair."
  );
}

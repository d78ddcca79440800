import {twoWay} from "../../../engine/anova/fast/two-way.js";
import type {Model} from "../../../engine/anova/model.js";
import {TWO_WAY} from "../../../engine/anova/tables.js";
import type {AnovaColumns, BySource} from "../../../engine/notebook/chapters/anova-columns.js";
import type {Paired, TwoWayComponents, TwoWayMethod} from "../../../engine/notebook/chapters/two-way.js";
import {gridOfRows} from "../../../engine/notebook/small-study/rows.js";
import {valueGrid} from "../../ui/value-grid.js";
import {togglePair} from "../small-study/dock.js";
import {substitutionWorking} from "../solving.js";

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

/** A method's whole table, solved for the limits; and the comparisons within one modality. */
import {equationsOf} from "../../../engine/anova/moments.js";
import {MOMENT_METHODS, THREE_WAY, type MomentMethod} from "../../../engine/anova/tables.js";
import type {Interval} from "../../../engine/math/interval.js";
import {
  meanSquaresOf,
  type AnovaColumns,
  type BySource
} from "../../../engine/notebook/chapters/shared/anova-columns.js";
import type {Compared} from "../../../engine/notebook/chapters/shared/comparisons.js";
import {brwmOfCopies} from "../../../engine/notebook/chapters/three-way.js";
import {gridOfRows, namesOf} from "../../../engine/notebook/small-study/rows.js";
import type {Panel, SmallStudy} from "../../../engine/notebook/small-study/small-study.js";
import {METHOD_LOOKS} from "../../../engine/plots/palette.js";
import type {Component} from "../../../engine/study/terms.js";
import {element} from "../../ui/element.js";
import {METHOD_NAMES} from "../../ui/names.js";
import {notice} from "../../ui/notice.js";
import {isZero} from "../../ui/numbers.js";
import {valueGrid} from "../../ui/value-grid.js";
import {value} from "../../ui/working.js";
import {coverageChart} from "../shared/coverage-chart.js";
import {substitutionWorking} from "../shared/solving.js";
import {current} from "../small-study/state.js";
import type {EquationRow} from "./table-5.js";

/** The cells' rows as an ANOVA table. The error's weight is the df, and is a whole number but for rounding. */
export function columnsOfEquations(equations: readonly EquationRow[]): Omit<AnovaColumns, "components"> {
  return meanSquaresOf(
    equations.map((row) => ({source: row.term, df: Math.round(row.error!), ss: row.ss, weights: row}))
  );
}

/** The bottom row solved, and the top one, which is the last to be solved. */
export function twoSubstitutions(table: Omit<AnovaColumns, "components">, components: BySource): HTMLElement[] {
  const top = Object.keys(table.ms).find((source) => source !== "modality") as Component;
  const sources = ["error", top] as const;
  return sources.map((source) => substitutionWorking(table, source, components, "estimate"));
}

const STRUCK =
  "The table shows the paper’s expectations, which leave out the interactions. Delete the line marked “as the " +
  "paper does” to see the true ones, and to cure the bias.";

const LEAK =
  "Your design uses A and B unequally, and some terms enter before the modality. So the squared shift, δ², is in " +
  "their expected mean squares. The solution ignores it, and will count a real shift as variance. Type II, and " +
  "Type I with the modality first, are free of this.";

/** What a method's equations leave out, on this design. */
export function omissionOf({regressions}: Compared, method: MomentMethod): HTMLElement | false {
  if (method === "III") return notice(STRUCK, {label: "Type III"});
  const rows = equationsOf(regressions, THREE_WAY[method]).filter(({source}) => source !== "modality");
  return rows.some(({coefficients}) => !isZero(coefficients.modality)) && notice(LEAK, {label: "A shift leaks in"});
}

/** The chosen method's limits, as the cells found them if they could, among the engine's for the others. */
export function methodsChart(
  brbm: Compared,
  method: MomentMethod,
  own: Interval | null,
  width: number
): HTMLElement | false {
  const rows = MOMENT_METHODS.map((m) => ({
    label: METHOD_NAMES[m],
    limits: (m === method && own) || brbm.estimate(m).limits,
    color: METHOD_LOOKS[m].color,
    differences: []
  }));
  return (
    rows.some(({limits}) => limits) && coverageChart(rows, width, "Your BRBM limits by each type of sums of squares.")
  );
}

/** Supplement C's second way to BRWM. */
export function copiesView(study: SmallStudy, panel: Panel, method: MomentMethod): HTMLElement {
  const variance = brwmOfCopies(study, panel, method);
  const outcome = variance === null ? "no estimate" : ["a variance of ", value("copies-variance", variance)];
  return element("p", {class: "caption"}, "The three-way model, on two copies of the scores, gives ", outcome, ".");
}

export function replicateDifferences({differences}: Compared): HTMLElement {
  const [rows, values] = [differences.map(({first}) => namesOf(first)), differences.map(({difference}) => difference)];
  return valueGrid(gridOfRows(current.value, rows, values), {title: "Difference, A − A again"});
}

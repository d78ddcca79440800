import {VARIANCE} from "../../../engine/agreement/comparisons.js";
import {equationsOf} from "../../../engine/anova/moments.js";
import {MOMENT_METHODS, THREE_WAY, type MomentMethod} from "../../../engine/anova/tables.js";
import type {Interval} from "../../../engine/math/interval.js";
import type {Compared} from "../../../engine/notebook/chapters/comparisons.js";
import {METHOD_LOOKS} from "../../../engine/plots/palette.js";
import type {Component} from "../../../engine/study/terms.js";
import {coverageChart} from "../coverage-chart.js";
import {math, sigma, ssOf} from "../../ui/math.js";
import {METHOD_NAMES} from "../../ui/names.js";
import {notice} from "../../ui/notice.js";
import {isZero} from "../../ui/numbers.js";
import {substitutionWorking} from "../solving.js";
import {systemTable} from "../system-table.js";
import {bySources, sourceOfLetters, type EquationRow} from "./cell.js";

type Solution = Readonly<Record<string, number>>;

const randomRows = (equations: readonly EquationRow[]) => equations.filter(({term}) => term !== "M");

export function sixEquations(equations: readonly EquationRow[], components: Solution | null): HTMLElement {
  const rows = randomRows(equations);
  return systemTable(
    "The six equations",
    rows.map(({term}) => {
      const source = sourceOfLetters(term) as Component;
      const lights = VARIANCE.BRBM[source] ? "solved variance" : "solved";
      return {label: math(sigma(source, "estimated")), source, term: lights, solved: components?.[term] ?? null};
    }),
    rows.map((row) => ({
      label: math(ssOf(sourceOfLetters(row.term))),
      coefficients: rows.map(({term}) => row[term] as number),
      total: row.ss,
      term: "equations"
    }))
  );
}

/** The last two equations, solved. */
export function firstSubstitutions(equations: readonly EquationRow[], components: Solution): HTMLElement[] {
  return equations
    .slice(-2)
    .reverse()
    .map((row) => {
      const source = sourceOfLetters(row.term) as Component;
      return substitutionWorking({source, ss: row.ss, weights: bySources(row), known: bySources(components)}, "solved");
    });
}

const STRUCK =
  "Without their main effect, the interactions have not left the RSS: their traces are not zero. Setting them to " +
  "zero, as the paper does, is what biases Type III. Delete that line of the cell to cure it.";

const LEAK =
  "Your design uses A and B unequally, and these sums of squares are taken before the modality enters. So a real " +
  "shift between A and B leaks into the components. Type II, and Type I with the modality first, are free of this.";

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
  return rows.some(({limits}) => limits) && coverageChart(rows, width, "Your BRBM limits by each method.");
}

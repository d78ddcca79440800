/** The results of the coverage study, cut as its tables show them. */
import type {MomentMethod} from "../../../anova/tables.js";
import type {CoverageCell} from "./cells.js";
import type {CellCoverage} from "./coverage-task.js";
import {QUANTITIES, standing, type Coverage, type Quantity} from "./score-card.js";

export type CoverageRow = CoverageCell & Omit<CellCoverage, "trials"> & {withIntervals: number};

/** One row for each cell, comparison and method. */
export function coverageRows(cells: readonly {cell: CoverageCell; results: CellCoverage[]}[]): CoverageRow[] {
  return cells.flatMap(({cell, results}) =>
    results.map((result) => ({...result, ...cell, withIntervals: result.trials}))
  );
}

/** The mean of BRWM is 0 by symmetry, and has no interval to test. */
export function quantitiesOf(comparison: string): Quantity[] {
  return QUANTITIES.filter((quantity) => quantity !== "mean" || comparison !== "BRWM");
}

export interface CoverageVerdict extends ReturnType<typeof standing> {
  comparison: string;
  method: MomentMethod;
  quantity: Quantity;
}

/** For each comparison, method and quantity, how its cells stand against the goal. */
export function verdicts(rows: readonly CoverageRow[]): CoverageVerdict[] {
  const kinds = new Map(rows.map(({comparison, method}) => [`${comparison} ${method}`, {comparison, method}]));
  return [...kinds.values()].flatMap(({comparison, method}) => {
    const own = rows.filter((row) => row.comparison === comparison && row.method === method);
    return quantitiesOf(comparison).map((quantity) => ({
      comparison,
      method,
      quantity,
      ...standing(sharesOf(own, quantity))
    }));
  });
}

export function sharesOf(results: readonly Pick<Coverage, "of">[], quantity: Quantity): number[] {
  return results.flatMap(({of}) => (of ? of[quantity].covered : []));
}

/** Flat records for a CSV file: one for each row and quantity. */
export function coverageRecords(rows: readonly CoverageRow[]): Record<string, string | number | undefined>[] {
  return rows.flatMap(
    ({scores, readerVariance, design, readers, comparison, method, trials, withIntervals, of, warned}) =>
      quantitiesOf(comparison).map((quantity) => ({
        ...{scores, readerVariance, design, readers, comparison, method, quantity, trials, withIntervals, warned},
        ...of?.[quantity]
      }))
  );
}

import {anovaOf, type Anova} from "../../../agreement/anova.js";
import {componentsOf, equationsOf, sumsOfSquares, type ExpectationRule} from "../../../anova/moments.js";
import {THREE_WAY, type AnovaTable, type MomentMethod} from "../../../anova/tables.js";
import type {Readings} from "../../../study/design.js";
import type {Source} from "../../../study/terms.js";

export type BySource<T = number> = Readonly<Partial<Record<Source, T>>>;

/** An ANOVA table, column by column, as the chapters' cells build it. Each column has its sources in the rows' order. */
export interface AnovaColumns {
  readonly df: BySource;
  readonly ss: BySource;
  /** A row with no df has no mean square. */
  readonly ms: BySource;
  /** For each row, the weight of each source's variance. The modality's weight multiplies the squared shift. */
  readonly expectedMs: BySource<BySource>;
  /** The estimates that the design allows. */
  readonly components: BySource;
}

/** One row of a table, with the weights of its expected sum of squares. */
interface WeightedRow {
  readonly source: Source;
  readonly df: number;
  readonly ss: number;
  readonly weights: BySource;
}

/** Divides each row by its df. Only the table's own sources appear in the expectations. */
export function meanSquaresOf(rows: readonly WeightedRow[]): Omit<AnovaColumns, "components"> {
  const column = <T>(of: readonly WeightedRow[], entry: (row: WeightedRow) => T): BySource<T> =>
    Object.fromEntries(of.map((row) => [row.source, entry(row)]));
  const withDf = rows.filter(({df}) => df > 0);
  return {
    df: column(rows, ({df}) => df),
    ss: column(rows, ({df, ss}) => (df > 0 ? ss : 0)),
    ms: column(withDf, ({df, ss}) => ss / df),
    expectedMs: column(withDf, ({df, weights}) => column(rows, ({source}) => (weights[source] ?? 0) / df))
  };
}

/** The engine's ANOVA table for some sums of squares. */
export function anovaColumns({regressions, rss}: Anova, table: AnovaTable, rule?: ExpectationRule): AnovaColumns {
  const equations = equationsOf(regressions, table, rule);
  const sums = sumsOfSquares(equations, rss);
  const estimates = componentsOf(equations, sums).map((component, r) => [equations[r].source, component]);
  return {
    ...meanSquaresOf(
      equations.map(({source, df, coefficients}, r) => ({source, df, ss: sums[r], weights: coefficients}))
    ),
    components: Object.fromEntries(estimates.filter(([, component]) => component !== null))
  };
}

/** The three-way table of any study with two modalities. */
export function threeWayColumns(readings: Readings, method: MomentMethod, rule?: ExpectationRule): AnovaColumns {
  return anovaColumns(anovaOf("BRBM", readings), THREE_WAY[method], rule);
}

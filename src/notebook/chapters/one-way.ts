/** The calculations of the chapter on the one-way table. */
import {rollup} from "d3";
import {limitsOf} from "../../agreement/limits.js";
import {sequential} from "../../anova/tables.js";
import type {Interval} from "../../math/interval.js";
import {DEFAULT_STUDY} from "../small-study/presets.js";
import type {DifferenceRow} from "../small-study/rows.js";
import {raised, toggled, type SmallStudy} from "../small-study/small-study.js";
import {anovaColumns, type AnovaColumns} from "./shared/anova-columns.js";
import {LEVEL} from "./shared/comparisons.js";
import {DIFFERENCES_IN_R, gridsInR, lmerInR, rScript} from "./shared/r-script.js";
import {pairedIn, type Paired} from "./shared/two-way.js";

/** The differences, grouped by reader alone. */
const ONE_WAY = sequential(["reader"]);

/** The engine's values for the cells of the chapter, by their names there. */
interface OneWay extends AnovaColumns {
  readonly differences: readonly DifferenceRow[];
  readonly total: {readonly df: number; readonly ss: number};
  readonly mean: number;
  /** `n0`, `V` and `limits` are null if `whyUnsolved` gives a reason. */
  readonly n0: number | null;
  readonly V: number | null;
  readonly limits: Interval | null;
  readonly whyUnsolved: string | null;
}

const TOO_FEW =
  "The one-way table needs differences from two readers, and at least two from one of them. " +
  "Restore some readings, or reset the study.";

export function oneWayOf(paired: Paired): OneWay {
  const columns = anovaColumns(paired, ONE_WAY);
  const {df, expectedMs, components} = columns;
  const isSolved = df.reader! > 0 && df.error! > 0;
  // V is a positive multiple of each mean square, so only rounding can take it below zero.
  const V = isSolved ? Math.max(0, components.reader! + components.error!) : null;
  return {
    ...columns,
    differences: paired.rows,
    total: {df: paired.counts.N - 1, ss: paired.fourRss[0]},
    mean: paired.meanDifference,
    n0: isSolved ? expectedMs.reader!.reader! : null,
    V,
    limits: V === null ? null : limitsOf(paired.meanDifference, V, LEVEL),
    whyUnsolved: isSolved ? null : TOO_FEW
  };
}

/** The default study with case C1 raised in A: complete, and without the last reader's reading of that case in B. */
export function raisedCase(by: number): OneWay[] {
  const complete = raised(DEFAULT_STUDY, ({panel, kase}) => panel === 0 && kase === 0, by);
  const gapped = toggled(complete, [{panel: 1, reader: complete.readers - 1, kase: 0}]);
  return [complete, gapped].map((study) => oneWayOf(pairedIn(study)));
}

/** The one-way table, its components and its limits. */
export function rOfOneWay(study: SmallStudy): string {
  const paired = pairedIn(study);
  const {df, ss, ms, components, limits} = oneWayOf(paired);
  const counts = rollup(
    paired.rows,
    (rows) => rows.length,
    ({reader}) => reader
  );
  // REML is known to give the table's own estimates only if the readers have equal counts and both components are
  // positive.
  const isRemlSame = new Set(counts.values()).size === 1 && components.reader! > 0 && components.error! > 0;
  return rScript(
    gridsInR(paired.readings),
    DIFFERENCES_IN_R,
    {
      code: "oneWay <- anova(lm(value ~ reader, d))  # columns 1 to 3: df, SS, MS",
      results: {"oneWay[1:3]": (["reader", "error"] as const).map((row) => [df[row]!, ss[row]!, ms[row]!])}
    },
    {
      code: `ms <- oneWay$"Mean Sq"
n <- table(d$reader)
n0 <- (sum(n) - sum(n^2) / sum(n)) / (length(n) - 1)
components <- c(reader = (ms[1] - ms[2]) / n0, error = ms[2])
limits <- mean(d$value) + c(-1, 1) * qnorm(0.975) * sqrt(sum(components))`,
      results: {components: [components.reader!, components.error!], limits: limits!}
    },
    isRemlSame ? lmerInR("value ~ 1", "d", ["reader", "error"], components) : null
  );
}

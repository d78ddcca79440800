import {twoWay} from "../../anova/fast/two-way.js";
import {chiSquaredQuantile} from "../../math/distributions.js";
import {centred, sum, sumOfSquares, totalsBy} from "../../math/vectors.js";
import {forEachReading, type Readings} from "../../study/design.js";
import {caseCounts, readerCounts} from "../../study/margins.js";
import {gather, modalityOf} from "../../study/pairing.js";
import type {Observations} from "../estimate.js";

/** How often scores that do follow the normal model may be flagged. */
const FALSE_ALARMS = 0.01;

export interface Unevenness {
  /** Breusch and Pagan's (1979) statistic, and its df. */
  statistic: number;
  df: number;
  /** Each reader's residual variance over the pooled one, and about how many df it has. */
  ratios: Float64Array;
  weights: Float64Array;
  /** The sum of the readers' squared shares of the df: 1 / J if they are equal. */
  concentration: number;
}

/** How much larger some readers' residuals are than others'. Each residual's `share` is one less its leverage. */
export function unevennessOf(
  reader: Int32Array,
  readers: number,
  residuals: Float64Array,
  shares: Float64Array
): Unevenness {
  const squares = totalsBy(
    residuals.map((r) => r * r),
    reader,
    readers
  );
  const weights = totalsBy(shares, reader, readers);
  const pooled = sum(squares) / sum(weights);
  const ratios = squares.map((square, j) => (weights[j] > 0 && pooled > 0 ? square / weights[j] / pooled : 1));
  return {
    statistic: sum(ratios.map((ratio, j) => (weights[j] * (ratio - 1) ** 2) / 2)),
    df: pooled > 0 ? weights.filter((weight) => weight > 0).length - 1 : 0,
    ratios,
    weights,
    concentration: sumOfSquares(weights) / sum(weights) ** 2
  };
}

/** The unevenness about the reader + case fit, with what it adds to the squared CV of the pooled residual variance. */
function excessIn({design, scores}: Readings): (Unevenness & {excess: number; weight: number})[] {
  const fit = twoWay(design).additive();
  if (fit.df === 0) return [];
  const [byReader, byCase] = [readerCounts(design), caseCounts(design)];
  const shares = new Float64Array(scores.length);
  // Exact in a crossed design, and close in others.
  forEachReading(design, (j, k, _, n) => (shares[n] = (1 - 1 / byReader[j]) * (1 - 1 / byCase[k])));
  const found = unevennessOf(design.reader, design.readers, fit.residuals(centred(scores)), shares);
  const {statistic, df, concentration} = found;
  const weight = sum(shares);
  // DerSimonian and Laird's (1986) estimate of the squared CV of the readers' variances, whose mean the pooled one is.
  const betweenReaders = Math.max(0, statistic - df) / ((weight / 2) * (1 - concentration));
  return df > 0 ? [{...found, excess: betweenReaders * concentration, weight}] : [];
}

function measure({setup, response}: Observations): number {
  const {design} = setup.regressions;
  const halves =
    design.modalities === 1
      ? [{design, scores: response}]
      : ([0, 1] as const).map((i) => modalityOf(design, i)).map((m) => ({...m, scores: gather(response, m.index)}));
  const tested = halves.flatMap(excessIn);
  const isUneven = tested.some(
    ({statistic, df}) => statistic > chiSquaredQuantile(1 - FALSE_ALARMS / tested.length, df)
  );
  return isUneven ? sum(tested.map(({excess, weight}) => excess * weight)) / sum(tested.map(({weight}) => weight)) : 0;
}

const measured = new WeakMap<Observations, number>();

/**
 * What readers of unequal scatter add to the squared CV of a residual variance; 0 unless they differ by more than the
 * normal model allows. Heavy tails count too, which suits its use. Each modality is tested alone.
 */
export function excessScatter(observations: Observations): number {
  if (!measured.has(observations)) measured.set(observations, measure(observations));
  return measured.get(observations)!;
}

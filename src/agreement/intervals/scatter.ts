import {twoWay} from "../../anova/fast/two-way.js";
import {chiSquaredQuantile} from "../../math/distributions.js";
import {centred, sum, sumOfSquares} from "../../math/vectors.js";
import {forEachReading, type Readings} from "../../study/design.js";
import {caseCounts, readerCounts} from "../../study/margins.js";
import {gather, modalityOf} from "../../study/pairing.js";
import type {Observations} from "../estimate.js";

/** How often scores that do follow the normal model may be flagged. */
const FALSE_ALARMS = 0.01;

interface Unevenness {
  /** Breusch and Pagan's (1979) statistic, and its df. */
  statistic: number;
  df: number;
  /** What the unevenness adds to the squared CV of the pooled residual variance. */
  excess: number;
  /** About the residual df. */
  weight: number;
}

const EVEN: Unevenness = {statistic: 0, df: 0, excess: 0, weight: 0};

/** How much larger the residuals of the reader + case fit are for some readers than for others. */
function unevenness({design, scores}: Readings): Unevenness {
  const fit = twoWay(design).additive();
  if (fit.df === 0) return EVEN;
  const residuals = fit.residuals(centred(scores));
  const [byReader, byCase] = [readerCounts(design), caseCounts(design)];
  const squares = new Float64Array(design.readers);
  const shares = new Float64Array(design.readers);
  forEachReading(design, (j, k, _, n) => {
    squares[j] += residuals[n] ** 2;
    // One less the leverage: exact in a crossed design, and close in others.
    shares[j] += (1 - 1 / byReader[j]) * (1 - 1 / byCase[k]);
  });
  const total = sum(shares);
  const pooled = sum(squares) / total;
  if (pooled === 0) return EVEN;
  let statistic = 0;
  let df = -1;
  for (let j = 0; j < design.readers; j++) {
    if (shares[j] === 0) continue;
    statistic += (shares[j] * (squares[j] / shares[j] / pooled - 1) ** 2) / 2;
    df++;
  }
  // DerSimonian and Laird's (1986) estimate of the squared CV of the readers' variances, whose mean the pooled one is.
  const concentration = sumOfSquares(shares) / total ** 2;
  const betweenReaders = Math.max(0, statistic - df) / ((total / 2) * (1 - concentration));
  return {statistic, df, excess: betweenReaders * concentration, weight: total};
}

function measure({setup, response}: Observations): number {
  const {design} = setup.regressions;
  const halves =
    design.modalities === 1
      ? [{design, scores: response}]
      : ([0, 1] as const).map((i) => modalityOf(design, i)).map((m) => ({...m, scores: gather(response, m.index)}));
  const tested = halves.map(unevenness).filter(({df}) => df > 0);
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

import type {Sample} from "../agreement/estimate.js";
import {twoWay} from "../anova/two-way.js";
import {centred, sum} from "../anova/vectors.js";
import {chiSquaredQuantile} from "../distributions.js";
import {forEachReading, type Readings} from "../study/design.js";
import {caseCounts, readerCounts} from "../study/margins.js";
import {gather, modalityOf} from "../study/pairing.js";

/** How often scores that do follow the normal model may be flagged. */
const FALSE_ALARMS = 0.01;

/** Breusch and Pagan's statistic for whether the residuals of the reader + case fit are larger for some readers. */
function unevenness({design, scores}: Readings): {statistic: number; df: number} {
  const fit = twoWay(design).additive();
  if (fit.df === 0) return {statistic: 0, df: 0};
  const residuals = fit.residuals(centred(scores));
  const [byReader, byCase] = [readerCounts(design), caseCounts(design)];
  const squares = new Float64Array(design.readers);
  const shares = new Float64Array(design.readers);
  forEachReading(design, (j, k, _, n) => {
    squares[j] += residuals[n] ** 2;
    // One less the leverage: exact in a crossed design, and close in others.
    shares[j] += (1 - 1 / byReader[j]) * (1 - 1 / byCase[k]);
  });
  const pooled = sum(squares) / sum(shares);
  let statistic = 0;
  let df = -1;
  for (let j = 0; j < design.readers && pooled > 0; j++) {
    if (shares[j] === 0) continue;
    statistic += (shares[j] * (squares[j] / shares[j] / pooled - 1) ** 2) / 2;
    df++;
  }
  return {statistic, df: Math.max(df, 0)};
}

/**
 * Whether readers differ in scatter by more than the normal model allows. Heavy tails set the test off too, which
 * suits its use: both make the intervals too narrow. Each modality is tested alone.
 */
export function hasUnevenScatter({setup, response}: Sample): boolean {
  const {design} = setup.regressions;
  const halves =
    design.modalities === 1
      ? [{design, scores: response}]
      : ([0, 1] as const).map((i) => modalityOf(design, i)).map((m) => ({...m, scores: gather(response, m.index)}));
  return halves
    .map(unevenness)
    .some(({statistic, df}) => df > 0 && statistic > chiSquaredQuantile(1 - FALSE_ALARMS / halves.length, df));
}

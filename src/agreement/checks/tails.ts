import {formatNumber} from "../../format/numbers.js";
import {normalQuantile} from "../../math/distributions.js";
import {centred} from "../../math/vectors.js";
import {isBetween} from "../comparisons.js";
import {caseSummaryOf} from "../profile/case-summary.js";
import {responseResiduals} from "../residuals.js";
import type {Checker} from "./context.js";

const FALSE_ALARMS = 0.01;

/** The test's approximation needs this many independent values. */
const FEWEST = 10;

/** The normal's kurtosis is 3. Up to this, which Student's t has on 10 df, 95% limits hold what they should. */
const HEAVY = 4;

/** The kurtosis that n normal values exceed with probability p: Anscombe and Glynn (1983). */
export function criticalKurtosis(n: number, p: number): number {
  const variance = (24 * n * (n - 2) * (n - 3)) / ((n + 1) ** 2 * (n + 3) * (n + 5));
  const skew =
    ((6 * (n * n - 5 * n + 2)) / ((n + 7) * (n + 9))) * Math.sqrt((6 * (n + 3) * (n + 5)) / (n * (n - 2) * (n - 3)));
  const A = 6 + (8 / skew) * (2 / skew + Math.sqrt(1 + 4 / skew ** 2));
  const root = 1 - 2 / (9 * A) + normalQuantile(p) * Math.sqrt(2 / (9 * A));
  return (3 * (n - 1)) / (n + 1) + ((1 - 2 / A) / root ** 3 - 1) * Math.sqrt((variance * (A - 4)) / 2);
}

/** Of values whose mean is zero, each in units of its own standard deviation. Those with no variance are left out. */
function kurtosisOf(values: Float64Array, variances: Float64Array): number {
  let count = 0;
  let second = 0;
  let fourth = 0;
  for (let n = 0; n < values.length; n++) {
    if (!(variances[n] > 0)) continue;
    const square = (values[n] * values[n]) / variances[n];
    count++;
    second += square;
    fourth += square * square;
  }
  return (count * fourth) / second ** 2;
}

/** Looks at single readings, and at whole cases, on which all the readers may differ from a reference or a modality. */
export const normalTails: Checker = ({detrended, steps}) => {
  if (steps.isCoarse) return;
  const compared = detrended();
  const [summary, residuals] = [caseSummaryOf(compared), responseResiduals(compared)];
  // A case's mean difference is less sure the fewer it rests on, which alone would raise the kurtosis.
  const ofCases = {values: centred(summary.mean), shares: summary.df.map((df) => 1 + 1 / df), df: summary.units.length};
  const tested = [...residuals, ...(isBetween("modality", compared.comparison) ? [ofCases] : [])]
    .map(({values, shares, df}) => ({kurtosis: kurtosisOf(values, shares), df}))
    .filter(({kurtosis, df}) => df >= FEWEST && Number.isFinite(kurtosis));
  if (tested.length === 0) return;
  const code = "normal-tails";
  const heavy = tested.find(
    ({kurtosis, df}) => kurtosis > Math.max(HEAVY, criticalKurtosis(df, FALSE_ALARMS / tested.length))
  );
  if (!heavy)
    return {
      code,
      passed: true,
      finding: "Very large differences are about as rare as these limits assume."
    };
  return {
    code,
    passed: false,
    finding: "Very large differences are more common than these limits assume.",
    detail: `The kurtosis is ${formatNumber(heavy.kurtosis, 2)}, where the normal distribution has 3.`,
    advice: "Look for them in the Bland–Altman plot.",
    settings: ["plot"]
  };
};

import {fisherCdf, multiplier} from "../../math/distributions.js";
import type {Interval} from "../../math/interval.js";
import {forEachCase, forEachCell, type Design} from "../../study/design.js";
import {factorsOf, type ByComponent, type MixedComponent} from "../../study/terms.js";
import type {ComparedReadings} from "../compared.js";
import {isBetween, isShared, type Comparison} from "../comparisons.js";
import type {Fit} from "../fit.js";
import {boundsOf} from "../intervals/intervals.js";
import type {VariancePart} from "../intervals/parts.js";
import type {Estimate, Evidence, Index, Indices} from "../report.js";
import {concordanceOf} from "./concordance.js";

function combination({components}: Fit, coefficient: (term: MixedComponent) => number): ByComponent {
  return Object.fromEntries(Object.keys(components).map((term) => [term, coefficient(term as MixedComponent)]));
}

/** A method of moments keeps its negative components, so its own figures are used where it has them. */
function valueOf({components, estimate}: Fit, sum: ByComponent): number {
  const own = (term: string): number =>
    estimate.anova.find(({source}) => source === term)?.component ?? components[term as MixedComponent]!;
  return Object.entries(sum).reduce((total, [term, coefficient]) => total + coefficient * own(term), 0);
}

const LARGE_SAMPLE = "modified large-sample interval";

/** Below this share of the largest, a part is rounding error. */
const NEGLIGIBLE = 1e-9;

function weighty(parts: readonly VariancePart[]): VariancePart[] {
  const largest = Math.max(...parts.map(({value}) => Math.abs(value)));
  return parts.filter(({value}) => Math.abs(value) > NEGLIGIBLE * largest);
}

/** Whether one end of the F interval of a difference of two mean squares is above zero. */
function isAboveByF(parts: readonly VariancePart[], side: number, confidence: number): boolean {
  const [plus, minus] = [parts.find(({value}) => value > 0), parts.find(({value}) => value < 0)];
  if (!plus || !minus) return !minus;
  return fisherCdf(-plus.value / minus.value, plus.df, minus.df) > (1 + (side ? -confidence : confidence)) / 2;
}

/**
 * The share of a reading's variance that the two readings of a comparison have in common, leaving out the term
 * `forgiven`. It is ρ just where (1 − ρ) × shared − ρ × unshared is zero, so the interval holds each ρ for which the
 * interval of that sum holds zero. With two mean squares that is the F interval, which is exact in a balanced study.
 * With more it is the modified large-sample interval, as in Cappelleri and Ting (2003). There is none if the design
 * does not identify the two variances.
 */
function iccOf(fit: Fit, comparison: Comparison, confidence?: number, forgiven?: MixedComponent): Index | undefined {
  if (!fit.identifies((term) => +isShared(term, comparison)) || !fit.identifies((term) => +(term !== forgiven))) return;
  const contrast = (rho: number): ByComponent =>
    combination(fit, (term) => (term === forgiven ? 0 : +isShared(term, comparison) - rho));
  const total = combination(fit, (term) => +(term !== forgiven));
  const estimate = valueOf(fit, contrast(0)) / valueOf(fit, total);
  if (confidence === undefined) return {estimate};
  const isByF = weighty(fit.partsOf(contrast(0.5))).length === 2;
  const interval = [0, 1].map((side) => {
    let [low, high] = [estimate < 0 || isByF ? Math.min(-1, estimate) : 0, 1];
    for (let step = 0; step < 30; step++) {
      const rho = (low + high) / 2;
      const parts = fit.partsOf(contrast(rho));
      if (isByF ? isAboveByF(weighty(parts), side, confidence) : boundsOf(parts, confidence)[side] > 0) low = rho;
      else high = rho;
    }
    return side ? Math.max(low, estimate) : Math.min(low, estimate);
  });
  return {estimate, interval: interval as Interval, method: isByF ? "F interval" : LARGE_SAMPLE};
}

/** The ICC of a mean of as many readers as the median case has, by Spearman and Brown's formula. */
function iccOfMeanOf({estimate, interval, method}: Index, design: Design): Indices["iccOfMean"] {
  const counts = new Int32Array(design.cases);
  forEachCell(design, (from) => counts[design.kase[from]]++);
  const shared = counts.filter((count) => count > 1).sort();
  const readers = shared[shared.length >> 1];
  const stepUp = (rho: number): number => (readers * rho) / Math.max(0, 1 + (readers - 1) * rho);
  const ofMean = stepUp(estimate);
  if (!Number.isFinite(ofMean)) return;
  if (!interval) return {estimate: ofMean, readers};
  return {
    estimate: ofMean,
    interval: [Math.max(stepUp(interval[0]), Math.min(-1, ofMean)), stepUp(interval[1])],
    method: `Spearman–Brown formula on the ICC's ${method}`,
    readers
  };
}

/** A multiple of the SD of a difference, with the interval of the answer's own variance. */
function multipleOfSd({variance, varianceInterval}: Estimate, factor: number): Index {
  const scaled = (x: number): number => factor * Math.sqrt(x);
  const interval = varianceInterval?.map(scaled) as Interval | undefined;
  return {estimate: scaled(variance), ...(interval && {interval, method: `${LARGE_SAMPLE} of the variance`})};
}

/** What a unit of a reader's term, and of the error, adds to the mean of (reading − case mean)², over cases with two readers or more. */
function sharesAboutMean(design: Design): {reader: number; error: number} {
  const squares = new Float64Array(design.cases);
  forEachCell(design, (from, to) => (squares[design.kase[from]] += (to - from) ** 2));
  let [total, reader, error] = [0, 0, 0];
  forEachCase(design, (from, to) => {
    const n = to - from;
    const own = squares[design.kase[from]];
    if (own === n * n) return;
    total += n;
    reader += n - own / n;
    error += n - 1;
  });
  return {reader: reader / total, error: error / total};
}

/** The limits of agreement with the mean (Christensen et al. 2020): ± z √(Σ(y − case mean)² / N) in a balanced study. */
function limitsWithMeanOf(fit: Fit, design: Design, level: number, confidence?: number): Evidence["limitsWithMean"] {
  const shares = sharesAboutMean(design);
  const sum = combination(fit, (term) =>
    term === "error" ? shares.error : +factorsOf(term).includes("reader") * shares.reader
  );
  const halfWidthOf = (variance: number): number => multiplier(level) * Math.sqrt(Math.max(0, variance));
  const halfWidth = halfWidthOf(valueOf(fit, sum));
  if (confidence === undefined) return {halfWidth};
  const [low, high] = boundsOf(fit.partsOf(sum), confidence).map(halfWidthOf);
  return {halfWidth, interval: [Math.min(low, halfWidth), Math.max(high, halfWidth)], method: LARGE_SAMPLE};
}

const NO_ICC =
  "There is no ICC, since this design cannot measure how much the cases differ from each other. Have the same " +
  "readers score several cases.";

/** The other measures of agreement that a comparison gives. They have intervals if there is a `confidence`. */
export function reliabilityOf(
  fit: Fit,
  estimate: Estimate,
  compared: ComparedReadings,
  level: number,
  confidence?: number
): Pick<Evidence, "icc" | "noIccReason" | "limitsWithMean" | "indices"> {
  const {comparison, readings} = compared;
  if (comparison === "BRBM") return {};
  if (isBetween("modality", comparison)) {
    // A column of differences is set against a reference of 0, with which nothing can correlate.
    const {scores, design} = readings;
    const isConstant = comparison === "reference" && scores.every((x, n) => design.modality[n] === 0 || x === 0);
    return isConstant ? {} : {indices: {ccc: concordanceOf(compared, confidence)}};
  }
  const [icc, sem] = [iccOf(fit, comparison, confidence), multipleOfSd(estimate, Math.SQRT1_2)];
  const ofIcc = icc ? {icc} : {noIccReason: NO_ICC};
  if (comparison === "WRWM")
    return {...ofIcc, indices: {sem, repeatability: multipleOfSd(estimate, multiplier(level))}};
  const iccConsistency = iccOf(fit, comparison, confidence, "reader");
  const iccOfMean = icc && iccOfMeanOf(icc, readings.design);
  return {
    ...ofIcc,
    limitsWithMean: limitsWithMeanOf(fit, readings.design, level, confidence),
    indices: {...(Number.isFinite(iccConsistency?.estimate) && {iccConsistency}), ...(iccOfMean && {iccOfMean}), sem}
  };
}

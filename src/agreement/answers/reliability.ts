import {multiplier} from "../../math/distributions.js";
import type {Interval} from "../../math/interval.js";
import {forEachCase, forEachCell, type Design} from "../../study/design.js";
import {factorsOf, type ByComponent, type MixedComponent} from "../../study/terms.js";
import {isShared} from "../comparisons.js";
import type {Fit} from "../fit.js";
import {boundsOf, type Levels} from "../intervals/intervals.js";
import type {Evidence} from "../report.js";

function combination({components}: Fit, coefficient: (term: MixedComponent) => number): ByComponent {
  return Object.fromEntries(Object.keys(components).map((term) => [term, coefficient(term as MixedComponent)]));
}

/** A method of moments keeps its negative components, so its own figures are used where it has them. */
function valueOf({components, estimate}: Fit, sum: ByComponent): number {
  const own = (term: string): number =>
    estimate.anova.find(({source}) => source === term)?.component ?? components[term as MixedComponent]!;
  return Object.entries(sum).reduce((total, [term, coefficient]) => total + coefficient * own(term), 0);
}

/**
 * The share of a reading's variance that belongs to its case: Shrout and Fleiss's ICC(2,1). It is ρ just where
 * (1 − ρ) × shared − ρ × unshared is zero, so the interval holds each ρ for which the modified large-sample interval of
 * that sum holds zero, as in Cappelleri and Ting (2003).
 */
function iccOf(fit: Fit, confidence?: number): Evidence["icc"] {
  const contrast = (rho: number): ByComponent => combination(fit, (term) => +isShared(term, "BRWM") - rho);
  const estimate =
    valueOf(fit, contrast(0)) /
    valueOf(
      fit,
      combination(fit, () => 1)
    );
  if (confidence === undefined) return {estimate};
  const interval = [0, 1].map((side) => {
    let [low, high] = [estimate < 0 ? Math.min(-1, estimate) : 0, 1];
    for (let step = 0; step < 30; step++) {
      const rho = (low + high) / 2;
      if (boundsOf(fit.partsOf(contrast(rho)), confidence)[side] > 0) low = rho;
      else high = rho;
    }
    return side ? Math.max(low, estimate) : Math.min(low, estimate);
  });
  return {estimate, interval: interval as Interval};
}

/** What a unit of a reader's term, and of the error, adds to the mean of (reading − case mean)², over cases with two readers or more. */
function sharesAboutMean(design: Design): {reader: number; error: number} {
  const squares = new Float64Array(design.cases);
  forEachCell(design, (from, to) => (squares[design.kase[from]] += (to - from) ** 2));
  let [total, reader, error] = [0, 0, 0];
  forEachCase(design, (from, to) => {
    const [n, own] = [to - from, squares[design.kase[from]]];
    if (own < n * n) [total, reader, error] = [total + n, reader + n - own / n, error + n - 1];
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
  return {halfWidth, interval: [Math.min(low, halfWidth), Math.max(high, halfWidth)]};
}

/** The two other measures that BRWM's model gives. */
export function reliabilityOf(
  fit: Fit,
  design: Design,
  {level, confidence}: Levels,
  withIntervals: boolean
): Pick<Evidence, "icc" | "limitsWithMean"> {
  const wanted = withIntervals ? confidence : undefined;
  return {icc: iccOf(fit, wanted), limitsWithMean: limitsWithMeanOf(fit, design, level, wanted)};
}

import {loadings} from "../anova/fast/layout.js";
import {threeWay, type ThreeWay} from "../anova/fast/three-way.js";
import {betweenGroupsTrace, twoWay} from "../anova/fast/two-way.js";
import type {Combination} from "../anova/moments.js";
import type {Regressions} from "../anova/regressions.js";
import {once} from "../math/once.js";
import {centred, dot, sum} from "../math/vectors.js";
import type {Design} from "../study/design.js";
import {caseCounts, readerCounts} from "../study/margins.js";
import {pairedDifferences} from "../study/pairing.js";
import type {Comparison} from "./comparisons.js";

/** A comparison on a design, ready for any scores: the paper's Figure 5. */
export interface Setup {
  readonly comparison: Comparison;
  /** The model's regressions. Swap in `dense(regressions.design)` for the paper's literal route. */
  readonly regressions: Regressions;
  /** The cells that were read in both modalities, if the model is the three-way one. */
  readonly paired?: Design;
  /** How many differences of this kind the design holds. */
  readonly pairs: number;
  /** What the model is fitted to: the scores, or their paired differences. */
  response(scores: Float64Array): Float64Array;
  meanDifference(response: Float64Array): number;
  /** The variance of the mean difference, in the model's components. */
  meanVariance(): Combination;
}

/**
 * Sets up a comparison. BRWM takes a one-modality design, and `reference` that of the scores less the reference. For
 * WRWM the two replicates stand as the modalities.
 */
export function setupOf(comparison: Comparison, design: Design): Setup {
  if (comparison === "BRWM") return betweenReaders(design);
  if (comparison === "reference") return ofDifferences(comparison, twoWay(design));
  return comparison === "BRBM" ? betweenBoth(threeWay(design)) : withinReader(comparison, threeWay(design));
}

// Neither of two readers, nor of two replicates, comes first: such differences have mean 0 by symmetry.
const SYMMETRIC = {meanDifference: (): number => 0, meanVariance: (): Combination => ({})};

function betweenReaders(design: Design): Setup {
  const pairs = caseCounts(design).reduce((total, n) => total + (n * (n - 1)) / 2, 0);
  return {comparison: "BRWM", regressions: twoWay(design), pairs, response: (scores) => scores, ...SYMMETRIC};
}

/** WRBM or WRWM: the two-way model on paired differences (Equation 1). */
export function withinReader(comparison: "WRBM" | "WRWM", {layout: {pairing}, differences}: ThreeWay): Setup {
  return {...ofDifferences(comparison, differences), response: (scores) => pairedDifferences(pairing, scores)};
}

/** The two-way model on scores that are differences already. */
function ofDifferences(comparison: Comparison, regressions: Regressions): Setup {
  const {design} = regressions;
  const N = design.reader.length;
  const share = (counts: Int32Array): number => 1 - betweenGroupsTrace(counts, N) / N;
  return {
    comparison,
    regressions,
    pairs: N,
    response: (differences) => differences,
    meanDifference: (d) => sum(d) / N,
    meanVariance: () => ({reader: share(readerCounts(design)), case: share(caseCounts(design)), error: 1 / N}),
    ...(comparison === "WRWM" && SYMMETRIC)
  };
}

/** BRBM: the three-way model on the scores (Equation 5). */
export function betweenBoth(regressions: ThreeWay): Setup {
  const {design, layout} = regressions;
  const {start, cases} = design;
  const {first, second} = layout.pairing;
  let pairs = -first.length;
  for (let b = 0; b < 2 * cases; b += 2) pairs += (start[b + 1] - start[b]) * (start[b + 2] - start[b + 1]);

  // The mean over all pairs of different readers is w'X, where a reading's weight is its share of the pairs.
  const weights = once(() => {
    const w = new Float64Array(design.reader.length);
    for (let b = 0; b < 2 * cases; b += 2) {
      for (let n = start[b]; n < start[b + 1]; n++) w[n] = (start[b + 2] - start[b + 1]) / pairs;
      for (let n = start[b + 1]; n < start[b + 2]; n++) w[n] = (start[b] - start[b + 1]) / pairs;
    }
    for (let p = 0; p < first.length; p++) {
      w[first[p]] -= 1 / pairs;
      w[second[p]] += 1 / pairs;
    }
    return w;
  });

  return {
    comparison: "BRBM",
    regressions,
    paired: layout.pairing.design,
    pairs,
    response: (scores) => scores,
    meanDifference: (scores) => dot(weights(), centred(scores)),
    meanVariance: once(() => loadings(layout, weights()))
  };
}

import {integers} from "../../math/arrays.js";
import {centred, centredInBlocks, centredInLevels, dot, sum, sumOfSquares} from "../../math/vectors.js";
import {caseCounts, countPresent, readerCounts} from "../../study/margins.js";
import {expectationOf, subtract, type Regression} from "../regressions.js";
import {loadings, type ThreeWayLayout} from "./layout.js";
import {betweenGroupsTrace} from "./two-way.js";

// The three-way models that only take out group means. Their traces follow from counts: for groups g and the
// levels l of another term, tr(Z'(I − H)Z) = N − Σ n²(g, l) / n(g).

/** A factor's counts: of each level in all, in the first modality, and of its paired cells. */
interface Margin {
  readonly all: Int32Array;
  readonly first: Int32Array;
  readonly paired: Int32Array;
}

export interface OneFactor {
  mean(): Regression;
  reader(): Regression;
  kase(): Regression;
  readerModality(): Regression;
  caseModality(): Regression;
}

export function oneFactor({design, pairing, cases}: ThreeWayLayout): OneFactor {
  const {readers: J, cases: K, start, reader} = design;
  const N = reader.length;
  const byColumn = readerCounts({...design, readers: 2 * J, reader: cases.column});
  const byBlock = caseCounts({...design, cases: 2 * K, modalities: 1});
  const readers = {all: readerCounts(design), first: byColumn.subarray(0, J), paired: readerCounts(pairing.design)};
  const kases = {all: caseCounts(design), first: integers(K), paired: caseCounts(pairing.design)};
  for (let k = 0; k < K; k++) kases.first[k] = byBlock[2 * k];

  /** The residual df within a factor's levels, and the traces of reader:case and of modality. */
  function within({all, first, paired}: Margin): {df: number; readerCaseTrace: number; modalityTrace: number} {
    const df = N - countPresent(all);
    let readerCaseTrace = df;
    let modalityTrace = 0;
    for (let i = 0; i < all.length; i++) {
      if (all[i] === 0) continue;
      readerCaseTrace -= (2 * paired[i]) / all[i];
      modalityTrace += (first[i] * (all[i] - first[i])) / all[i];
    }
    return {df, readerCaseTrace, modalityTrace};
  }

  return {
    mean() {
      const [first, paired] = [sum(readers.first), pairing.first.length];
      const {df, readerCaseTrace, modalityTrace} = within({
        all: Int32Array.of(N),
        first: Int32Array.of(first),
        paired: Int32Array.of(paired)
      });
      const expectation = expectationOf(df, {
        reader: betweenGroupsTrace(readers.all, N),
        case: betweenGroupsTrace(kases.all, N),
        modality: modalityTrace,
        "reader:case": readerCaseTrace,
        "reader:modality": betweenGroupsTrace(byColumn, N),
        "case:modality": betweenGroupsTrace(byBlock, N)
      });
      return {expectation, residuals: centred};
    },
    reader() {
      const {df, readerCaseTrace, modalityTrace} = within(readers);
      const expectation = expectationOf(df, {
        case: readerCaseTrace,
        modality: modalityTrace,
        "reader:case": readerCaseTrace,
        "reader:modality": 2 * modalityTrace,
        "case:modality": df
      });
      return {expectation, residuals: (y, scratch) => centredInLevels(y, reader, readers.all, scratch)};
    },
    kase() {
      const {df, readerCaseTrace, modalityTrace} = within(kases);
      const expectation = expectationOf(df, {
        reader: readerCaseTrace,
        modality: modalityTrace,
        "reader:case": readerCaseTrace,
        "reader:modality": df,
        "case:modality": 2 * modalityTrace
      });
      return {expectation, residuals: (y, scratch) => centredInBlocks(y, cases.start, scratch)};
    },
    readerModality() {
      const df = N - countPresent(byColumn);
      const expectation = expectationOf(df, {case: df, "reader:case": df, "case:modality": df});
      return {expectation, residuals: (y, scratch) => centredInLevels(y, cases.column, byColumn, scratch)};
    },
    caseModality() {
      const df = N - countPresent(byBlock);
      const expectation = expectationOf(df, {reader: df, "reader:case": df, "reader:modality": df});
      return {expectation, residuals: (y, scratch) => centredInBlocks(y, start, scratch)};
    }
  };
}

// The modality column is either within a model or at a squared distance of at least 1 / (2J) from it: a cycle of
// the design's graph, which has at most 2J readings, then sums to a whole number other than 0.
const NO_NEW_DIRECTION = 1e-6;

/** Adds the modality effect to a model that has none. It is one more column, so H grows by uu' for a unit vector u. */
export function withModality(layout: ThreeWayLayout, base: Regression): Regression {
  if (base.expectation.modality < NO_NEW_DIRECTION) return base;
  const u = base.residuals(layout.modality());
  const scale = 1 / Math.sqrt(sumOfSquares(u));
  for (let n = 0; n < u.length; n++) u[n] *= scale;
  return {
    expectation: expectationOf(base.expectation.error - 1, subtract(base.expectation, loadings(layout, u))),
    residuals(y, scratch) {
      const residuals = base.residuals(y, scratch);
      const along = dot(residuals, u);
      for (let n = 0; n < u.length; n++) residuals[n] -= along * u[n];
      return residuals;
    }
  };
}

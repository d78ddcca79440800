import {floats} from "../../math/arrays.js";
import {runLength} from "../../math/blocks.js";
import {laplacianOf, quadraticTrace} from "../../math/laplacian.js";
import {once} from "../../math/once.js";
import {sumOfSquares} from "../../math/vectors.js";
import {gather, modalityOf} from "../../study/subsets.js";
import {expectationOf, type Regression} from "../regressions.js";
import {AdditiveFit} from "./additive-fit.js";
import type {ThreeWayLayout} from "./layout.js";

// The three-way models with a reader factor (R or RM) and a case factor (C or CM), but no reader:case term. Each is
// an additive fit, with tr(Z'(I − H)Z) = tr(Z'QZ) − tr(T'WT) and T = G'QZ.

export interface TwoFactor {
  readerCase(): Regression;
  readerModalityCase(): Regression;
  readerCaseModality(): Regression;
  withinModalities(): Regression;
}

export function twoFactor(layout: ThreeWayLayout): TwoFactor {
  const {design, cases} = layout;
  const {readers: J, reader} = design;
  const split = once(() => laplacianOf(cases));
  const parts = once(() =>
    ([0, 1] as const).map((i) => {
      const {design, index} = modalityOf(layout.design, i);
      return {index, fit: new AdditiveFit({start: design.start, column: design.reader, columns: J})};
    })
  );

  /** A reader's two reader:modality columns sum to a column of the model, so their residuals are opposite. */
  function readerModalityTrace(fit: AdditiveFit, first: Float64Array, diagonal: (j: number) => number): number {
    let trace = -quadraticTrace(fit.inverse, first, J);
    for (let j = 0; j < J; j++) trace += diagonal(j);
    return 2 * trace;
  }

  return {
    readerCase() {
      // Summing the split Laplacian over the modalities on one side gives T, and on both sides this model's own.
      const L = split();
      const first = floats(J * J);
      const S = floats(J * J);
      for (let i = 0; i < J; i++) {
        for (let j = 0, top = 2 * i * J, bottom = 2 * (J + i) * J; j < J; j++) {
          first[i * J + j] = L[top + j] + L[top + J + j];
          S[i * J + j] = first[i * J + j] + L[bottom + j] + L[bottom + J + j];
        }
      }
      const fit = new AdditiveFit({start: cases.start, column: reader, columns: J}, S);
      const {readerCaseTrace, caseModalityTrace} = caseTraces(layout, fit);
      const expectation = expectationOf(fit.df, {
        modality: sumOfSquares(fit.residuals(layout.modality())),
        "reader:case": readerCaseTrace,
        "reader:modality": readerModalityTrace(fit, first, (j) => L[2 * j * J + j]),
        "case:modality": caseModalityTrace
      });
      return {expectation, residuals: (y, scratch) => fit.residuals(y, scratch)};
    },
    readerModalityCase() {
      const fit = new AdditiveFit(cases, split());
      const {readerCaseTrace, caseModalityTrace} = caseTraces(layout, fit);
      const expectation = expectationOf(fit.df, {"reader:case": readerCaseTrace, "case:modality": caseModalityTrace});
      return {expectation, residuals: (y, scratch) => fit.residuals(y, scratch)};
    },
    readerCaseModality() {
      const [first, second] = parts().map(({fit}) => fit.laplacian);
      const S = floats(J * J);
      for (let i = 0; i < S.length; i++) S[i] = first[i] + second[i];
      const fit = new AdditiveFit({start: design.start, column: reader, columns: J}, S);
      const expectation = expectationOf(fit.df, {
        "reader:case": caseTraces(layout, fit).readerCaseTrace,
        "reader:modality": readerModalityTrace(fit, first, (j) => first[j * J + j])
      });
      return {expectation, residuals: (y, scratch) => fit.residuals(y, scratch)};
    },
    withinModalities() {
      const [a, b] = parts();
      const df = a.fit.df + b.fit.df;
      return {
        expectation: expectationOf(df, {"reader:case": df}),
        residuals(y, scratch = floats(y.length)) {
          const [first, second] = [scratch.subarray(0, a.index.length), scratch.subarray(a.index.length)];
          a.fit.residuals(gather(y, a.index, first), first);
          b.fit.residuals(gather(y, b.index, second), second);
          return scratch;
        }
      };
    }
  };
}

/**
 * The traces of reader:case and case:modality, one case at a time. A cell's indicator covers
 * at most two readings a and b, so its trace is df − 2 Σ H[a, b]. With p the column shares of a reading's block,
 * H[a, b] = (1 / n if they share a block) + (e − p)'W(e − p), and all of that comes from sums of W over the case.
 */
function caseTraces(
  {design, pairing, cases}: ThreeWayLayout,
  fit: AdditiveFit
): {readerCaseTrace: number; caseModalityTrace: number} {
  const {column, columns: m, start: blockStart} = fit.blocks;
  const W = fit.inverse;
  const wholeCases = blockStart === cases.start;
  // For each reading of the case, W summed over the readings of the first modality and of the second.
  const toFirst = floats(2 * design.readers);
  const toSecond = floats(2 * design.readers);
  let hat = 0;
  let caseModalityTrace = 0;
  for (let k = 0, run = 0; k < design.cases; k += run) {
    run = runLength(cases, k);
    const from = design.start[2 * k];
    const middle = design.start[2 * k + 1];
    const to = design.start[2 * k + 2];
    const n1 = middle - from;
    const n2 = to - middle;
    const n = n1 + n2;
    if (n1 === 0 || n2 === 0) continue;

    let q11 = 0;
    let q12 = 0;
    let q22 = 0;
    for (let a = from; a < to; a++) {
      const row = column[a] * m;
      let first = 0;
      let second = 0;
      for (let b = from; b < middle; b++) first += W[row + column[b]];
      for (let b = middle; b < to; b++) second += W[row + column[b]];
      toFirst[a - from] = first;
      toSecond[a - from] = second;
      if (a < middle) {
        q11 += first;
        q12 += second;
      } else q22 += second;
    }

    const common = wholeCases ? 1 / n + (q11 + 2 * q12 + q22) / (n * n) : q12 / (n1 * n2);
    for (let p = pairing.design.start[k]; p < pairing.design.start[k + 1]; p++) {
      const a = pairing.first[p] - from;
      const b = pairing.second[p] - from;
      const cross = wholeCases
        ? (toFirst[a] + toSecond[a] + toFirst[b] + toSecond[b]) / n
        : toSecond[a] / n2 + toFirst[b] / n1;
      hat += run * (W[column[from + a] * m + column[from + b]] - cross + common);
    }
    caseModalityTrace += (2 * run * (n1 * n2 - (n2 * n2 * q11 - 2 * n1 * n2 * q12 + n1 * n1 * q22) / n)) / n;
  }
  return {readerCaseTrace: fit.df - 2 * hat, caseModalityTrace: wholeCases ? caseModalityTrace : 0};
}

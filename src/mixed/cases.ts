import type {MixedComponent} from "../study/terms.js";
import {modalityOfColumn, readerOfColumn, type Group, type Tree} from "./tree.js";

/** A number for every term, with 0 for those that the model lacks. */
export type ByTerm = Record<MixedComponent, number>;

/**
 * The lowest step of the factorisation (docs/clusters.md#factorisation). Given the effects above it, the covariance of
 * a case's cell means is D + UΓU':
 *
 * - D has a block for each reader, of one cell or two, and holds the error, reader:case and reader:case:modality;
 * - U has a column of ones and zeros for each modality;
 * - Γ is 2 × 2, and holds case and case:modality.
 *
 * By Woodbury's identity its inverse is S = D⁻¹ − TKT', with T = D⁻¹U, A = U'T and K = Γ(I + AΓ)⁻¹. So a case of n
 * cells costs n², not n³. The matrices are kept for the first case of each run of like cases.
 * Below, `k01` is the entry of K in row 0 and column 1, `t0` is the first column of T, and so on.
 */
export class Cases {
  /** Each cell's mate: the same reader's cell in the other modality. A cell with no mate is its own. */
  private readonly mate: Int32Array;
  /** D⁻¹: each cell's diagonal entry, and its entry with its mate, which is 0 if it has none. */
  private readonly diagonal: Float64Array;
  private readonly withMate: Float64Array;
  private readonly t0: Float64Array;
  private readonly t1: Float64Array;
  /** For each case, k00, k01 and k11. */
  private readonly K: Float64Array;
  /** For each case, the four entries of E = (I + ΓA)⁻¹, by rows. SU is TE. */
  private readonly E: Float64Array;
  /** The two columns of CT, for one case at a time in `addTraces`. */
  private readonly ct0: Float64Array;
  private readonly ct1: Float64Array;

  constructor(private readonly tree: Tree) {
    const {start, column, root} = tree;
    [this.diagonal, this.withMate, this.t0, this.t1] = [0, 0, 0, 0].map(() => new Float64Array(column.length));
    [this.K, this.E] = [3, 4].map((entries) => new Float64Array(entries * start.length));
    [this.ct0, this.ct1] = [0, 0].map(() => new Float64Array(root.columns.length));
    const mate = (this.mate = new Int32Array(column.length));
    for (let k = 1; k < start.length; k++) {
      for (let a = start[k - 1]; a < start[k]; a++) {
        const hasMate = a > start[k - 1] && readerOfColumn(column[a]) === readerOfColumn(column[a - 1]);
        mate[a] = hasMate ? a - 1 : a;
        if (hasMate) mate[a - 1] = a;
      }
    }
  }

  /**
   * Adds each case's S to the lower triangle of `total`, which has a row for each of its group's columns.
   * Returns the sum of the log determinants.
   */
  factor({firstCase, endCase, columns}: Group, variances: ByTerm, total: Float64Array): number {
    const {diagonal, withMate, mate, t0, t1, K, E} = this;
    const {start, column, place, count, runLength} = this.tree;
    const m = columns.length;
    const {
      case: caseVariance,
      "case:modality": caseModalityVariance,
      "reader:case": readerCaseVariance,
      "reader:case:modality": cellVariance,
      error: errorVariance
    } = variances;
    const gammaDiagonal = caseVariance + caseModalityVariance;
    const gammaDeterminant = caseModalityVariance * (2 * caseVariance + caseModalityVariance);
    let logDeterminant = 0;
    // Most readers' blocks are alike, and a logarithm is slow, so the last one is remembered.
    let lastDeterminant = 1;
    let lastLog = 0;
    for (let k = firstCase; k < endCase; k += runLength[k]) {
      const cases = runLength[k];
      const from = start[k];
      const to = start[k + 1];
      let a00 = 0;
      let a01 = 0;
      let a11 = 0;
      for (let a = from; a < to; a++) {
        const isAlone = mate[a] === a;
        // The variance of the cell's mean, and of its mate's, about the effect of reader:case that they share.
        const own = cellVariance + errorVariance / count[a];
        const mates = cellVariance + errorVariance / count[mate[a]];
        const determinant = isAlone ? own + readerCaseVariance : own * mates + readerCaseVariance * (own + mates);
        if (determinant !== lastDeterminant) lastLog = Math.log((lastDeterminant = determinant));
        if (mate[a] >= a) logDeterminant += cases * lastLog;
        diagonal[a] = (isAlone ? 1 : mates + readerCaseVariance) / determinant;
        withMate[a] = isAlone ? 0 : -readerCaseVariance / determinant;
        if (modalityOfColumn(column[a]) === 1) {
          t0[a] = withMate[a];
          a11 += t1[a] = diagonal[a];
        } else {
          a00 += t0[a] = diagonal[a];
          a01 += t1[a] = withMate[a];
        }
      }
      const determinant =
        1 + gammaDiagonal * (a00 + a11) + 2 * caseVariance * a01 + gammaDeterminant * (a00 * a11 - a01 * a01);
      logDeterminant += cases * Math.log(determinant);
      const k00 = (K[3 * k] = (gammaDiagonal + gammaDeterminant * a11) / determinant);
      const k01 = (K[3 * k + 1] = (caseVariance - gammaDeterminant * a01) / determinant);
      const k11 = (K[3 * k + 2] = (gammaDiagonal + gammaDeterminant * a00) / determinant);
      E[4 * k] = (1 + caseVariance * a01 + gammaDiagonal * a11) / determinant;
      E[4 * k + 1] = -(gammaDiagonal * a01 + caseVariance * a11) / determinant;
      E[4 * k + 2] = -(caseVariance * a00 + gammaDiagonal * a01) / determinant;
      E[4 * k + 3] = (1 + gammaDiagonal * a00 + caseVariance * a01) / determinant;
      for (let a = from; a < to; a++) {
        const row = place[a] * m;
        const tk0 = cases * (k00 * t0[a] + k01 * t1[a]);
        const tk1 = cases * (k01 * t0[a] + k11 * t1[a]);
        total[row + place[a]] += cases * diagonal[a];
        if (mate[a] < a) total[row + place[a - 1]] += cases * withMate[a];
        for (let b = from; b <= a; b++) total[row + place[b]] -= tk0 * t0[b] + tk1 * t1[b];
      }
    }
    return logDeterminant;
  }

  /** Sets `result` to Sx, case by case. */
  solve({firstCase, endCase}: Group, x: Float64Array, result: Float64Array): void {
    const {diagonal, withMate, mate, t0, t1, K} = this;
    const {start, runLength} = this.tree;
    for (let k = firstCase; k < endCase; k += runLength[k]) {
      const from = start[k];
      const to = start[k + 1];
      for (let shift = 0, end = runLength[k] * (to - from); shift < end; shift += to - from) {
        let tx0 = 0;
        let tx1 = 0;
        for (let a = from; a < to; a++) {
          tx0 += t0[a] * x[a + shift];
          tx1 += t1[a] * x[a + shift];
        }
        const ktx0 = K[3 * k] * tx0 + K[3 * k + 1] * tx1;
        const ktx1 = K[3 * k + 1] * tx0 + K[3 * k + 2] * tx1;
        for (let a = from; a < to; a++) {
          result[a + shift] =
            diagonal[a] * x[a + shift] + withMate[a] * x[mate[a] + shift] - ktx0 * t0[a] - ktx1 * t1[a];
        }
      }
    }
  }

  /**
   * Adds to the traces of the terms that live in a case. A term's trace sums z'Pz over the columns z of its design
   * matrix. A case's block of P is S − SCS, where C is the covariance of the errors in its group's predicted effects.
   * So z'Pz = z'Sz − (Sz)'C(Sz), with Sz = D⁻¹z − TKT'z. Where z is a column of U, that is simply a column of TE.
   */
  addTraces({firstCase, endCase, columns}: Group, C: Float64Array, traces: ByTerm): void {
    const {diagonal, withMate, mate, t0, t1, K, E, ct0, ct1} = this;
    const {start, column, place, count, runLength} = this.tree;
    const m = columns.length;
    let caseTrace = 0;
    let caseModalityTrace = 0;
    let readerCaseTrace = 0;
    let cellTrace = 0;
    let errorTrace = 0;
    for (let k = firstCase; k < endCase; k += runLength[k]) {
      const cases = runLength[k];
      const from = start[k];
      const to = start[k + 1];
      // Q = T'CT, and A as above.
      let q00 = 0;
      let q01 = 0;
      let q11 = 0;
      let a00 = 0;
      let a01 = 0;
      let a11 = 0;
      for (let a = from; a < to; a++) {
        let first = 0;
        let second = 0;
        for (let b = from, row = place[a] * m; b < to; b++) {
          const c = C[row + place[b]];
          first += c * t0[b];
          second += c * t1[b];
        }
        q00 += t0[a] * (ct0[a - from] = first);
        q01 += t0[a] * (ct1[a - from] = second);
        q11 += t1[a] * second;
        if (modalityOfColumn(column[a]) === 1) a11 += t1[a];
        else {
          a00 += t0[a];
          a01 += t1[a];
        }
      }
      const k00 = K[3 * k];
      const k01 = K[3 * k + 1];
      const k11 = K[3 * k + 2];
      const e00 = E[4 * k];
      const e01 = E[4 * k + 1];
      const e10 = E[4 * k + 2];
      const e11 = E[4 * k + 3];
      // For case, z is the sum of the columns of U. For case:modality, it is each of them.
      const sum0 = e00 + e01;
      const sum1 = e10 + e11;
      caseTrace += cases * ((a00 + a01) * sum0 + (a01 + a11) * sum1 - form(sum0, sum1, q00, q01, q11));
      caseModalityTrace +=
        cases *
        (a00 * e00 + a01 * (e10 + e01) + a11 * e11 - form(e00, e10, q00, q01, q11) - form(e01, e11, q00, q01, q11));

      for (let a = from; a < to; a++) {
        const b = mate[a];
        const caa = C[place[a] * (m + 1)];
        const cab = C[place[a] * m + place[b]];
        const cbb = C[place[b] * (m + 1)];
        // First z marks the cell. Then, once for each pair of mates, it marks both. D⁻¹z is u at the cell and v at its mate.
        for (let pass = 0; pass < (b > a ? 2 : 1); pass++) {
          const isPair = pass === 1;
          const u = isPair ? diagonal[a] + withMate[a] : diagonal[a];
          const v = isPair ? diagonal[b] + withMate[a] : withMate[a];
          const tz0 = isPair ? t0[a] + t0[b] : t0[a];
          const tz1 = isPair ? t1[a] + t1[b] : t1[a];
          const ktz0 = k00 * tz0 + k01 * tz1;
          const ktz1 = k01 * tz0 + k11 * tz1;
          const cross = ktz0 * (u * ct0[a - from] + v * ct0[b - from]) + ktz1 * (u * ct1[a - from] + v * ct1[b - from]);
          const zSz = (isPair ? u + v : u) - ktz0 * tz0 - ktz1 * tz1;
          const zPz = zSz - (form(u, v, caa, cab, cbb) - 2 * cross + form(ktz0, ktz1, q00, q01, q11));
          if (isPair || b === a) readerCaseTrace += cases * zPz;
          if (isPair) continue;
          cellTrace += cases * zPz;
          errorTrace += (cases * zPz) / count[a];
        }
      }
    }
    traces.case += caseTrace;
    traces["case:modality"] += caseModalityTrace;
    traces["reader:case"] += readerCaseTrace;
    traces["reader:case:modality"] += cellTrace;
    traces.error += errorTrace;
  }
}

/** The quadratic form of (x, y) in a symmetric 2 × 2 matrix. */
function form(x: number, y: number, xx: number, xy: number, yy: number): number {
  return x * x * xx + 2 * x * y * xy + y * y * yy;
}

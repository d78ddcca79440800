import {BY_MODALITY, BY_READER, ERROR_SLOT, firstSlot} from "./slots.js";
import {CASE, type Group, type Tree} from "./tree.js";

const PLAIN = firstSlot(CASE);

/**
 * The lowest step of the factorisation. The covariance of a case's cell means is D + UΓU', where D has a block for each
 * reader (error, reader:case and reader:case:modality), U marks the modality, and Γ holds case and case:modality. By
 * Woodbury's identity its inverse is S = D⁻¹ − tKt', with t = D⁻¹U, A = U't and K = Γ(I + AΓ)⁻¹. So a case of n cells
 * costs n², not n³.
 */
export class Cases {
  /** D⁻¹: a cell's own entry, and that with its mate, which is the reader's cell in the other modality. */
  private readonly own: Float64Array;
  private readonly cross: Float64Array;
  private readonly mate: Int32Array;
  /** The two columns of t. */
  private readonly t0: Float64Array;
  private readonly t1: Float64Array;
  /** For each case: K₀₀, K₀₁, K₁₁, and then (I + ΓA)⁻¹ by rows. */
  private readonly small: Float64Array;
  private readonly scratch: Float64Array;

  constructor(private readonly tree: Tree) {
    const {start, column, root} = tree;
    [this.own, this.cross, this.t0, this.t1] = [0, 0, 0, 0].map(() => new Float64Array(column.length));
    this.small = new Float64Array(7 * start.length);
    this.scratch = new Float64Array(2 * root.columns.length);
    // A cell with no mate is its own, with a cross entry of 0.
    const mate = (this.mate = column.map((_, a) => a));
    for (let k = 1; k < start.length; k++) {
      for (let a = start[k - 1] + 1; a < start[k]; a++) {
        if (column[a] >> 1 === column[a - 1] >> 1) [mate[a], mate[a - 1]] = [a - 1, a];
      }
    }
  }

  /** Adds each case's S to the lower triangle of its group's `precision`. Returns the sum of the log determinants. */
  factor({firstCase, endCase, columns}: Group, variances: Float64Array, precision: Float64Array): number {
    const {own, cross, mate, t0, t1, small} = this;
    const {start, column, place, count} = this.tree;
    const m = columns.length;
    const error = variances[ERROR_SLOT];
    const [kase, half] = [variances[PLAIN], variances[PLAIN + BY_MODALITY]];
    const [both, alone] = [variances[PLAIN + BY_READER], variances[PLAIN + BY_READER + BY_MODALITY]];
    const [diagonal, detGamma] = [kase + half, half * (2 * kase + half)];
    let logDeterminant = 0;
    for (let k = firstCase; k < endCase; k++) {
      const from = start[k];
      const to = start[k + 1];
      let a00 = 0;
      let a01 = 0;
      let a11 = 0;
      for (let a = from; a < to; a++) {
        const d = alone + error / count[a];
        const other = alone + error / count[mate[a]];
        const det = mate[a] === a ? d + both : d * other + both * (d + other);
        if (mate[a] >= a) logDeterminant += Math.log(det);
        own[a] = (mate[a] === a ? 1 : other + both) / det;
        cross[a] = mate[a] === a ? 0 : -both / det;
        if (column[a] & 1) {
          t0[a] = cross[a];
          a11 += t1[a] = own[a];
        } else {
          a00 += t0[a] = own[a];
          a01 += t1[a] = cross[a];
        }
      }
      const det = 1 + diagonal * (a00 + a11) + 2 * kase * a01 + detGamma * (a00 * a11 - a01 * a01);
      logDeterminant += Math.log(det);
      const k00 = (small[7 * k] = (diagonal + detGamma * a11) / det);
      const k01 = (small[7 * k + 1] = (kase - detGamma * a01) / det);
      const k11 = (small[7 * k + 2] = (diagonal + detGamma * a00) / det);
      small[7 * k + 3] = (1 + kase * a01 + diagonal * a11) / det;
      small[7 * k + 4] = -(diagonal * a01 + kase * a11) / det;
      small[7 * k + 5] = -(kase * a00 + diagonal * a01) / det;
      small[7 * k + 6] = (1 + diagonal * a00 + kase * a01) / det;
      for (let a = from; a < to; a++) {
        const row = place[a] * m;
        const h0 = k00 * t0[a] + k01 * t1[a];
        const h1 = k01 * t0[a] + k11 * t1[a];
        precision[row + place[a]] += own[a];
        if (mate[a] < a) precision[row + place[a - 1]] += cross[a];
        for (let b = from; b <= a; b++) precision[row + place[b]] -= h0 * t0[b] + h1 * t1[b];
      }
    }
    return logDeterminant;
  }

  /** Sets `result` to Sx, case by case. */
  solve({firstCase, endCase}: Group, x: Float64Array, result: Float64Array): void {
    const {own, cross, mate, t0, t1, small} = this;
    const {start} = this.tree;
    for (let k = firstCase; k < endCase; k++) {
      let s0 = 0;
      let s1 = 0;
      for (let a = start[k], to = start[k + 1]; a < to; a++) {
        s0 += t0[a] * x[a];
        s1 += t1[a] * x[a];
      }
      const h0 = small[7 * k] * s0 + small[7 * k + 1] * s1;
      const h1 = small[7 * k + 1] * s0 + small[7 * k + 2] * s1;
      for (let a = start[k], to = start[k + 1]; a < to; a++) {
        result[a] = own[a] * x[a] + cross[a] * x[mate[a]] - h0 * t0[a] - h1 * t1[a];
      }
    }
  }

  /** Adds to each slot's trace. A case's block of P is S − SCS, where C is the covariance of its group's effects. */
  addTraces({firstCase, endCase, columns}: Group, C: Float64Array, traces: Float64Array): void {
    const {own, cross, mate, t0, t1, small, scratch: q} = this;
    const {start, column, place, count} = this.tree;
    const m = columns.length;
    for (let k = firstCase; k < endCase; k++) {
      const from = start[k];
      const to = start[k + 1];
      // q = Ct, Q = t'q and A, as above.
      let [q00, q01, q11, a00, a01, a11] = [0, 0, 0, 0, 0, 0];
      for (let a = from; a < to; a++) {
        let s0 = 0;
        let s1 = 0;
        for (let b = from, row = place[a] * m; b < to; b++) {
          const c = C[row + place[b]];
          s0 += c * t0[b];
          s1 += c * t1[b];
        }
        q00 += t0[a] * (q[2 * (a - from)] = s0);
        q01 += t0[a] * (q[2 * (a - from) + 1] = s1);
        q11 += t1[a] * s1;
        if (column[a] & 1) a11 += t1[a];
        else {
          a00 += t0[a];
          a01 += t1[a];
        }
      }
      const [k00, k01, k11] = [small[7 * k], small[7 * k + 1], small[7 * k + 2]];
      const [e00, e01, e10, e11] = [small[7 * k + 3], small[7 * k + 4], small[7 * k + 5], small[7 * k + 6]];
      const [f0, f1] = [e00 + e01, e10 + e11];
      traces[PLAIN] += (a00 + a01) * f0 + (a01 + a11) * f1 - form(f0, f1, q00, q01, q11);
      traces[PLAIN + BY_MODALITY] +=
        a00 * e00 + a01 * (e10 + e01) + a11 * e11 - form(e00, e10, q00, q01, q11) - form(e01, e11, q00, q01, q11);

      for (let a = from; a < to; a++) {
        const b = mate[a];
        const [p, r] = [2 * (a - from), 2 * (b - from)];
        const caa = C[place[a] * (m + 1)];
        const cab = C[place[a] * m + place[b]];
        const cbb = C[place[b] * (m + 1)];
        // z'Pz for z the cell's indicator, and then its reader's, with D⁻¹z = (u, v).
        for (let pass = 0; pass < (b > a ? 2 : 1); pass++) {
          const u = pass ? own[a] + cross[a] : own[a];
          const v = pass ? own[b] + cross[a] : cross[a];
          const s0 = pass ? t0[a] + t0[b] : t0[a];
          const s1 = pass ? t1[a] + t1[b] : t1[a];
          const h0 = k00 * s0 + k01 * s1;
          const h1 = k01 * s0 + k11 * s1;
          const along = h0 * (u * q[p] + v * q[r]) + h1 * (u * q[p + 1] + v * q[r + 1]);
          const explained = form(u, v, caa, cab, cbb) - 2 * along + form(h0, h1, q00, q01, q11);
          const value = (pass ? u + v : u) - h0 * s0 - h1 * s1 - explained;
          if (pass || b === a) traces[PLAIN + BY_READER] += value;
          if (pass) continue;
          traces[PLAIN + BY_READER + BY_MODALITY] += value;
          traces[ERROR_SLOT] += value / count[a];
        }
      }
    }
  }
}

/** The quadratic form of (x, y) in a symmetric 2 × 2 matrix. */
function form(x: number, y: number, xx: number, xy: number, yy: number): number {
  return x * x * xx + 2 * x * y * xy + y * y * yy;
}

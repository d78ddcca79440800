import {layoutOf} from "../anova/fast/layout.js";
import type {Combination} from "../anova/moments.js";
import {runLength} from "../math/blocks.js";
import {cholesky} from "../math/cholesky.js";
import {centred} from "../math/vectors.js";
import type {Design, Readings} from "../study/design.js";

export interface Evaluation {
  /** −2 × the restricted log-likelihood, at the best error variance: lme4's `REMLcrit`. */
  criterion: number;
  errorVariance: number;
}

/** A one-modality design as a two-modality one whose second modality is empty. */
function widened(design: Design): Design {
  if (design.modalities === 2) return design;
  const start = Int32Array.from({length: 2 * design.cases + 1}, (_, b) => design.start[(b + 1) >> 1]);
  return {...design, modalities: 2, start};
}

/**
 * The REML criterion as a function of each component's ratio to the error variance.
 *
 * The covariance is D + GΨG', where G marks each reading's reader and modality, and D holds the terms that involve
 * the case. D has one block for each case, with an inverse in closed form. So one pass over the cases gives
 * [G y]'D⁻¹[G y], and the rest is one Cholesky factorisation of size 2J + 3.
 */
export function remlCriterion({design, scores}: Readings): (ratios: Combination) => Evaluation {
  const {readers: J, modalities: I} = design;
  const {design: wide, pairing, cases} = layoutOf(widened(design));
  const {start} = wide;
  const {column} = cases;
  const y = centred(scores);
  const N = y.length;
  const partner = new Int32Array(N).fill(-1);
  pairing.first.forEach((a, p) => {
    partner[a] = pairing.second[p];
    partner[pairing.second[p]] = a;
  });

  // Rows of S: the m columns of G, then the I modality means, then the scores.
  const m = I * J;
  const size = m + I + 1;
  const last = (size - 1) * size;
  const S = new Float64Array(size * size);
  const t1 = new Float64Array(m);
  const t2 = new Float64Array(m);

  /**
   * Fills the lower triangle of S, but for the means' rows, and returns log |D|. A case's block is A + UΓU', where A
   * holds error and reader:case, U marks the modality, and Γ holds case and case:modality. By Woodbury's identity
   * its inverse is A⁻¹ − tKt', with t = A⁻¹U and K = Γ(I + U'tΓ)⁻¹.
   */
  function sumOverCases(cell: number, kase: number, half: number): number {
    const single = 1 / (1 + cell);
    const own = (1 + cell) / (1 + 2 * cell);
    const other = -cell / (1 + 2 * cell);
    const P = pairing.first.length;
    let logDet = (N - 2 * P) * Math.log1p(cell) + P * Math.log1p(2 * cell);
    const diagonal = kase + half;
    const detGamma = half * (2 * kase + half);
    S.fill(0);
    for (let k = 0, run = 0; k < wide.cases; k += run) {
      run = runLength(cases, k);
      const from = start[2 * k];
      const n1 = start[2 * k + 1] - from;
      const n = start[2 * k + 2] - from;
      const paired = pairing.design.start[k + 1] - pairing.design.start[k];
      const m11 = (n1 - paired) * single + paired * own;
      const m22 = (n - n1 - paired) * single + paired * own;
      const m12 = paired * other;
      const det = 1 + diagonal * (m11 + m22) + 2 * kase * m12 + detGamma * (m11 * m22 - m12 * m12);
      const k11 = (diagonal + detGamma * m22) / det;
      const k22 = (diagonal + detGamma * m11) / det;
      const k12 = (kase - detGamma * m12) / det;
      logDet += run * Math.log(det);

      for (let a = 0; a < n; a++) {
        const mate = partner[from + a];
        const self = mate < 0 ? single : own;
        const cross = mate < 0 ? 0 : other;
        t1[a] = a < n1 ? self : cross;
        t2[a] = a < n1 ? cross : self;
        const row = column[from + a] * size;
        S[row + column[from + a]] += run * self;
        if (mate >= 0 && a >= n1) S[row + column[mate]] += run * other;
        const u1 = run * (k11 * t1[a] + k12 * t2[a]);
        const u2 = run * (k12 * t1[a] + k22 * t2[a]);
        for (let b = 0; b <= a; b++) S[row + column[from + b]] -= u1 * t1[b] + u2 * t2[b];
      }

      for (let first = from; first < from + run * n; first += n) {
        let s1 = 0;
        let s2 = 0;
        for (let a = 0; a < n; a++) {
          s1 += t1[a] * y[first + a];
          s2 += t2[a] * y[first + a];
        }
        const u1 = k11 * s1 + k12 * s2;
        const u2 = k12 * s1 + k22 * s2;
        let squares = 0;
        for (let a = 0, r = first; a < n; a++, r++) {
          const mate = partner[r];
          const solved = (mate < 0 ? single * y[r] : own * y[r] + other * y[mate]) - u1 * t1[a] - u2 * t2[a];
          S[last + column[r]] += solved;
          squares += solved * y[r];
        }
        S[last + size - 1] += squares;
      }
    }
    return logDet;
  }

  /** Completes S: a modality's mean is the sum of its columns of G. */
  function addMeans(): void {
    for (let a = 0; a < m; a++) for (let b = 0; b < a; b++) S[b * size + a] = S[a * size + b];
    for (let i = 0; i < I; i++) {
      const row = (m + i) * size;
      for (let a = i * J; a < (i + 1) * J; a++) for (let b = 0; b < m; b++) S[row + b] += S[a * size + b];
    }
    for (let row = m * size; row <= last; row += size) {
      for (let i = 0; i < I; i++) for (let b = i * J; b < (i + 1) * J; b++) S[row + m + i] += S[row + b];
    }
  }

  /** Turns G'D⁻¹G into I + ΛG'D⁻¹GΛ, where ΛΛ = Ψ mixes the two columns of each reader. */
  function addReaders(reader: number, half: number): void {
    const [together, apart] = [Math.sqrt(I * reader + half), Math.sqrt(half)];
    const [own, other] = I === 2 ? [(together + apart) / 2, (together - apart) / 2] : [together, 0];
    const mate = m - J;
    function mix(a: number, b: number): void {
      const x = S[a];
      const z = S[b];
      S[a] = own * x + other * z;
      S[b] = own * z + other * x;
    }
    for (let row = 0; row <= last; row += size) for (let j = 0; j < J; j++) mix(row + j, row + j + mate);
    for (let j = 0; j < J; j++) for (let b = 0; b < m; b++) mix(j * size + b, (j + mate) * size + b);
    for (let a = 0; a < m; a++) S[a * size + a] += 1;
  }

  return (ratios) => {
    let logDet = sumOverCases(ratios["reader:case"] ?? 0, ratios.case ?? 0, ratios["case:modality"] ?? 0);
    addMeans();
    addReaders(ratios.reader ?? 0, ratios["reader:modality"] ?? 0);
    // Only rounding can break the factorisation, at ratios far from any minimum.
    if (!cholesky(S, size)) return {criterion: Infinity, errorVariance: Infinity};
    for (let a = 0; a < size - 1; a++) logDet += 2 * Math.log(S[a * size + a]);
    const df = N - I;
    const errorVariance = S[last + size - 1] ** 2 / df;
    return {criterion: logDet + df * (1 + Math.log(2 * Math.PI * errorVariance)), errorVariance};
  };
}

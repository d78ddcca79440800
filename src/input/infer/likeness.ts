/** Scores of one quantity track each other across the rows, on one scale. An age or a coordinate does not. */
import type {SheetColumn} from "../shape/column.js";
import {correlationOf, roughQuantiles, scatterWithin, tamed, thinned, withoutCodes} from "../shape/statistics.js";

const FEWEST_SHARED = 5;
const SHARES = [0.1, 0.5, 0.9];

/** Fisher's z: about normal, with a standard error of 1 / √(n − 3). */
export const fisher = (r: number): number => Math.atanh(Math.max(-0.995, Math.min(0.995, r)));

/** Compares columns, and remembers what it found of each. */
export class Likeness {
  private readonly known = new Map<
    SheetColumn,
    {values: Float64Array; quantiles: number[]; with: Map<SheetColumn, {r: number; n: number}>}
  >();

  private of(column: SheetColumn) {
    if (!this.known.has(column)) {
      const plain = withoutCodes(column.values);
      this.known.set(column, {
        values: tamed(thinned(plain)),
        quantiles: roughQuantiles(plain, ...SHARES),
        with: new Map()
      });
    }
    return this.known.get(column)!;
  }

  /** NaN where they share too few rows to tell. */
  correlation(a: SheetColumn, b: SheetColumn): {r: number; n: number} {
    const known = this.of(a).with;
    if (!known.has(b)) {
      const {r, n} = correlationOf(this.of(a).values, this.of(b).values);
      known.set(b, {r: n < FEWEST_SHARED ? NaN : r, n});
    }
    return known.get(b)!;
  }

  /** The variance of their difference. NaN where they share too few rows to tell. */
  difference(a: SheetColumn, b: SheetColumn): {variance: number; df: number} {
    const theirs = this.of(b).values;
    const {ss, df} = scatterWithin(this.of(a).values.map((x, i) => x - theirs[i]));
    return {variance: df + 1 < FEWEST_SHARED ? NaN : ss / df, df};
  }

  tracks(a: SheetColumn, b: SheetColumn): boolean {
    const {r, n} = this.correlation(a, b);
    return r >= 0.55 && fisher(r) * Math.sqrt(n - 3) >= 2.3;
  }

  isLike(a: SheetColumn, b: SheetColumn): boolean {
    return this.tracks(a, b) && this.isOnScale(a, b);
  }

  /** Whether the numbers of one could be taken for the other's: on one scale, and rounded alike. */
  looksLike(a: SheetColumn, b: SheetColumn): boolean {
    return this.isOnScale(a, b) && (a.hasFractions === b.hasFractions || a.codes.length < 8);
  }

  /** Whether their low, middle and high values nearly coincide, as those of unrelated quantities seldom do. */
  isSpreadAlike(a: SheetColumn, b: SheetColumn): boolean {
    const [ours, theirs] = [this.of(a).quantiles, this.of(b).quantiles];
    const reach = Math.max(0.35 * Math.min(ours[2] - ours[0], theirs[2] - theirs[0]), a.hasFractions ? 0 : 1);
    return ours.every((x, q) => Math.abs(x - theirs[q]) <= reach);
  }

  /** With `factor`, whether they are on one scale once `a` is multiplied by it. */
  isOnScale(a: SheetColumn, b: SheetColumn, factor = 1): boolean {
    const [ours, theirs] = [this.of(a), this.of(b)];
    if (a.codes.length < FEWEST_SHARED || isOneScale(ours.quantiles, theirs.quantiles, factor, a, b)) return true;
    // Readers who saw different cases are compared on those that they share.
    const shared = (x: Float64Array, y: Float64Array) =>
      roughQuantiles(
        x.filter((_, i) => !Number.isNaN(y[i])),
        ...SHARES
      );
    const {n} = this.correlation(a, b);
    return (
      n > 0 &&
      n < ours.values.length &&
      isOneScale(shared(ours.values, theirs.values), shared(theirs.values, ours.values), factor, a, b)
    );
  }
}

function isOneScale(ours: number[], [low, mid, high]: number[], factor: number, ...columns: SheetColumn[]): boolean {
  const [ownLow, ownMid, ownHigh] = ours.map((x) => x * factor);
  const [narrow, wide] = [ownHigh - ownLow, high - low].sort((x, y) => x - y);
  const isNear = Math.abs(ownMid - mid) <= Math.max(1.2 * wide, 0.35 * Math.min(Math.abs(ownMid), Math.abs(mid)));
  // Grades of 0 to 3 may be nearly all one value, and a single score has no spread.
  const isCoarse = wide <= 3 && columns.every((column) => !column.hasFractions);
  return (
    isNear &&
    (wide <= 3.5 * narrow ||
      isCoarse ||
      columns.some(({cells}) => cells.length <= FEWEST_SHARED && columns.every(({hasFractions}) => hasFractions)))
  );
}

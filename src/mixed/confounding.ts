import {triangulate} from "../math/triangular.js";
import {dot, sumOfSquares, totalsBy} from "../math/vectors.js";
import type {MixedComponent} from "../study/terms.js";
import {crossing, ERROR_SLOT, sharedTotals, slotOf, termLevels, type TermLevels} from "./slots.js";
import type {Tree} from "./tree.js";

/** A term that the design cannot tell from others. Its variance goes, by these shares, into theirs; with none, into the mean. */
export interface Alias {
  readonly term: MixedComponent;
  readonly shares: Partial<Record<MixedComponent, number>>;
}

/** The inner products are sums of counts, so they are exact to far less than this, and one reading adds far more. */
const ROUNDING = 1e-11;

/** tr(QVₛQVₜ), where Vₜ = ZₜZₜ' and Q takes out the modality means; and tr(VₜVₜ), by which to judge a zero. */
function innerProducts(tree: Tree, slots: readonly number[]): {products: number[][]; sizes: number[]} {
  const {column, readings, modalities} = tree;
  const count = Float64Array.from(tree.count);
  const known = new Map<number, TermLevels>();
  const levelsAt = (slot: number): TermLevels => known.get(slot) ?? known.set(slot, termLevels(tree, slot)).get(slot)!;
  const pairs = new Map<number, number>();
  function pairsSharing(s: number, t: number): number {
    if (s === ERROR_SLOT || t === ERROR_SLOT) return readings;
    const slot = crossing(s, t);
    if (!pairs.has(slot)) pairs.set(slot, sumOfSquares(totalsBy(count, levelsAt(slot).index, levelsAt(slot).levels)));
    return pairs.get(slot)!;
  }
  function weighted(x: Float64Array, y: Float64Array): number {
    let total = 0;
    for (let a = 0; a < x.length; a++) total += count[a] * x[a] * y[a];
    return total;
  }

  // Q = I − Σ uu', with a unit vector u for each modality.
  const units = [0, 1].slice(0, modalities).map((i) => {
    const marks = count.map((_, a) => +((column[a] & 1) === i));
    const length = Math.sqrt(weighted(marks, marks));
    return marks.map((mark) => mark / length);
  });
  const images = slots.map((slot) =>
    units.map((u) => {
      const totals = u.map((x, a) => x * count[a]);
      return slot === ERROR_SLOT ? u : sharedTotals(levelsAt(slot), totals, totals);
    })
  );
  const corners = images.map((image) => image.flatMap((v) => units.map((u) => weighted(u, v))));
  const products = slots.map((): number[] => []);
  slots.forEach((slot, s) => {
    for (let t = 0; t <= s; t++) {
      const across = images[s].reduce((total, v, i) => total + weighted(v, images[t][i]), 0);
      const corner = dot(corners[s], corners[t]);
      products[s][t] = products[t][s] = pairsSharing(slot, slots[t]) - 2 * across + corner;
    }
  });
  return {products, sizes: slots.map((slot) => pairsSharing(slot, slot))};
}

/**
 * The terms to leave out. A variance is identified if its term's covariance pattern is no combination of the others'
 * and the mean's. The error, which comes last, is kept first; then each term in turn if it adds a pattern.
 */
export function aliasesOf(tree: Tree, terms: readonly MixedComponent[]): Alias[] {
  const order = [...terms.slice(-1), ...terms.slice(0, -1)];
  const {products, sizes} = innerProducts(tree, order.map(slotOf));
  const {rows, pivots} = triangulate(
    products,
    sizes.map((size) => ROUNDING * size)
  );
  return order.flatMap((term, t) => {
    if (pivots[t] > 0) return [];
    const shares = new Array<number>(t).fill(0);
    for (let s = t - 1; s >= 0; s--) {
      shares[s] = shares.reduce((rest, share, later) => rest - share * rows[s][later], rows[s][t]);
    }
    const named = shares.map((share, s) => [order[s], Number(share.toFixed(5))] as const);
    return {term, shares: Object.fromEntries(named.filter(([, share]) => share !== 0))};
  });
}

import {triangulate} from "../math/triangular.js";
import {innerProduct, sumOfSquares, weightedDot} from "../math/vectors.js";
import {gather} from "../study/subsets.js";
import {factorsOf, type MixedComponent} from "../study/terms.js";
import {levelTotals, termLevels, type TermLevels} from "./levels.js";
import {modalityOfColumn, type Tree} from "./tree.js";

/**
 * A term that the design cannot tell from other terms. It is left out of the model, and the estimate of each of those
 * others then includes this share of its variance. With no shares, it cannot be told from the mean.
 */
export interface Alias {
  readonly term: MixedComponent;
  readonly shares: Partial<Record<MixedComponent, number>>;
}

/** The inner products are sums of counts, so they are exact to far less than this, and one reading adds far more. */
const ROUNDING = 1e-11;

/**
 * The inner products of the terms' covariance patterns, tr(QVₛQVₜ), where Vₜ = ZₜZₜ' and Q takes out the modality means.
 * `squaredNorms` are tr(VₜVₜ): a product that is tiny beside its size is rounding error.
 */
function innerProducts(tree: Tree, terms: readonly MixedComponent[]): {products: number[][]; squaredNorms: number[]} {
  const {column, cellOf, modalities} = tree;
  const count = new Float64Array(tree.count);
  const known = new Map<TermLevels, number>();
  /** tr(VₛVₜ): the ordered pairs of readings that share an effect of both terms. */
  function pairsSharing(s: MixedComponent, t: MixedComponent): number {
    if (s === "error" || t === "error") return cellOf.length;
    const levels = termLevels(tree, [...factorsOf(s), ...factorsOf(t)]);
    return known.get(levels) ?? known.set(levels, sumOfSquares(levelTotals(levels, count))).get(levels)!;
  }
  const weighted = (x: Float64Array, y: Float64Array): number => weightedDot(count, x, y);

  // Q = I − Σ uu', with a unit vector u for each modality. So tr(QVₛQVₜ) has three parts: tr(VₛVₜ); less twice the
  // products `across` the `images` Vₛu and Vₜu; plus those of the `corners` u'Vₛu and u'Vₜu, over all pairs of the u.
  const [units, totals] = [0, 0].map(() => Array.from({length: modalities}, () => new Float64Array(count.length)));
  const readings = [0, 0];
  for (let a = 0; a < count.length; a++) readings[modalityOfColumn(column[a])] += count[a];
  for (let a = 0; a < count.length; a++) {
    const i = modalityOfColumn(column[a]);
    units[i][a] = 1 / Math.sqrt(readings[i]);
    totals[i][a] = units[i][a] * count[a];
  }
  const images = terms.map((term) => {
    if (term === "error") return units;
    const levels = termLevels(tree, factorsOf(term));
    return totals.map((own) => gather(levelTotals(levels, own), levels.index));
  });
  const corners = images.map((image) => image.flatMap((v) => units.map((u) => weighted(u, v))));
  const products = terms.map((): number[] => []);
  terms.forEach((term, s) => {
    for (let t = 0; t <= s; t++) {
      const across = images[s].reduce((total, v, i) => total + weighted(v, images[t][i]), 0);
      const corner = innerProduct(corners[s], corners[t]);
      products[s][t] = products[t][s] = pairsSharing(term, terms[t]) - 2 * across + corner;
    }
  });
  return {products, squaredNorms: terms.map((term) => pairsSharing(term, term))};
}

/**
 * The terms to leave out. A variance is identified if its term's covariance pattern is no combination of the others'
 * and the mean's. The error, which comes last, is kept first; then each term in turn if it adds a pattern.
 */
export function aliasesOf(tree: Tree, terms: readonly MixedComponent[]): Alias[] {
  const order = [...terms.slice(-1), ...terms.slice(0, -1)];
  const {products, squaredNorms} = innerProducts(tree, order);
  const {rows, pivots} = triangulate(
    products,
    squaredNorms.map((size) => ROUNDING * size)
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

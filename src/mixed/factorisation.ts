import {floats} from "../math/arrays.js";
import {oncePer} from "../math/once.js";
import {invert, lessSandwich, times, timesRow} from "../math/symmetric.js";
import {dot} from "../math/vectors.js";
import {factorsOf, MIXED_COMPONENTS, type MixedComponent} from "../study/terms.js";
import {Cases, type ByTerm} from "./cases.js";
import {depthOf, isBelow, type Depth} from "./levels.js";
import {modalityOfColumn, readerOfColumn, type Group, type Tree} from "./tree.js";

/**
 * A group's working storage. Its readings are summed up as one `estimate` of the mean of each of its columns. In the
 * derivation, Sₖ is the precision of a case, and G the covariance that the group's own terms give to its columns.
 */
interface Block {
  readonly group: Group;
  readonly children: readonly Block[];
  /** For each pair of its columns, their place in `LIKENESSES`. An entry of G depends on nothing else. */
  readonly likeness: Uint8Array;
  /** (ΣSₖ)⁻¹, over its cases or its clusters: the covariance of the estimate, given the group's own effects. */
  readonly within: Float64Array;
  /** (`within` + G)⁻¹: the precision of the estimate, given only its parent's effects. */
  readonly precision: Float64Array;
  readonly estimate: Float64Array;
  /** The precision times the estimate: what the group passes to its parent. The pass down uses it as scratch. */
  readonly weighted: Float64Array;
  /** The predicted mean of each column: its modality's mean, and the effects of this group and of those above it. */
  readonly predicted: Float64Array;
}

function blockOf(group: Group): Block {
  const m = group.columns.length;
  const [within, precision, estimate, weighted, predicted] = [m * m, m * m, m, m, m].map(floats);
  return {
    group,
    children: group.children.map(blockOf),
    likeness: likenessesIn(group),
    within,
    precision,
    estimate,
    weighted,
    predicted
  };
}

/** What two columns of a group can have in common. */
const LIKENESSES = [[], ["modality"], ["reader"], ["reader", "modality"]];

const likenessesIn = oncePer(({columns}: Group): Uint8Array => {
  const m = columns.length;
  const likeness = new Uint8Array(m * m);
  for (let a = 0; a < m; a++) {
    for (let b = 0; b < m; b++) {
      const isSameReader = readerOfColumn(columns[a]) === readerOfColumn(columns[b]);
      likeness[a * m + b] = 2 * +isSameReader + +(modalityOfColumn(columns[a]) === modalityOfColumn(columns[b]));
    }
  }
  return likeness;
});

/** A number for each likeness, at each depth that has groups. */
type ByLikeness = Record<Group["depth"], Float64Array>;

/** For each likeness, the terms of a depth whose effect two such columns share. */
function sharedAt(depth: Group["depth"]): MixedComponent[][] {
  const terms = MIXED_COMPONENTS.filter((term) => term !== "error" && depthOf(factorsOf(term)) === depth);
  return LIKENESSES.map((same) =>
    terms.filter((term) => factorsOf(term).every((f) => f === depth || same.includes(f)))
  );
}

const SHARED_TERMS = {study: sharedAt("study"), cluster: sharedAt("cluster")};

/** A vector over the cells. If it is constant on each column of a cluster, cell a has the value `values[levelOf[a]]`. */
export interface Vector {
  readonly values: Float64Array;
  readonly levelOf: Int32Array | null;
}

const ZEROS = Object.fromEntries(MIXED_COMPONENTS.map((term) => [term, 0])) as ByTerm;

/** Adds ± XY' to the lower triangle of `products`. X and Y have `count` rows of length m. */
function addRowProducts(
  products: Float64Array,
  sign: number,
  X: Float64Array,
  Y: Float64Array,
  count: number,
  m: number
): void {
  for (let s = 0; s < count; s++) {
    for (let t = 0; t <= s; t++) {
      let total = 0;
      for (let a = 0; a < m; a++) total += X[s * m + a] * Y[t * m + a];
      products[s * count + t] += sign * total;
    }
  }
}

export function zeroByTerm(): ByTerm {
  return {...ZEROS};
}

/**
 * The covariance V of a study's cell means, factored up its tree: each case passes a small matrix to its cluster, and
 * each cluster one to the study. With X the modality means and P = V⁻¹ − V⁻¹X(X'V⁻¹X)⁻¹X'V⁻¹, a pass down again gives
 * Px, or tr(PZZ') for every term. The cost is linear in the cases and in the clusters. See docs/clusters.md#factorisation.
 */
export class Factorisation {
  private readonly cases: Cases;
  private readonly root: Block;
  /** (X'V⁻¹X)⁻¹. */
  private readonly meanCovariance: Float64Array;
  private readonly residuals: Float64Array;
  /** Room for three matrices of the root's size. */
  private readonly matrices: Float64Array[];

  constructor(private readonly tree: Tree) {
    this.cases = new Cases(tree);
    this.root = blockOf(tree.root);
    this.meanCovariance = new Float64Array(tree.modalities ** 2);
    this.residuals = new Float64Array(tree.column.length);
    this.matrices = [0, 0, 0].map(() => new Float64Array(tree.root.columns.length ** 2));
  }

  /**
   * Factors V for these variances. Returns log |V| + log |X'V⁻¹X|, or NaN if rounding defeats it. If only terms at or
   * above the depth `from` have changed since the last call, the work below it is kept; the result is then meaningless.
   */
  factor(variances: ByTerm, from: Depth = "case"): number {
    const [study, cluster] = [SHARED_TERMS.study, SHARED_TERMS.cluster].map((lists) =>
      Float64Array.from(lists, (terms) => terms.reduce((total, term) => total + variances[term], 0))
    );
    const logDeterminant = this.factorBlock(this.root, variances, {study, cluster}, from);
    const {group, precision} = this.root;
    const modality = group.columns.map(modalityOfColumn);
    const [{modalities}, m] = [this.tree, modality.length];
    const information = this.meanCovariance.fill(0);
    for (let a = 0; a < m; a++)
      for (let b = 0; b < m; b++) information[modality[a] * modalities + modality[b]] += precision[a * m + b];
    return logDeterminant + invert(information, modalities);
  }

  private factorBlock(
    {group, children, likeness, within, precision}: Block,
    variances: ByTerm,
    covariances: ByLikeness,
    from: Depth
  ): number {
    const {columns, depth} = group;
    const m = columns.length;
    let logDeterminant = 0;
    if (isBelow(from, depth)) {
      // The precisions of its cases, or of its clusters, add up. Their sum is the inverse of `within`.
      logDeterminant += this.cases.factor(group, variances, within.fill(0));
      for (const child of children) {
        logDeterminant += this.factorBlock(child, variances, covariances, from);
        const {inParent} = child.group;
        for (let a = 0, n = inParent.length; a < n; a++) {
          for (let b = 0; b <= a; b++) within[inParent[a] * m + inParent[b]] += child.precision[a * n + b];
        }
      }
      logDeterminant += invert(within, m);
    }
    const G = covariances[depth];
    for (let e = 0; e < m * m; e++) precision[e] = within[e] + G[likeness[e]];
    return logDeterminant + invert(precision, m);
  }

  /** Sets `result` to Px. Returns the modality means of x by generalised least squares. */
  project(x: Float64Array, result: Float64Array): Float64Array {
    this.passUp(this.root, x, result);
    const totals = this.totalsByModality(this.root.weighted);
    const means = times(this.meanCovariance, totals, new Float64Array(totals.length));
    this.passDownFrom(means, x, result);
    return means;
  }

  /**
   * The weights on the cell means that give a contrast c of the modality means: V⁻¹Xb, where b = (X'V⁻¹X)⁻¹c. A pass
   * down from the means m gives V⁻¹(x − Xm), so it gives these weights for x = 0 and m = −b.
   */
  weightsOf(contrast: Float64Array): Float64Array {
    const [zeros, weights] = [0, 0].map(() => new Float64Array(this.residuals.length));
    this.passUp(this.root, zeros, weights);
    const means = times(this.meanCovariance, contrast, new Float64Array(contrast.length)).map((x) => -x);
    this.passDownFrom(means, zeros, weights);
    return weights;
  }

  /** Finds each group's estimate of its columns from x. */
  private passUp(block: Block, x: Float64Array, scratch: Float64Array): void {
    const {group, children, within, precision, estimate, weighted} = block;
    const {start, place} = this.tree;
    weighted.fill(0);
    this.cases.solve(group, x, scratch);
    for (let a = start[group.firstCase], end = start[group.endCase]; a < end; a++) weighted[place[a]] += scratch[a];
    for (const child of children) {
      this.passUp(child, x, scratch);
      const {inParent} = child.group;
      for (let a = 0; a < inParent.length; a++) weighted[inParent[a]] += child.weighted[a];
    }
    times(precision, times(within, weighted, estimate), weighted);
  }

  private passDownFrom(means: Float64Array, x: Float64Array, result: Float64Array): void {
    this.root.group.columns.forEach((column, a) => (this.root.predicted[a] = means[modalityOfColumn(column)]));
    this.passDown(this.root, x, result);
  }

  /** `predicted` comes in as the parent's, and gains the group's own effects. The cases then get their residuals. */
  private passDown(block: Block, x: Float64Array, result: Float64Array): void {
    const {group, children, within, precision, estimate, predicted, weighted} = block;
    const {start, place} = this.tree;
    const {residuals} = this;
    for (let a = 0; a < predicted.length; a++) predicted[a] = estimate[a] - predicted[a];
    times(within, times(precision, predicted, weighted), predicted);
    for (let a = 0; a < predicted.length; a++) predicted[a] = estimate[a] - predicted[a];
    for (const child of children) {
      const {inParent} = child.group;
      for (let a = 0; a < inParent.length; a++) child.predicted[a] = predicted[inParent[a]];
      this.passDown(child, x, result);
    }
    for (let a = start[group.firstCase], end = start[group.endCase]; a < end; a++)
      residuals[a] = x[a] - predicted[place[a]];
    this.cases.solve(group, residuals, result);
  }

  /**
   * x'Py for every pair of some vectors, with no pass down. It is a sum over the levels of the tree, as a total sum of
   * squares is that within groups plus that between them: each level adds the weighted product of the two vectors'
   * departures from its own estimate. A vector that is constant on each column of a cluster has no such departure there.
   */
  products(vectors: readonly Vector[]): number[][] {
    const [{modalities}, count, m] = [this.tree, vectors.length, this.root.group.columns.length];
    const products = new Float64Array(count * count);
    const passed = this.addProducts(this.root, vectors, products);
    const [totals, means] = [floats(count * modalities), floats(count * modalities)];
    for (let s = 0; s < count; s++) {
      totals.set(this.totalsByModality(passed.subarray(s * m)), s * modalities);
      timesRow(this.meanCovariance, totals, means, s, modalities);
    }
    addRowProducts(products, -1, totals, means, count, modalities);
    return vectors.map((_, s) => vectors.map((_, t) => products[Math.max(s, t) * count + Math.min(s, t)]));
  }

  /** Adds a group's part to the lower triangle of `products`. Returns what it passes to its parent, in a row for each vector. */
  private addProducts(
    {group, children, within, precision}: Block,
    vectors: readonly Vector[],
    products: Float64Array
  ): Float64Array {
    const {start, place} = this.tree;
    const solved = this.residuals;
    const count = vectors.length;
    const m = group.columns.length;
    const from = start[group.firstCase];
    const to = start[group.endCase];
    const totals = floats(count * m);
    const estimates = floats(count * m);
    for (const child of children) {
      const passed = this.addProducts(child, vectors, products);
      const {inParent} = child.group;
      for (let s = 0, at = 0; s < count; s++)
        for (let a = 0; a < inParent.length; a++) totals[s * m + inParent[a]] += passed[at++];
    }
    const isLeaf = children.length === 0;
    for (let s = 0; s < count; s++) {
      const {values, levelOf} = vectors[s];
      if (isLeaf && levelOf) continue;
      this.cases.solve(group, values, solved);
      for (let a = from; a < to; a++) totals[s * m + place[a]] += solved[a];
      for (let t = 0; t <= s; t++)
        if (!vectors[t].levelOf) products[s * count + t] += dot(solved, vectors[t].values, from, to);
      timesRow(within, totals, estimates, s, m);
    }
    addRowProducts(products, -1, totals, estimates, count, m);
    for (let s = 0; s < count; s++) {
      const {values, levelOf} = vectors[s];
      if (isLeaf && levelOf) for (let a = 0; a < m; a++) estimates[s * m + a] = values[levelOf[group.cellOfColumn[a]]];
      timesRow(precision, estimates, totals, s, m);
    }
    addRowProducts(products, 1, totals, estimates, count, m);
    return totals;
  }

  private totalsByModality(byColumn: Float64Array): Float64Array {
    const totals = floats(this.tree.modalities);
    this.root.group.columns.forEach((column, a) => (totals[modalityOfColumn(column)] += byColumn[a]));
    return totals;
  }

  /** tr(PZZ') for each term at or above a depth. */
  traces(to: Depth = "case"): ByTerm {
    const modality = this.root.group.columns.map(modalityOfColumn);
    const [{modalities}, m] = [this.tree, modality.length];
    const [ofRoot, ofChild] = this.matrices;
    for (let a = 0; a < m; a++)
      for (let b = 0; b < m; b++) ofRoot[a * m + b] = this.meanCovariance[modality[a] * modalities + modality[b]];
    const traces = zeroByTerm();
    const sums = {study: floats(LIKENESSES.length), cluster: floats(LIKENESSES.length)};
    this.addTraces(this.root, ofRoot, sums, traces, to);
    for (const child of to === "study" ? [] : this.root.children) {
      const {inParent} = child.group;
      for (let a = 0, n = inParent.length; a < n; a++) {
        for (let b = 0; b < n; b++) ofChild[a * n + b] = ofRoot[inParent[a] * m + inParent[b]];
      }
      this.addTraces(child, ofChild, sums, traces, to);
    }
    for (const depth of ["study", "cluster"] as const) {
      SHARED_TERMS[depth].forEach((terms, likeness) =>
        terms.forEach((term) => (traces[term] += sums[depth][likeness]))
      );
    }
    return traces;
  }

  /**
   * C comes in as the covariance of the errors in the parent's predictions. Then Q = Π − ΠCΠ, where Π is `precision`, is
   * the group's block of P with its cells summed by column, so a term's trace is a sum of entries of Q. And B − BQB,
   * where B is `within`, is the C of the group's own predictions, which goes on down.
   */
  private addTraces(
    {group, likeness, within, precision}: Block,
    C: Float64Array,
    sums: ByLikeness,
    traces: ByTerm,
    to: Depth
  ): void {
    const {columns, depth} = group;
    const m = columns.length;
    const scratch = this.matrices[2];
    lessSandwich(precision, C, m, scratch);
    const own = sums[depth];
    for (let e = 0; e < m * m; e++) own[likeness[e]] += C[e];
    if (!isBelow(to, depth)) return;
    lessSandwich(within, C, m, scratch);
    this.cases.addTraces(group, C, traces);
  }
}

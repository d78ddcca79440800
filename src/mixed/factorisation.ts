import {invert, lessSandwich, times} from "../math/symmetric.js";
import {Cases} from "./cases.js";
import {BY_MODALITY, BY_READER, firstSlot, SLOTS} from "./slots.js";
import type {Group, Tree} from "./tree.js";

/** A group's working storage. Its readings amount to one `estimate` of each column's effect. */
interface Block {
  readonly group: Group;
  readonly children: readonly Block[];
  /** The covariance of that estimate about the group's own effects. */
  readonly within: Float64Array;
  /** The inverse of its covariance about its parent's effects: of `within` plus the group's own terms. */
  readonly precision: Float64Array;
  readonly estimate: Float64Array;
  readonly effects: Float64Array;
  readonly solved: Float64Array;
}

function blockOf(group: Group): Block {
  const m = group.columns.length;
  const [within, precision, estimate, effects, solved] = [m * m, m * m, m, m, m].map((n) => new Float64Array(n));
  return {group, children: group.children.map(blockOf), within, precision, estimate, effects, solved};
}

/** Which of a depth's four slots two columns share: all those whose bits are among the result's. */
function shared(a: number, b: number): number {
  return (a >> 1 === b >> 1 ? BY_READER : 0) + ((a ^ b) & 1 ? 0 : BY_MODALITY);
}

/**
 * The covariance V of a study's cell means, factored up its tree: each case passes a small matrix to its cluster, and
 * each cluster one to the study. With X the modality means and P = V⁻¹ − V⁻¹X(X'V⁻¹X)⁻¹X'V⁻¹, a pass down again gives
 * Px, or tr(PZZ') for every term. The cost is linear in the cases and in the clusters.
 */
export class Factorisation {
  private readonly cases: Cases;
  private readonly root: Block;
  /** (X'V⁻¹X)⁻¹. */
  private readonly meanCovariance: Float64Array;
  private readonly residuals: Float64Array;

  constructor(private readonly tree: Tree) {
    this.cases = new Cases(tree);
    this.root = blockOf(tree.root);
    this.meanCovariance = new Float64Array(tree.modalities ** 2);
    this.residuals = new Float64Array(tree.column.length);
  }

  /** Factors V for the variances in these slots. Returns log |V| + log |X'V⁻¹X|, or NaN if rounding defeats it. */
  factor(variances: Float64Array): number {
    const logDeterminant = this.factorBlock(this.root, variances);
    const {group, precision} = this.root;
    const [I, m] = [this.tree.modalities, group.columns.length];
    const information = this.meanCovariance.fill(0);
    for (let a = 0; a < m; a++) {
      for (let b = 0; b < m; b++)
        information[(group.columns[a] & 1) * I + (group.columns[b] & 1)] += precision[a * m + b];
    }
    return logDeterminant + invert(information, I);
  }

  private factorBlock({group, children, within, precision}: Block, variances: Float64Array): number {
    const {columns, depth} = group;
    const m = columns.length;
    let logDeterminant = this.cases.factor(group, variances, within.fill(0));
    for (const child of children) {
      logDeterminant += this.factorBlock(child, variances);
      const {inParent} = child.group;
      for (let a = 0, n = inParent.length; a < n; a++) {
        for (let b = 0; b <= a; b++) within[inParent[a] * m + inParent[b]] += child.precision[a * n + b];
      }
    }
    logDeterminant += invert(within, m);
    const [plain, modality, reader, both] = variances.subarray(firstSlot(depth));
    const covariance = [plain, plain + modality, plain + reader, plain + modality + reader + both];
    for (let a = 0; a < m; a++) {
      for (let b = 0; b <= a; b++)
        precision[a * m + b] = within[a * m + b] + covariance[shared(columns[a], columns[b])];
    }
    return logDeterminant + invert(precision, m);
  }

  /** Sets `result` to Px. Returns the modality means of x by generalised least squares. */
  project(x: Float64Array, result: Float64Array): Float64Array {
    const {group, solved} = this.root;
    this.gather(this.root, x, result);
    const totals = new Float64Array(this.tree.modalities);
    group.columns.forEach((column, a) => (totals[column & 1] += solved[a]));
    const means = times(this.meanCovariance, totals, new Float64Array(totals.length));
    this.scatterFrom(means, x, result);
    return means;
  }

  /** The weights on the cell means that give a contrast of the modality means. */
  weightsOf(contrast: Float64Array): Float64Array {
    const [zeros, weights] = [0, 0].map(() => new Float64Array(this.residuals.length));
    this.gather(this.root, zeros, weights);
    const means = times(this.meanCovariance, contrast, new Float64Array(contrast.length)).map((x) => -x);
    this.scatterFrom(means, zeros, weights);
    return weights;
  }

  /** Upwards: each group's estimate of its columns from x. */
  private gather(
    {group, children, within, precision, estimate, solved}: Block,
    x: Float64Array,
    scratch: Float64Array
  ) {
    const {start, place} = this.tree;
    solved.fill(0);
    this.cases.solve(group, x, scratch);
    for (let a = start[group.firstCase], end = start[group.endCase]; a < end; a++) solved[place[a]] += scratch[a];
    for (const child of children) {
      this.gather(child, x, scratch);
      const {inParent} = child.group;
      for (let a = 0; a < inParent.length; a++) solved[inParent[a]] += child.solved[a];
    }
    times(precision, times(within, solved, estimate), solved);
  }

  private scatterFrom(means: Float64Array, x: Float64Array, result: Float64Array): void {
    this.root.group.columns.forEach((column, a) => (this.root.effects[a] = means[column & 1]));
    this.scatter(this.root, x, result);
  }

  /** Downwards: `effects` come in as the parent's predicted effects, and become the group's own. */
  private scatter(block: Block, x: Float64Array, result: Float64Array): void {
    const {group, children, within, precision, estimate, effects, solved} = block;
    const {start, place} = this.tree;
    const {residuals} = this;
    for (let a = 0; a < effects.length; a++) effects[a] = estimate[a] - effects[a];
    times(within, times(precision, effects, solved), effects);
    for (let a = 0; a < effects.length; a++) effects[a] = estimate[a] - effects[a];
    for (const child of children) {
      const {inParent} = child.group;
      for (let a = 0; a < inParent.length; a++) child.effects[a] = effects[inParent[a]];
      this.scatter(child, x, result);
    }
    for (let a = start[group.firstCase], end = start[group.endCase]; a < end; a++)
      residuals[a] = x[a] - effects[place[a]];
    this.cases.solve(group, residuals, result);
  }

  /** tr(PZZ') for each slot. */
  traces(): Float64Array {
    const {columns} = this.root.group;
    const [I, m] = [this.tree.modalities, columns.length];
    const [C, ofChild, scratch] = [0, 0, 0].map(() => new Float64Array(m * m));
    for (let a = 0; a < m; a++) {
      for (let b = 0; b < m; b++) C[a * m + b] = this.meanCovariance[(columns[a] & 1) * I + (columns[b] & 1)];
    }
    const traces = new Float64Array(SLOTS);
    this.addTraces(this.root, C, scratch, traces);
    for (const child of this.root.children) {
      const {inParent} = child.group;
      for (let a = 0, n = inParent.length; a < n; a++) {
        for (let b = 0; b < n; b++) ofChild[a * n + b] = C[inParent[a] * m + inParent[b]];
      }
      this.addTraces(child, ofChild, scratch, traces);
    }
    return traces;
  }

  /** C comes in as the covariance of the parent's predicted effects. It becomes P summed by column, and then the group's own. */
  private addTraces({group, within, precision}: Block, C: Float64Array, scratch: Float64Array, traces: Float64Array) {
    const {columns, depth} = group;
    const m = columns.length;
    lessSandwich(precision, C, m, scratch);
    const sums = [0, 0, 0, 0];
    for (let a = 0; a < m; a++) for (let b = 0; b < m; b++) sums[shared(columns[a], columns[b])] += C[a * m + b];
    for (let slot = 0; slot < 4; slot++) {
      for (let kind = 0; kind < 4; kind++) if ((kind & slot) === slot) traces[firstSlot(depth) + slot] += sums[kind];
    }
    lessSandwich(within, C, m, scratch);
    this.cases.addTraces(group, C, traces);
  }
}

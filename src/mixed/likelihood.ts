import {centred, dot, sum} from "../math/vectors.js";
import type {MixedComponent} from "../study/terms.js";
import {Factorisation} from "./factorisation.js";
import {ERROR_SLOT, sharedTotals, slotOf, SLOTS, termLevels, type TermLevels} from "./slots.js";
import type {Tree} from "./tree.js";

/**
 * The restricted likelihood of a list of terms, the error last. `moveTo` sets their variances, and the other methods
 * answer at that point. With Vₜ = ZₜZₜ', the criterion's slope in a variance is tr(PVₜ) − y'PVₜPy.
 */
export class Likelihood {
  private readonly factorisation: Factorisation;
  private readonly slots: number[];
  private readonly levels: (TermLevels | null)[];
  private readonly scores: Float64Array;
  private readonly offset: number;
  /** Py. */
  private readonly projected: Float64Array;
  private readonly working: Float64Array[];
  /** The replicates' own df: the cell means do not hold them. */
  private readonly withinDf: number;
  private readonly constant: number;
  private error = 1;
  private means: Float64Array = new Float64Array(0);

  constructor(
    readonly tree: Tree,
    readonly terms: readonly MixedComponent[]
  ) {
    const {mean, count, readings, modalities} = tree;
    this.factorisation = new Factorisation(tree);
    this.slots = terms.map(slotOf);
    this.levels = this.slots.map((slot) => (slot === ERROR_SLOT ? null : termLevels(tree, slot)));
    this.scores = centred(mean);
    this.offset = sum(mean) / mean.length;
    [this.projected, ...this.working] = Array.from({length: terms.length + 1}, () => new Float64Array(mean.length));
    this.withinDf = readings - mean.length;
    this.constant = count.reduce((total, n) => total + Math.log(n), (readings - modalities) * Math.log(2 * Math.PI));
  }

  /** How many effects each term has. */
  get sizes(): number[] {
    return this.levels.map((term) => term?.levels ?? this.tree.readings);
  }

  /** Returns −2 × the restricted log-likelihood, which is lme4's `REMLcrit`; or NaN if rounding defeats it. */
  moveTo(variances: readonly number[]): number {
    const bySlot = new Float64Array(SLOTS);
    this.slots.forEach((slot, t) => (bySlot[slot] = variances[t]));
    const error = (this.error = bySlot[ERROR_SLOT]);
    const logDeterminant = this.factorisation.factor(bySlot) + this.withinDf * Math.log(error);
    this.means = this.factorisation.project(this.scores, this.projected);
    return this.constant + logDeterminant + dot(this.scores, this.projected) + this.tree.withinCells / error;
  }

  /** tr(PVₜ). */
  traces(): number[] {
    const traces = this.factorisation.traces();
    traces[ERROR_SLOT] += this.withinDf / this.error;
    return this.slots.map((slot) => traces[slot]);
  }

  /** y'PVₜPy, whose expectation is the trace. */
  squares(): number[] {
    const squares = this.loadings(this.projected);
    return squares.with(-1, squares.at(-1)! + this.tree.withinCells / this.error ** 2);
  }

  /** y'PVₛPVₜPy: the average information of Gilmour, Thompson and Cullis (1995), which stands in for the Hessian. */
  averageInformation(): number[][] {
    const vectors = this.spread(this.projected);
    const solved = new Float64Array(this.scores.length);
    const information = vectors.map(() => new Array<number>(vectors.length));
    vectors.forEach((vector, s) => {
      this.factorisation.project(vector, solved);
      for (let t = 0; t <= s; t++) information[s][t] = information[t][s] = dot(solved, vectors[t]);
    });
    information.at(-1)![vectors.length - 1] += this.tree.withinCells / this.error ** 3;
    return information;
  }

  /** The mean, or the first modality's less the second's, and what a unit of each variance adds to its variance. */
  meanEffect(): {value: number; loadings: number[]} {
    const [first, second = -this.offset] = this.means;
    const contrast = Float64Array.of(1, -1).subarray(0, this.tree.modalities);
    return {value: first - second, loadings: this.loadings(this.factorisation.weightsOf(contrast))};
  }

  /** x'Vₜx. */
  private loadings(x: Float64Array): number[] {
    return this.spread(x).map((vector) => dot(x, vector));
  }

  /** Vₜx, in storage that the next call overwrites. */
  private spread(x: Float64Array): Float64Array[] {
    const {count} = this.tree;
    return this.levels.map((term, t) => {
      const result = this.working[t];
      if (term) return sharedTotals(term, x, result);
      for (let a = 0; a < x.length; a++) result[a] = x[a] / count[a];
      return result;
    });
  }
}

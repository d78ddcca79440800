import {centred, dot, sum, sumOfSquares, totalsBy} from "../math/vectors.js";
import type {Readings} from "../study/design.js";
import {factorsOf, type MixedComponent} from "../study/terms.js";
import {Factorisation, zeroByTerm} from "./factorisation.js";
import {levelTotals, sharedTotals, termLevels, type TermLevels} from "./levels.js";
import {treeOf, type Tree} from "./tree.js";

/**
 * The restricted likelihood of a list of terms, the error last. `moveTo` sets their variances, and the other methods
 * answer at that point. With Vₜ = ZₜZₜ', the criterion's slope in a variance is tr(PVₜ) − y'PVₜPy.
 *
 * The factorisation sees only the cells' means, y. Replicates add a sum of squares within the cells, which bears on the
 * error variance alone.
 */
export class Likelihood {
  private readonly tree: Tree;
  private readonly factorisation: Factorisation;
  /** Null for the error. */
  private readonly levels: (TermLevels | null)[];
  /** The cells' means are y + offset. A large offset would cost digits. */
  private readonly y: Float64Array;
  private readonly offset: number;
  private readonly withinSumOfSquares: number = 0;
  private readonly withinDf: number;
  private readonly constant: number;
  /** Py, and room for a vector for each term. */
  private readonly projected: Float64Array;
  private readonly working: Float64Array[];
  private errorVariance = 1;
  private modalityMeans: Float64Array = new Float64Array(0);

  constructor(
    {design, scores}: Readings,
    readonly terms: readonly MixedComponent[]
  ) {
    const tree = (this.tree = treeOf(design));
    const {count, cellOf} = tree;
    this.factorisation = new Factorisation(tree);
    this.levels = terms.map((term) => (term === "error" ? null : termLevels(tree, factorsOf(term))));
    this.offset = sum(scores) / scores.length;
    const deviations = centred(scores);
    const y = (this.y = totalsBy(deviations, cellOf, count.length));
    this.constant = (scores.length - tree.modalities) * Math.log(2 * Math.PI);
    for (let a = 0; a < y.length; a++) {
      y[a] /= count[a];
      if (count[a] > 1) this.constant += Math.log(count[a]);
    }
    for (let n = 0; n < scores.length; n++) this.withinSumOfSquares += (deviations[n] - y[cellOf[n]]) ** 2;
    this.withinDf = scores.length - y.length;
    [this.projected, ...this.working] = Array.from({length: terms.length + 1}, () => new Float64Array(y.length));
  }

  /** How many effects each term has. */
  get sizes(): number[] {
    return this.levels.map((term) => term?.levels ?? this.tree.cellOf.length);
  }

  /** A rough scale for the variances: that of readings about their case's mean in their modality, or else of all readings. */
  get scatter(): number {
    const {y, tree, withinSumOfSquares} = this;
    const cases = termLevels(tree, ["case", "modality"]);
    const [totals, sizes] = [y, new Float64Array(y.length).fill(1)].map((x) => levelTotals(cases, x));
    let within = withinSumOfSquares;
    for (let a = 0; a < y.length; a++) within += (y[a] - totals[cases.index[a]] / sizes[cases.index[a]]) ** 2;
    const [total, readings] = [sumOfSquares(centred(y)) + withinSumOfSquares, tree.cellOf.length];
    return within > 1e-20 * total ? within / (readings - cases.levels) : total / readings;
  }

  private factor(variances: readonly number[]): number {
    const byTerm = zeroByTerm();
    this.terms.forEach((term, t) => (byTerm[term] = variances[t]));
    this.errorVariance = byTerm.error;
    return this.factorisation.factor(byTerm) + this.withinDf * Math.log(byTerm.error);
  }

  /** Returns −2 × the restricted log-likelihood, which is lme4's `REMLcrit`; or NaN if rounding defeats it. */
  moveTo(variances: readonly number[]): number {
    const logDeterminant = this.factor(variances);
    this.modalityMeans = this.factorisation.project(this.y, this.projected);
    return this.constant + logDeterminant + dot(this.y, this.projected) + this.withinSumOfSquares / this.errorVariance;
  }

  /** tr(PVₜ). It needs no scores, so it can be had at other variances; but `moveTo` must then come before any other method. */
  traces(at?: readonly number[]): number[] {
    if (at) this.factor(at);
    const traces = this.factorisation.traces();
    traces.error += this.withinDf / this.errorVariance;
    return this.terms.map((term) => traces[term]);
  }

  /** y'PVₜPy, whose expectation is the trace. */
  squares(): number[] {
    const squares = this.loadings(this.projected);
    return squares.with(-1, squares.at(-1)! + this.withinSumOfSquares / this.errorVariance ** 2);
  }

  /** y'PVₛPVₜPy: the average information of Gilmour, Thompson and Cullis (1995), which stands in for the Hessian. */
  averageInformation(): number[][] {
    const lower = this.factorisation.products(
      this.terms.map((term, t) => ({
        values: this.timesPattern(this.levels[t], this.projected, this.working[t]),
        isByColumn: term !== "error" && !factorsOf(term).includes("case")
      }))
    );
    const information = lower.map((_, s) => lower.map((_, t) => (t <= s ? lower[s][t] : lower[t][s])));
    information.at(-1)![lower.length - 1] += this.withinSumOfSquares / this.errorVariance ** 3;
    return information;
  }

  /** The mean, or the first modality's less the second's, and what a unit of each variance adds to its variance. */
  meanEffect(): {value: number; loadings: number[]} {
    const [first, second = -this.offset] = this.modalityMeans;
    const contrast = Float64Array.of(1, -1).subarray(0, this.tree.modalities);
    return {value: first - second, loadings: this.loadings(this.factorisation.weightsOf(contrast))};
  }

  /** x'Vₜx. */
  private loadings(x: Float64Array): number[] {
    return this.levels.map((term) =>
      term ? sumOfSquares(levelTotals(term, x)) : dot(x, this.timesPattern(null, x, this.working[0]))
    );
  }

  /** Sets `result` to Vₜx. */
  private timesPattern(term: TermLevels | null, x: Float64Array, result: Float64Array): Float64Array {
    if (term) return sharedTotals(term, x, result);
    const {count} = this.tree;
    for (let a = 0; a < x.length; a++) result[a] = x[a] / count[a];
    return result;
  }
}

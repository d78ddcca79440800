import {floats} from "../math/arrays.js";
import {centred, dot, sum, sumOfSquares, totalsBy} from "../math/vectors.js";
import type {Readings} from "../study/design.js";
import {gather} from "../study/subsets.js";
import {factorsOf, type MixedComponent} from "../study/terms.js";
import {Factorisation, zeroByTerm, type Vector} from "./factorisation.js";
import {isBelow, levelTotals, termLevels, type Depth, type TermLevels} from "./levels.js";
import {treeOf, type Tree} from "./tree.js";

/** The step of a difference quotient, as a share of a mean square. */
const STEP = 1e-4;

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
  /** Py. */
  private readonly projected: Float64Array;
  /** Room for a value for each level of each term, and for the same spread over the cells. */
  private readonly totals: Float64Array[];
  private readonly expanded: Float64Array[] = [];
  private hasTotals = false;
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
    this.projected = floats(y.length);
    this.totals = this.levels.map((term) => floats(term?.levels ?? y.length));
  }

  /** How many effects each term has. */
  get effectCounts(): number[] {
    return this.levels.map((term) => term?.levels ?? this.tree.cellOf.length);
  }

  /** A rough scale for the variances: that of readings about their case's mean in their modality, or the total if that is zero. */
  get scatter(): number {
    const {y, tree, withinSumOfSquares} = this;
    const cases = termLevels(tree, ["case", "modality"]);
    const [totals, cells] = [y, new Float64Array(y.length).fill(1)].map((x) => levelTotals(cases, x));
    let within = withinSumOfSquares;
    for (let a = 0; a < y.length; a++) within += (y[a] - totals[cases.index[a]] / cells[cases.index[a]]) ** 2;
    const [total, readings] = [sumOfSquares(centred(y)) + withinSumOfSquares, tree.cellOf.length];
    return within > 1e-20 * total ? within / (readings - cases.levels) : total / readings;
  }

  private factor(variances: readonly number[], from?: Depth): number {
    const byTerm = zeroByTerm();
    this.terms.forEach((term, t) => (byTerm[term] = variances[t]));
    this.errorVariance = byTerm.error;
    return this.factorisation.factor(byTerm, from) + this.withinDf * Math.log(byTerm.error);
  }

  /** Returns −2 × the restricted log-likelihood, which is lme4's `REMLcrit`; or NaN if rounding defeats it. */
  moveTo(variances: readonly number[]): number {
    const logDeterminant = this.factor(variances);
    this.hasTotals = false;
    this.modalityMeans = this.factorisation.project(this.y, this.projected);
    return this.constant + logDeterminant + dot(this.y, this.projected) + this.withinSumOfSquares / this.errorVariance;
  }

  /** tr(PVₜ). */
  traces(to?: Depth): number[] {
    const traces = this.factorisation.traces(to);
    traces.error += this.withinDf / this.errorVariance;
    return this.terms.map((term) => traces[term]);
  }

  /**
   * The derivation's F, tr(PVₛPVₜ), at the present variances `at`. It is minus the slope of tr(PVₜ) in variance s, which difference quotients
   * give to about four digits. `moveTo` must come next, before any other method.
   */
  expectedInformation(at: readonly number[], onStep?: () => void): {traces: number[]; information: number[][]} {
    const {terms, effectCounts} = this;
    const traces = this.traces();
    const depths = this.levels.map((term) => term?.depth ?? "case");
    const slopes: number[][] = [];
    // The study's terms are moved first, then the clusters', then the cases', so that each can reuse the work below it.
    for (const s of [...terms.keys()].sort((a, b) => +isBelow(depths[a], depths[b]) - +isBelow(depths[b], depths[a]))) {
      onStep?.();
      const step = STEP * Math.max(at[s], effectCounts[s] / traces[s] / 10);
      this.factor(at.with(s, at[s] + step), depths[s]);
      slopes[s] = this.traces(depths[s]).map((trace, t) => (traces[t] - trace) / step);
    }
    // The matrix is symmetric. An entry comes from the deeper term's step, or else from the smaller trace, which has less rounding error.
    const isOwn = (s: number, t: number): boolean =>
      depths[s] === depths[t] ? traces[t] < traces[s] : isBelow(depths[s], depths[t]);
    return {traces, information: slopes.map((row, s) => row.map((slope, t) => (isOwn(s, t) ? slope : slopes[t][s])))};
  }

  /** y'PVₜPy, whose expectation is the trace. */
  squares(): number[] {
    const squares = this.squaresOf(this.projected, this.projectedTotals());
    return squares.with(-1, squares.at(-1)! + this.withinSumOfSquares / this.errorVariance ** 2);
  }

  /** y'PVₛPVₜPy: the average information of Gilmour, Thompson and Cullis (1995), which stands in for the Hessian. */
  averageInformation(): number[][] {
    const vectors = this.projectedTotals().map((totals, t): Vector => {
      const levels = this.levels[t];
      if (!levels) return {values: totals, levelOf: null};
      return levels.depth === "case"
        ? {values: gather(totals, levels.index, (this.expanded[t] ??= floats(this.y.length))), levelOf: null}
        : {values: totals, levelOf: levels.index};
    });
    const information = this.factorisation.products(vectors);
    information.at(-1)![information.length - 1] += this.withinSumOfSquares / this.errorVariance ** 3;
    return information;
  }

  /** The mean, or the first modality's less the second's, and what a unit of each variance adds to its variance. */
  meanEffect(): {value: number; loadings: number[]} {
    const [first, second = -this.offset] = this.modalityMeans;
    const contrast = Float64Array.of(1, -1).subarray(0, this.tree.modalities);
    const weights = this.factorisation.weightsOf(contrast);
    this.hasTotals = false;
    return {value: first - second, loadings: this.squaresOf(weights, this.totalsOf(weights))};
  }

  /** The `totalsOf` Py. */
  private projectedTotals(): Float64Array[] {
    if (!this.hasTotals) this.totalsOf(this.projected);
    this.hasTotals = true;
    return this.totals;
  }

  /** Zₜ'x for each term, and Vₜx for the error. The next call overwrites them. */
  private totalsOf(x: Float64Array): Float64Array[] {
    const {count} = this.tree;
    const ofError = this.totals.at(-1)!;
    for (let a = 0; a < x.length; a++) ofError[a] = x[a] / count[a];
    this.levels.forEach((term, t) => term && levelTotals(term, x, this.totals[t].fill(0)));
    return this.totals;
  }

  /** x'Vₜx for each term, from the `totalsOf` x. */
  private squaresOf(x: Float64Array, totals: readonly Float64Array[]): number[] {
    return totals.map((own, t) => dot(own, this.levels[t] ? own : x));
  }
}

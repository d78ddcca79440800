import {isBetween, unsharedVariance, type Comparison} from "../../agreement/comparisons.js";
import type {VariancePart} from "../../agreement/intervals/parts.js";
import {formatCount} from "../../format/numbers.js";
import {contains, factorsOf, type ByComponent, type Component} from "../../study/terms.js";
import {fieldError, type Printed, type PrintedColumn} from "./figures.js";
import {sumOfRounded, type Rounded} from "./rounding.js";
import {crossedDf} from "./size.js";

/** The size of a fully crossed study. */
export interface Crossing {
  reader: number;
  case: number;
  modality: number;
  /** The observations that the table was fitted to: scores, or differences. */
  observations: number;
}

/** A paper's table of variance components or of mean squares. */
export interface PrintedModel {
  kind: "variance components" | "mean squares";
  components: Component[];
  /** The table is of the differences themselves, and not of the scores. */
  isOfDifferences: boolean;
  /** What it gives limits for, the likeliest first. */
  comparisons: Comparison[];
  /** Absent if readings are missing, or the counts were not given. */
  crossing?: Crossing;
  /** Σ coefficient × component. */
  sumOf(coefficients: ByComponent): Rounded;
}

/** Whether the expected mean square of `inner` holds the variance of `outer`. */
function meanSquareHolds(inner: Component, outer: Component): boolean {
  return inner === outer || outer === "error" || (inner !== "error" && contains(outer, inner));
}

/** How many effects a source has in a fully crossed study. */
function effectsOf(source: Component, crossing: Crossing): number {
  if (source === "error") return crossing.observations;
  return factorsOf(source).reduce((count, factor) => count * crossing[factor as keyof Crossing], 1);
}

/**
 * The weights on the mean squares whose expectation is Σ coefficient × component. A mean square's expectation holds each
 * component that involves its source, times the observations behind one of that component's effects.
 */
function meanSquareWeights(components: readonly Component[], coefficients: ByComponent, crossing: Crossing): number[] {
  const weights: number[] = [];
  for (const source of components) {
    const earlier = weights.reduce((sum, weight, i) => sum + (meanSquareHolds(components[i], source) ? weight : 0), 0);
    weights.push(((coefficients[source] ?? 0) * effectsOf(source, crossing)) / crossing.observations - earlier);
  }
  return weights;
}

/** The study's size if it is fully crossed, or else why it is not taken to be. */
function crossingOf({readers, cases, readings, df}: Printed, column: PrintedColumn): Crossing | string {
  const dfOf = (source: "reader" | "case" | "modality"): number | undefined => df?.get(source)?.value;
  const reader = readers ?? (dfOf("reader") ?? -1) + 1;
  const levels = {
    reader,
    case: cases ?? (dfOf("case") ?? -1) + 1,
    modality: column.has("case:modality") ? (dfOf("modality") ?? 1) + 1 : 1
  };
  if (!levels.reader || !levels.case) return "the numbers of readers and cases are not given";
  if (reader < 2 || levels.case < 2) return "a table with rows for readers and cases needs two of each";
  const cells = reader * levels.case * levels.modality;
  const isReplicated = column.size === 4;
  if (df && [...column.keys()].every((source) => df.has(source))) {
    const observations = [...df.values()].reduce((sum, {value}) => sum + value, df.size === 6 ? 2 : 1);
    const isFull = [...df].every(([source, {value}]) => value === (crossedDf(source, levels) ?? value));
    const isWhole = isFull && observations % cells === 0 && observations <= (readings ?? Infinity);
    if (isWhole && (observations > cells || !isReplicated)) return {...levels, observations};
    return "the degrees of freedom are not those of a study in which every reader read every case";
  }
  if (isReplicated) {
    if (readings && readings > cells && readings % cells === 0) return {...levels, observations: readings};
    return "the number of readings does not show that every reader read every case equally often";
  }
  // A two-way table may be of one modality's scores, or of the differences between two.
  if (!readings || readings === cells || (column.size === 3 && readings === 2 * cells)) {
    return {...levels, observations: cells};
  }
  return `${formatCount(readings)} readings are not what a study gives in which every reader reads every case once`;
}

function comparisonsOf({comparison, meanDifference}: Printed, column: PrintedColumn): Comparison[] {
  if (column.size > 4) return ["BRBM", "WRBM", "BRWM", "WRWM"];
  if (column.size === 4) return ["BRWM", "WRWM"];
  if (comparison) return comparison === "BRBM" ? [] : [comparison];
  // Differences between any two readers average zero, so a table that comes with a mean difference is of differences.
  return [meanDifference?.value ? "WRBM" : "BRWM"];
}

/** The model behind a table, or why its mean squares cannot be turned into components. */
export function printedModel(printed: Printed, field: "components" | "meanSquares"): PrintedModel | string | undefined {
  const column = printed[field];
  if (!column) return;
  const kind = field === "components" ? "variance components" : "mean squares";
  const comparisons = comparisonsOf(printed, column);
  if (printed.comparison && !comparisons.includes(printed.comparison)) {
    const needed = printed.comparison === "reference" ? "three" : field === "components" ? "all six" : "all seven";
    throw fieldError(field, `the comparison ${printed.comparison} needs ${needed} ${kind}, not ${column.size}.`);
  }
  const components = [...column.keys()].filter((source) => source !== "modality");
  const values = components.map((source) => column.get(source)!);
  const crossing = crossingOf(printed, column);
  const model = {
    kind,
    components,
    comparisons,
    isOfDifferences: column.size === 3 && comparisons[0] !== "BRWM"
  } as const;
  if (field === "components") {
    const sumOf = (sum: ByComponent): Rounded =>
      sumOfRounded(
        components.map((source) => sum[source] ?? 0),
        values
      );
    return {...model, sumOf, ...(typeof crossing !== "string" && {crossing})};
  }
  for (const count of ["readers", "cases"] as const) {
    if (!printed[count] && !printed.df) throw fieldError(count, `the mean squares need the number of ${count} too.`);
  }
  if (typeof crossing === "string") return crossing;
  return {...model, crossing, sumOf: (sum) => sumOfRounded(meanSquareWeights(components, sum, crossing), values)};
}

/** The coefficients of the variance of a difference. */
export function differenceCoefficients(
  {components, isOfDifferences}: PrintedModel,
  comparison: Comparison
): ByComponent {
  if (isOfDifferences) return Object.fromEntries(components.map((source) => [source, 1]));
  return unsharedVariance(comparison, components);
}

/** The coefficients of the variance of the mean difference, in a fully crossed study. */
export function meanCoefficients(model: PrintedModel, comparison: Comparison, crossing: Crossing): ByComponent {
  if (!model.isOfDifferences && !isBetween("modality", comparison)) return {};
  const ofOne = Object.entries(differenceCoefficients(model, "WRBM")) as [Component, number][];
  return Object.fromEntries(
    ofOne.map(([source, c]) => [source, (c * crossing.modality) / effectsOf(source, crossing)])
  );
}

/** The same sum, with each negative component taken as zero. */
export function withoutNegatives(model: PrintedModel, coefficients: ByComponent): Rounded {
  const kept = model.components.filter((source) => model.sumOf({[source]: 1}).value >= 0);
  const {value, range} = model.sumOf(Object.fromEntries(kept.map((source) => [source, coefficients[source] ?? 0])));
  // Rounding can hide the sign of a component that is near zero, and the authors may have kept or dropped it.
  const hidden = model.components.reduce((sum, source) => {
    const [low, high] = model.sumOf({[source]: coefficients[source] ?? 0}).range;
    return sum + (low < 0 && high > 0 ? (kept.includes(source) ? -low : high) : 0);
  }, 0);
  return {value, range: [range[0], range[1] + hidden]};
}

/** Splits Σ coefficient × component into multiples of the mean squares of a fully crossed study. */
export function crossedParts(model: PrintedModel, coefficients: ByComponent, crossing: Crossing): VariancePart[] {
  const {components} = model;
  const levels = {...crossing};
  const spent = components.reduce((sum, source) => sum + (crossedDf(source, levels) ?? 0), crossing.modality);
  return meanSquareWeights(components, coefficients, crossing).flatMap((weight, i) => {
    const source = components[i];
    const expectation = components
      .filter((outer) => meanSquareHolds(source, outer))
      .map((outer) => [outer, crossing.observations / effectsOf(outer, crossing)]);
    const value = weight * Math.max(0, model.sumOf(Object.fromEntries(expectation)).value);
    return value === 0 ? [] : {source, value, df: crossedDf(source, levels) ?? crossing.observations - spent};
  });
}

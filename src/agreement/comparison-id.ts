import {isBetween, type Comparison} from "./comparisons.js";
import type {Method} from "./methods.js";
import type {Report, Result} from "./report.js";

/** One comparison of particular modalities: a row of the paper's Table 6. */
export interface ComparisonId {
  comparison: Comparison;
  modalities: string[];
}

export function isAbout(a: ComparisonId, b: ComparisonId): boolean {
  return a.comparison === b.comparison && a.modalities.every((name, i) => name === b.modalities[i]);
}

/** Neither of two readers, nor of two replicates, comes first, so their differences have no sign. */
export function isSymmetric({comparison}: Pick<ComparisonId, "comparison">): boolean {
  return !isBetween("modality", comparison);
}

export interface ComparisonResults extends ComparisonId {
  results: Result[];
}

/** A report's results, gathered by comparison. */
export function resultsByComparison({results}: Pick<Report, "results">): ComparisonResults[] {
  const comparisons: ComparisonResults[] = [];
  for (const result of results) {
    const last = comparisons.at(-1);
    if (last && isAbout(last, result)) last.results.push(result);
    else comparisons.push({comparison: result.comparison, modalities: result.modalities, results: [result]});
  }
  return comparisons;
}

export function resultBy(method: Method, {results}: ComparisonResults): Result {
  return results.find((result) => result.method === method)!;
}

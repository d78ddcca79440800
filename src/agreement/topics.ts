import {isBetween, type Comparison} from "./comparisons.js";
import type {Method} from "./methods.js";
import type {Report, Result} from "./report.js";

/** One comparison of particular modalities: a row of the paper's Table 6. */
export interface Topic {
  comparison: Comparison;
  modalities: string[];
}

export function isAbout(a: Topic, b: Topic): boolean {
  return a.comparison === b.comparison && a.modalities.every((name, i) => name === b.modalities[i]);
}

/** Neither of two readers, nor of two replicates, comes first, so their differences have no sign. */
export function isSymmetric({comparison}: Pick<Topic, "comparison">): boolean {
  return !isBetween("modality", comparison);
}

export interface TopicResults extends Topic {
  results: Result[];
}

/** A report's results, gathered by topic. */
export function topicsOf({results}: Pick<Report, "results">): TopicResults[] {
  const topics: TopicResults[] = [];
  for (const result of results) {
    const last = topics.at(-1);
    if (last && isAbout(last, result)) last.results.push(result);
    else topics.push({comparison: result.comparison, modalities: result.modalities, results: [result]});
  }
  return topics;
}

export function resultBy(method: Method, {results}: TopicResults): Result {
  return results.find((result) => result.method === method)!;
}

import {MOMENT_METHODS} from "../anova/tables.js";
import {InputError} from "../study/error.js";
import type {Row} from "../study/rows.js";
import {studyOf, type Study} from "../study/study.js";
import {joined} from "../study/subsets.js";
import {answersOn, type AnswerOptions} from "./answers/answer.js";
import {studyWarnings, comparisonWarnings} from "./checks/warnings.js";
import {consensusOf} from "./consensus.js";
import {withIntervals} from "./intervals/precision.js";
import {checkOptions, type AnalyzeOptions} from "./options.js";
import {refusal} from "./reasons.js";
import type {Answer, Report, Result} from "./report.js";
import {comparisonsIn, modalityPairs} from "./study-comparison.js";
import type {ComparisonId} from "./comparison-id.js";

/**
 * Limits of agreement for a multi-reader multi-case study of any design.
 *
 * Throws an InputError for bad rows or options, and past the size limits. A result that the data cannot support is
 * not an error: it has `estimable: false` and a `reason`.
 *
 * @example
 * const report = analyze(rows, {modalities: ["A", "B"], methods: ["II"]});
 * report.results[0].limits; // BRBM, A minus B: [low, high]
 */
export function analyze(rows: Iterable<Row>, options: AnalyzeOptions = {}): Report {
  checkArguments(rows, options);
  return analyzeStudy(studyOf(rows, options), options);
}

export function checkArguments(rows: unknown, options: AnalyzeOptions): void {
  if (typeof rows !== "object" || rows === null || !(Symbol.iterator in rows)) {
    throw new InputError("The rows must be an array, or another iterable, of objects.");
  }
  checkOptions(options);
}

/**
 * `analyze` for a study that is already indexed; the choice of readings and of scale was made then. `onStep` is called
 * at each step of a mixed model's fit, with its comparison.
 */
export function analyzeStudy(study: Study, options: AnswerOptions = {}, onStep?: (id: ComparisonId) => void): Report {
  checkOptions(options);
  const {level = 0.95, intervals = false, confidence = 0.95} = options;
  const levels = {level, confidence};
  const methods = [...new Set(options.methods ?? MOMENT_METHODS)];
  const wantsAnswers =
    options.answers ?? (options.profile || (options.at ?? options.margin ?? options.maxRatio) !== undefined);
  const results: Result[] = [];
  const answers: Answer[] = [];
  const warnings = studyWarnings(study, methods);

  for (const each of comparisonsIn(study, options)) {
    const name = (): ComparisonId => ({comparison: each.comparison, modalities: [...each.modalities]});
    each.onStep = () => onStep?.(name());
    const own = methods.map((method): Result => {
      const fit = each.fitBy(method);
      const estimate = !fit.estimable ? refusal(fit.reason) : intervals ? withIntervals(fit, levels) : fit.estimate;
      return {...name(), method, ...estimate};
    });
    results.push(...own);
    warnings.push(...comparisonWarnings(own, each));
    if (wantsAnswers) answers.push(...answersOn(each, options));
  }

  return {
    schemaVersion: 1,
    study: {
      readings: study.readings,
      readers: study.readers.length,
      cases: study.cases.length,
      modalities: study.modalities.map(({name}) => name),
      ...(study.clusterOf && {clusters: new Set(study.clusterOf).size}),
      ...(study.reference && {reference: study.reference.name})
    },
    setAside: {...study.setAside},
    level,
    ...((intervals || (wantsAnswers && options.intervals !== false)) && {confidence}),
    results,
    ...(wantsAnswers && {answers: answers.sort((a, b) => +b.estimable - +a.estimable)}),
    consensus: modalityPairs(study).map(([a, b]) => consensusOf(joined(a.first, b.first), [a.name, b.name], level)),
    warnings
  };
}

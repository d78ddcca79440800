import {MOMENT_METHODS} from "../anova/tables.js";
import {InputError} from "../study/error.js";
import {interleave} from "../study/pairing.js";
import type {Row} from "../study/rows.js";
import {studyOf, type Study} from "../study/study.js";
import {resultWarnings, studyWarnings} from "./checks/warnings.js";
import {consensusOf} from "./consensus.js";
import {estimateFrom, observationsOf, refusal, solve} from "./estimate.js";
import {precisionOf} from "./intervals/precision.js";
import {checkOptions, type AnalyzeOptions} from "./options.js";
import type {Report, Result} from "./report.js";
import {modalityPairs, readingsByTopic} from "./topic-readings.js";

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
  if (typeof rows !== "object" || rows === null || !(Symbol.iterator in rows)) {
    throw new InputError("The rows must be an array, or another iterable, of objects.");
  }
  checkOptions(options);
  return analyzeStudy(studyOf(rows, options), options);
}

/** `analyze` for a study that is already indexed; the choice of modalities and readers was made then. */
export function analyzeStudy(study: Study, options: AnalyzeOptions = {}): Report {
  checkOptions(options);
  const {level = 0.95, intervals = false, confidence = 0.95} = options;
  const methods = [...new Set(options.methods ?? MOMENT_METHODS)];
  const results: Result[] = [];
  const warnings = studyWarnings(study);

  for (const topic of readingsByTopic(study, options.comparisons)) {
    const {comparison, modalities} = topic;
    if ("reason" in topic) {
      results.push(...methods.map((method) => ({comparison, modalities, method, ...refusal(topic.reason)})));
      continue;
    }
    const observations = observationsOf(topic.setup(), topic.readings.scores);
    const own = methods.map((method): Result => {
      const solution = solve(observations, method);
      const result = {comparison, modalities: [...modalities], method, ...estimateFrom(observations, solution, level)};
      if (!intervals || !solution.estimable || !result.estimable) return result;
      return {...result, ...precisionOf(observations, solution, {level, confidence})};
    });
    results.push(...own);
    warnings.push(...resultWarnings(own, observations));
  }

  return {
    schemaVersion: 1,
    study: {
      readings: study.readings,
      readers: study.readers.length,
      cases: study.cases.length,
      modalities: study.modalities.map(({name}) => name)
    },
    setAside: {...study.setAside},
    level,
    ...(intervals && {confidence}),
    results,
    consensus: modalityPairs(study).map(([a, b]) => consensusOf(interleave(a.first, b.first), [a.name, b.name], level)),
    warnings
  };
}

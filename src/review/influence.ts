import {analyzeStudy} from "../agreement/analyze.js";
import type {AnalyzeOptions} from "../agreement/options.js";
import type {Result} from "../agreement/report.js";
import type {Readings} from "../study/design.js";
import {readerCounts} from "../study/margins.js";
import type {Study} from "../study/study.js";

/** Roughly, the readings that may be analysed again in all: some ten seconds' work. */
const BUDGET = 2e7;
const FEWEST_READERS = 3;

/** The readers to leave out in turn: all of them, or in a very large study the busiest, in sorted order. */
export function readersToLeaveOut({readers, modalities, readings}: Study, isReml: boolean): number[] {
  const J = readers.length;
  const cost = (readings * (1 + J / 50) + (modalities.length * J ** 3) / 200) * (isReml ? 20 : 1);
  const counts = modalities.map(({first}) => readerCounts(first.design));
  const workload = readers.map((_, j) => counts.reduce((total, count) => total + count[j], 0));
  return [...readers.keys()]
    .sort((a, b) => workload[b] - workload[a])
    .slice(0, Math.max(FEWEST_READERS, Math.floor(BUDGET / cost)))
    .sort((a, b) => a - b);
}

function readingsWithout(j: number, {design, scores}: Readings): Readings {
  const start = new Int32Array(design.start.length);
  for (let b = 1, n = 0, kept = 0; b < start.length; b++) {
    for (; n < design.start[b]; n++) if (design.reader[n] !== j) kept++;
    start[b] = kept;
  }
  const keeps = (_: number, n: number) => design.reader[n] !== j;
  return {design: {...design, start, reader: design.reader.filter(keeps)}, scores: scores.filter(keeps)};
}

/** The results that the study would have given without reader `j`. */
export function resultsWithout(j: number, study: Study, options: AnalyzeOptions): Result[] {
  const modalities = study.modalities.map((modality) => ({
    ...modality,
    first: readingsWithout(j, modality.first),
    second: modality.second && readingsWithout(j, modality.second)
  }));
  return analyzeStudy({...study, modalities}, options).results;
}

import {analyzeStudy} from "../agreement/analyze.js";
import type {Interval} from "../math/interval.js";
import type {Readings} from "../study/design.js";
import {readerCounts} from "../study/margins.js";
import type {Study} from "../study/study.js";
import {focusOf, type ReviewSettings} from "./settings.js";

/** The limits that a study would have given without one reader: a pair for each topic, or null if it has none. */
export interface Without {
  /** An index into the study's readers. */
  reader: number;
  limits: (Interval | null)[];
}

/** Roughly, the readings that may be analysed again in all: some ten seconds' work. */
const BUDGET = 2e7;
const FEWEST_READERS = 3;

/** The readers to leave out in turn: all of them, or in a very large study the busiest, in sorted order. */
function readersToLeaveOut({readers, modalities, readings}: Study, isReml: boolean): number[] {
  const J = readers.length;
  const partners = Math.max(1, modalities.length - 1);
  const cost = partners * (readings * (1 + J / 50) + (modalities.length * J ** 3) / 200) * (isReml ? 20 : 1);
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

/** One task for each reader to leave out, so that a caller can show progress between them, or stop. */
export function influenceTasks(study: Study, settings: ReviewSettings): (() => Without)[] {
  const {comparisons, level} = settings;
  const method = focusOf(settings);
  return readersToLeaveOut(study, method === "REML").map((reader) => () => {
    const modalities = study.modalities.map((modality) => ({
      ...modality,
      first: readingsWithout(reader, modality.first),
      second: modality.second && readingsWithout(reader, modality.second)
    }));
    const {results} = analyzeStudy({...study, modalities}, {comparisons, level, methods: [method]});
    return {reader, limits: results.map(({limits}) => limits)};
  });
}

import {ONLY_READER} from "../../study/rows.js";
import {modalityFrom, type Modality, type Study} from "../../study/study.js";
import {kept} from "../../study/subsets.js";
import {countDifferences} from "../compared.js";
import type {Answer, ReaderPair} from "../report.js";
import {comparisonsIn, type StudyComparison} from "../study-comparison.js";

/** With more readers than this there are too many pairs to read, and enough readers to speak for readers in general. */
const MOST_READERS = 4;

/** Two readers of a modality as a study of one reader and two modalities, which take the readers' names. */
export function pairStudyOf(study: Study, modality: string, readers: readonly string[]): Study {
  const {all} = study.modalities.find(({name}) => name === modality)!;
  const modalities = readers.map((name): Modality => {
    const j = study.readers.indexOf(name);
    const {design, scores} = kept(all, (n) => all.design.reader[n] === j);
    const alone = {...design, readers: 1, reader: new Int32Array(scores.length)};
    return modalityFrom(name, {design: alone, scores}, study.replicates);
  });
  const readings = modalities.reduce((count, {all}) => count + all.scores.length, 0);
  return {...study, readers: [ONLY_READER], modalities, readings, warnings: [], reference: undefined};
}

/** A pair as the answer on WRBM in `pairStudyOf`, for whatever words, plots or judges an answer. */
export function pairAsAnswer({readers, ...pair}: ReaderPair): Answer {
  return {...pair, comparison: "WRBM", modalities: readers};
}

export function answerAsPair(answer: Answer): ReaderPair {
  const entries = Object.entries(answer).filter(([key]) => key !== "comparison" && key !== "modalities");
  return {readers: answer.modalities, ...Object.fromEntries(entries)} as ReaderPair;
}

/**
 * BRWM of two to four readers gains Bland and Altman's analysis of each pair: the first reader minus the second. With
 * just two, their concordance is the study's too.
 */
export function withReaderPairs(
  answer: Answer,
  brwm: StudyComparison,
  answerOn: (comparison: StudyComparison) => Answer
): Answer {
  const {study, comparison, modalities, level} = brwm;
  if (comparison !== "BRWM") return answer;
  const present = new Set(brwm.compared().readings.design.reader);
  if (present.size < 2 || present.size > MOST_READERS) return answer;
  const names = study.readers.filter((_, j) => present.has(j));
  const pairs = names.flatMap((first, j) => names.slice(j + 1).map((second) => [first, second]));
  const readerPairs = pairs.map((readers): ReaderPair => {
    const [own] = comparisonsIn(pairStudyOf(study, modalities[0], readers), {comparisons: ["WRBM"], level});
    const pair = answerAsPair(answerOn(own));
    const named = `“${readers[0]}” and “${readers[1]}”`;
    if (pair.estimable) {
      return {...pair, why: `These are Bland and Altman's limits for readers ${named}, and describe those two only.`};
    }
    const reason = `Readers ${named} share fewer than two cases. Have them score the same cases.`;
    return countDifferences(own.compared()) < 2 ? {...pair, reason, why: reason} : pair;
  });
  const ccc = readerPairs.length === 1 && readerPairs[0].indices?.ccc;
  return {...answer, ...(ccc && {indices: {...answer.indices, ccc}}), readerPairs};
}

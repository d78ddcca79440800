import type {Anova} from "../agreement/anova.js";
import {comparedFor} from "../agreement/answers/choice.js";
import {pairStudyOf} from "../agreement/answers/reader-pairs.js";
import type {Report} from "../agreement/report.js";
import {comparisonsIn} from "../agreement/study-comparison.js";
import {isAbout, resultBy, resultsByComparison, type ComparisonId} from "../agreement/comparison-id.js";
import {modelOf} from "../anova/model.js";
import type {TextTable} from "../format/table.js";
import type {Input} from "../input/readings.js";
import type {Design} from "../study/design.js";
import {caseCounts, countPresent, levelCounts, readerCounts, type LevelCounts} from "../study/margins.js";
import type {Study} from "../study/study.js";
import {joined} from "../study/subsets.js";
import {TERMS} from "../study/terms.js";
import type {Analysis, RowGroup} from "./analysis.js";
import {isSameShown, type Shown} from "./pairs.js";
import {HTT_SUBSET} from "./paper/htt.js";
import {quartersOf, type Quarter} from "./quarters.js";
import {answeredIn, answeredPairs} from "./report/answers.js";
import {scatterOf, type Scatter} from "./scatter.js";
import {focusOf, type ReviewSettings} from "./settings.js";

/** The differences that are kept for plots, over all comparisons. Past its share, a comparison is sampled. */
const MOST_PAIRS = 2_000_000;

/** What an answer rests on: every reading that bears on it. */
export interface Ground {
  counts: LevelCounts;
  scatter: Scatter;
  /** The same for each of its pairs of readers. */
  pairs?: (Ground & Shown)[];
}

/** What a comparison's design provides, whatever the scores. */
export interface Facts {
  readers: number;
  cases: number;
  /** The differences of this kind. */
  pairs: number;
  /** How often one reader read one case in both modalities, or twice. Null where the comparison needs no such pair. */
  paired: number | null;
  /** Sets of readers that share no case with each other. */
  groups: number;
  errorDf: number;
}

function factsOf({comparison, regressions, pairs, paired}: Anova): Facts {
  const {design} = regressions;
  const [readers, cases] = [countPresent(readerCounts(design)), countPresent(caseCounts(design))];
  const additiveDf = regressions.of(modelOf(["reader", "case"])).expectation.error;
  const isThreeWay = comparison === "BRBM";
  return {
    readers,
    cases,
    pairs,
    paired: paired ? paired.reader.length : comparison === "BRWM" ? null : pairs,
    // Readers plus cases have one redundant effect in each connected group.
    groups: readers + cases - (design.reader.length - additiveDf),
    errorDf: isThreeWay ? regressions.of(modelOf(TERMS)).expectation.error : additiveDf
  };
}

/** What the paper's methods rest on, for one comparison. */
export interface Detail {
  facts: Facts;
  /** Against the limits of the method in focus. */
  quarters: Quarter[];
}

/** All that the workbench and its report show of one analysis. It is plain data, which a worker can hand over. */
export interface Findings {
  report: Report;
  /** The subgroup that was analysed, if the file has any. */
  subgroup?: string;
  /** The table of all the file's measures or subgroups, if it has several. */
  overview?: TextTable;
  setAside: RowGroup[];
  absent: Analysis["absent"];
  input: Pick<Input, "header" | "columns" | "notes" | "guess" | "hasMeasures">;
  readers: readonly string[];
  /** Two modalities share a design, so that their pairing can be seen; otherwise each has its own. */
  designs: {modalities: string[]; design: Design}[];
  /** One for each of `answeredIn(report)`. */
  grounds: Ground[];
  /** One for each of `resultsByComparison(report)`; null where the study has no readings for it. */
  details: (Detail | null)[];
  /** The file has the modalities and the reader by which the paper's subset of HTT is chosen. */
  resemblesHtt: boolean;
}

function designsOf({modalities}: Study): Findings["designs"] {
  if (modalities.length !== 2) return modalities.map(({name, first}) => ({modalities: [name], design: first.design}));
  const [a, b] = modalities;
  return [{modalities: [a.name, b.name], design: joined(a.first, b.first).design}];
}

function detailsOf({study, report}: Analysis, settings: ReviewSettings): Findings["details"] {
  const topics = resultsByComparison(report);
  return Array.from(comparisonsIn(study, settings), ({comparison, paper, anova}, i) => {
    if ("reason" in paper) return null;
    const {limits} = resultBy(focusOf(settings), topics[i]);
    const most = Math.ceil(MOST_PAIRS / topics.length);
    const quarters = comparison === "reference" ? [] : quartersOf({comparison, readings: paper.readings}, limits, most);
    return {facts: factsOf(anova()), quarters};
  });
}

function groundsOf({study, report}: Analysis): Ground[] {
  const answers = answeredIn(report);
  const groundIn = (own: Study, topic: ComparisonId): Ground => {
    const compared = comparedFor(own, topic);
    return {
      counts: levelCounts(compared.response.design),
      scatter: scatterOf(compared, Math.ceil(MOST_PAIRS / answers.length))
    };
  };
  return answers.map((answer) => ({
    ...groundIn(study, answer),
    pairs: answeredPairs(answer).map(({comparison, modalities, pairIn}) => ({
      comparison,
      modalities,
      pairIn,
      ...groundIn(pairStudyOf(study, pairIn!, modalities), {comparison, modalities})
    }))
  }));
}

/** An estimable answer's place among them. They come first in a report. */
export function placeOfAnswer(answer: ComparisonId, {report}: Findings): number {
  return report.answers!.findIndex((other) => isAbout(other, answer));
}

export function groundOf(answer: Shown, findings: Findings): Ground {
  if (answer.pairIn === undefined) return findings.grounds[placeOfAnswer(answer, findings)];
  return findings.grounds.flatMap(({pairs = []}) => pairs).find((pair) => isSameShown(pair, answer))!;
}

export function findingsOf(
  {rows, header, columns, notes, guess, hasMeasures}: Input,
  analysis: Analysis,
  settings: ReviewSettings
): Findings {
  const {study, report, setAside, absent} = analysis;
  return {
    report,
    subgroup: settings.subgroup,
    setAside,
    absent,
    input: {header, columns, notes, guess, hasMeasures},
    readers: study.readers,
    designs: designsOf(study),
    grounds: groundsOf(analysis),
    details: detailsOf(analysis, settings),
    resemblesHtt:
      HTT_SUBSET.excludeReaders.every((id) => rows.some(({readerID}) => readerID === id)) &&
      HTT_SUBSET.modalities.every((id) => rows.some(({modalityID}) => modalityID === id))
  };
}

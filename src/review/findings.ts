import type {Report} from "../agreement/report.js";
import {readingsByTopic} from "../agreement/topic-readings.js";
import {isSymmetric, resultBy, topicsOf} from "../agreement/topics.js";
import type {Input} from "../input/readings.js";
import type {Design} from "../study/design.js";
import {interleave} from "../study/pairing.js";
import type {Study} from "../study/study.js";
import type {Analysis, RowGroup} from "./analysis.js";
import {factsOf, type Facts} from "./facts.js";
import {observedOf, shareInside, type Observed} from "./observed.js";
import {HTT_SUBSET} from "./paper/htt.js";
import {focusOf, type ReviewSettings} from "./settings.js";
import {bandsOf, trendOf, type Band, type Trend} from "./trend.js";

/** The differences that are kept for plots and checks, over all topics. Past its share, a topic is sampled. */
const MOST_PAIRS = 2_000_000;

/** What the data of one topic show, beside its estimates. */
export interface Detail {
  facts: Facts;
  observed: Observed;
  /** The share of them within the limits of the method in focus; null without limits. */
  inside: number | null;
  trend: Trend;
  bands: Band[];
}

/** All that the workbench and its report show of one analysis. It is plain data, which a worker can hand over. */
export interface Findings {
  report: Report;
  setAside: RowGroup[];
  input: Pick<Input, "header" | "columns" | "notes">;
  readers: readonly string[];
  /** Two modalities share a design, so that their pairing can be seen; otherwise each has its own. */
  designs: {modalities: string[]; design: Design}[];
  /** One for each of `topicsOf(report)`; null where the study has no readings for it. */
  details: (Detail | null)[];
  /** The file has the modalities and the reader by which the paper's subset of HTT is chosen. */
  resemblesHtt: boolean;
}

function designsOf({modalities}: Study): Findings["designs"] {
  if (modalities.length !== 2) return modalities.map(({name, first}) => ({modalities: [name], design: first.design}));
  const [a, b] = modalities;
  return [{modalities: [a.name, b.name], design: interleave(a.first, b.first).design}];
}

function detailsOf({study, report}: Analysis, settings: ReviewSettings): Findings["details"] {
  const topics = topicsOf(report);
  return Array.from(readingsByTopic(study, settings.comparisons), (topic, i) => {
    if ("reason" in topic) return null;
    const facts = factsOf(topic.setup());
    const observed = observedOf(topic, facts.pairs, Math.ceil(MOST_PAIRS / topics.length));
    const {limits} = resultBy(focusOf(settings), topics[i]);
    const symmetric = isSymmetric(topic);
    return {
      facts,
      observed,
      inside: limits && shareInside(observed.difference, limits),
      trend: trendOf(observed, symmetric),
      bands: bandsOf(observed, symmetric, limits)
    };
  });
}

export function findingsOf(
  {rows, header, columns, notes}: Input,
  analysis: Analysis,
  settings: ReviewSettings
): Findings {
  const {study, report, setAside} = analysis;
  return {
    report,
    setAside,
    input: {header, columns, notes},
    readers: study.readers,
    designs: designsOf(study),
    details: detailsOf(analysis, settings),
    resemblesHtt:
      HTT_SUBSET.excludeReaders.every((id) => rows.some(({readerID}) => readerID === id)) &&
      HTT_SUBSET.modalities.every((id) => rows.some(({modalityID}) => modalityID === id))
  };
}

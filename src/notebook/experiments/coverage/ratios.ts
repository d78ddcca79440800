/** The coverage of the interval of the ratio for interchangeability. */
import {interchangeOf} from "../../../agreement/answers/interchange.js";
import {comparedIn} from "../../../agreement/compared.js";
import {NOMINAL} from "../../../agreement/intervals/intervals.js";
import type {Interval} from "../../../math/interval.js";
import {Random} from "../../../simulation/random.js";
import type {Row} from "../../../study/rows.js";
import {studyOf} from "../../../study/study.js";
import {variancesIn, trueValuesOf} from "./intervals.js";
import {scoreIntervals, type Coverage} from "./scores.js";
import {realisticRows, type RealisticStudy} from "./studies.js";

interface RatioSetting extends RealisticStudy {
  /** The mean difference. */
  shift: number;
  /** Half of the readers read in each modality; or each reader reads less than the one before. */
  workloads?: "separate" | "unequal";
}

/** Readers' biases are a seventh, a third and a fifth of their disagreement. The last set had no part in choosing the interval. */
const VARIANCES = [
  {
    shift: 0,
    components: {
      ...{reader: 1, case: 40, "reader:case": 4, "reader:modality": 0.3, "case:modality": 0.8, error: 4},
      ...{cluster: 20, "reader:cluster": 1, "cluster:modality": 0.4}
    }
  },
  {
    shift: 3,
    components: {
      ...{reader: 30, case: 150, "reader:case": 50, "reader:modality": 2, "case:modality": 5, error: 15},
      ...{cluster: 100, "reader:cluster": 15, "cluster:modality": 3, "reader:cluster:modality": 1}
    }
  },
  {
    shift: 1,
    components: {
      ...{reader: 2, case: 60, "reader:case": 2, "reader:modality": 1, "case:modality": 3, error: 10},
      ...{cluster: 30, "reader:cluster": 2, "cluster:modality": 1.5, "reader:cluster:modality": 0.5}
    }
  }
];

const OTHER_DESIGNS = [
  {readers: 10, workloads: "separate"},
  {readers: 10, workloads: "unequal"},
  {readers: 5, replicates: 2, cases: 40}
] as const;

export const RATIO_SETTINGS: readonly RatioSetting[] = VARIANCES.flatMap((variances) =>
  [0, 15].flatMap((clusters) => {
    const usual = {...variances, clusters, cases: 60, replicates: 1, missing: 0.25};
    return [
      ...[3, 5, 8, 15].flatMap((readers) => [
        ...[0, 0.25, 0.5].map((missing) => ({...usual, readers, missing})),
        {...usual, readers, hasReference: true}
      ]),
      ...OTHER_DESIGNS.map((design) => ({...usual, ...design}))
    ];
  })
);

function ratioRows(setting: RatioSetting, random: Random): Row[] {
  const {readers, workloads, shift} = setting;
  const isRead = ({readerID, modalityID}: Row): boolean =>
    workloads === "separate"
      ? Number(readerID) <= readers / 2 === (modalityID === "A")
      : !workloads || random.uniform() < 1 / Number(readerID);
  const rows = realisticRows(setting, random).filter(isRead);
  for (const row of rows) if (row.modalityID === "A") row.score = Number(row.score) + shift;
  return rows;
}

interface RatioCoverage {
  results: Coverage[];
  /** The share of the intervals that lie wholly below the true ratio, and so would call a bound at that ratio met. */
  falselyMet: number;
}

/** Modality A is the baseline. The width is a multiple of the true ratio. */
export function ratioCoverage(setting: RatioSetting, trials: number, seed: number): RatioCoverage {
  const reference = setting.hasReference ? "reference" : undefined;
  const topic = {comparison: reference ?? "BRBM", modalities: ["A", reference ?? "B"]} as const;
  const [across, within] = [topic.comparison, "BRWM" as const].map(
    (comparison) => trueValuesOf(variancesIn(setting), comparison).variance
  );
  const truth = Math.sqrt((across + setting.shift ** 2) / within);
  const intervals: Interval[] = [];
  for (let trial = 0; trial < trials; trial++) {
    const study = studyOf(ratioRows(setting, new Random(seed, trial)), {reference});
    const modalities = [...topic.modalities];
    const [found] = interchangeOf(comparedIn(study, {...topic, modalities}), modalities, NOMINAL.confidence)!;
    if (found.ratio !== null && found.interval) intervals.push(found.interval);
  }
  const falselyMet = intervals.filter(([, high]) => high < truth).length / intervals.length;
  const of = {ratio: scoreIntervals(intervals, truth, truth)};
  return {results: [{comparison: topic.comparison, trials: intervals.length, of}], falselyMet};
}

import {oncePer} from "../math/once.js";
import {generateDesign} from "../simulation/designs.js";
import {Random} from "../simulation/random.js";
import type {Design} from "../study/design.js";
import {levelCounts} from "../study/margins.js";
import {modalityOf} from "../study/subsets.js";
import {chanceOf, UNCALIBRATED, type Calibrations} from "./calibration.js";
import {outlookOf, type Forecast, type Outlook} from "./forecast.js";
import {FEWEST, type PlanSettings, type StudySize} from "./options.js";

export interface Candidate extends StudySize {
  /** If the cases lie in clusters, how many of them are read. */
  clusters?: number;
  readings: number;
  /** Chance can leave a reader or a case with no readings. It then costs nothing, and is in no assignment. */
  unused: {readers: number; cases: number};
  cost: number;
  /** Null if a study this small or sparse gives no intervals. */
  forecast: Forecast | null;
  meetsTarget: boolean;
}

export function designAt({design, readers, cases}: StudySize, settings: PlanSettings): Design {
  const {missing, batchSize, seed, comparison, clusterSize} = settings;
  const both = generateDesign({design, readers, cases, missing, batchSize}, new Random(seed));
  const own = comparison === "BRWM" ? modalityOf(both, 0).design : both;
  return clusterSize > 1 ? {...own, clusterOf: Int32Array.from({length: cases}, (_, k) => k / clusterSize)} : own;
}

type Surveyed = Omit<Candidate, "forecast" | "meetsTarget"> & {outlook: Outlook | null};

const surveysFor = oncePer<PlanSettings, Map<string, Surveyed>>(() => new Map());

/** All that is known of a size before any calibration. It is worked out once in a plan. */
export function surveyAt({design: name, readers, cases}: StudySize, settings: PlanSettings): Surveyed {
  const [surveys, key] = [surveysFor(settings), `${name} ${readers} ${cases}`];
  if (surveys.has(key)) return surveys.get(key)!;
  const size = {design: name, readers, cases};
  const design = designAt(size, settings);
  const [{costs}, used, readings] = [settings, levelCounts(design), design.reader.length];
  const isTooFew = "margin" in settings.target && readers > 1 && used.readers < FEWEST.readers;
  const surveyed = {
    ...size,
    ...(design.clusterOf && {clusters: used.clusters}),
    readings,
    unused: {readers: readers - used.readers, cases: cases - used.cases},
    cost:
      costs.reader * used.readers + costs.cluster! * used.clusters + costs.case * used.cases + costs.reading * readings,
    outlook: isTooFew ? null : outlookOf(design, settings)
  };
  surveys.set(key, surveyed);
  return surveyed;
}

export function candidateAt(size: StudySize, settings: PlanSettings, calibrations?: Calibrations): Candidate {
  const [{outlook, ...study}, {target}] = [surveyAt(size, settings), settings];
  if (!outlook) return {...study, forecast: null, meetsTarget: false};
  const {limitStandardError, halfWidth} = outlook;
  const probability = "margin" in target ? chanceOf(outlook, calibrations?.(size) ?? UNCALIBRATED) : null;
  const isPrecise = "margin" in target ? probability! >= target.probability : halfWidth <= target.halfWidth;
  const meetsTarget = isPrecise && study.readers - study.unused.readers >= settings.minReaders;
  return {...study, forecast: {limitStandardError, halfWidth, probability}, meetsTarget};
}

import {generateDesign, type DesignName} from "../simulation/designs.js";
import {Random} from "../simulation/random.js";
import type {Design} from "../study/design.js";
import {caseCounts, countPresent, readerCounts} from "../study/margins.js";
import {forecastOf, type Forecast} from "./forecast.js";
import type {PlanSettings} from "./options.js";

/** A design at one size. With the plan's settings, it decides every reading. */
export interface StudySize {
  design: DesignName;
  readers: number;
  cases: number;
}

export interface Candidate extends StudySize {
  readings: number;
  /** Chance can leave a reader or a case with no readings. It then costs nothing, and is in no assignment. */
  unused: {readers: number; cases: number};
  cost: number;
  /** Null if a study this small or sparse gives no intervals. */
  forecast: Forecast | null;
  meetsTarget: boolean;
}

export function designAt({design, readers, cases}: StudySize, {missing, batchSize, seed}: PlanSettings): Design {
  return generateDesign({design, readers, cases, missing, batchSize}, new Random(seed));
}

function meets(forecast: Forecast, {target}: PlanSettings): boolean {
  return "margin" in target ? forecast.probability! >= target.probability : forecast.halfWidth <= target.halfWidth;
}

export function candidateAt(size: StudySize, settings: PlanSettings): Candidate {
  const {costs} = settings;
  const design = designAt(size, settings);
  const [readers, cases] = [readerCounts(design), caseCounts(design)].map(countPresent);
  const readings = design.reader.length;
  const forecast = forecastOf(design, settings);
  return {
    ...size,
    readings,
    unused: {readers: size.readers - readers, cases: size.cases - cases},
    cost: costs.reader * readers + costs.case * cases + costs.reading * readings,
    forecast,
    meetsTarget: forecast !== null && meets(forecast, settings)
  };
}

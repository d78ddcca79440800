import {forEachReading, type Readings} from "../study/design.js";
import {generateDesign} from "./designs.js";
import {Random} from "./random.js";
import {drawScores} from "./score-models.js";
import type {SimulationSettings} from "./settings.js";

/** A trial's study, with a new design and new scores, and its stream for any further draws. */
export function drawStudy(settings: SimulationSettings, trial: number): Readings & {random: Random} {
  const random = new Random(settings.seed, trial);
  const design = generateDesign(settings, random);
  return {design, scores: drawScores(settings.model, design, random), random};
}

export interface SimulatedRow {
  readerID: string;
  caseID: string;
  modalityID: "A" | "B";
  score: number;
}

/** A study as rows for `analyze`. The labels are padded so that they sort in order, on which Type III depends. */
export function labelledRows({design, scores}: Readings): SimulatedRow[] {
  const label = (index: number, count: number): string => String(index + 1).padStart(String(count).length, "0");
  const rows: SimulatedRow[] = [];
  forEachReading(design, (j, k, i, n) =>
    rows.push({
      readerID: `reader${label(j, design.readers)}`,
      caseID: `case${label(k, design.cases)}`,
      modalityID: i ? "B" : "A",
      score: scores[n]
    })
  );
  return rows;
}

import {simulatedSdRatio, type Simulated} from "../../../simulation/monte-carlo.js";
import {resultsOf, tallying, type SimulationResult} from "../../../simulation/trials.js";
import {finish} from "../../../simulation/work.js";
import type {PaperSetting} from "./parameter-sets.js";

export interface PaperRun extends PaperSetting {
  results: SimulationResult[];
  /** For BRBM, Type II's CV over that of Type I with the reader first, on the same studies. */
  cvRatio: Simulated | null;
}

/** Runs one of the paper's settings. */
export default function paperRun({set, settings}: PaperSetting): PaperRun {
  const tallies = finish(tallying(settings));
  // Both methods need only some error df, so they estimate the same trials.
  const [second, first] = (["II", "I-reader"] as const).map((name) => tallies[settings.methods.indexOf(name)].ratios);
  return {set, settings, results: resultsOf(settings, tallies), cvRatio: simulatedSdRatio(second, first)};
}

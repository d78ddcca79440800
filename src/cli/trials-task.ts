import type {SimulationSettings} from "../simulation/settings.js";
import type {Tally} from "../simulation/tally.js";
import {tallying} from "../simulation/trials.js";
import {finish} from "../simulation/work.js";

/** The trials of a setting from `first` up to `end`. */
export interface TrialsJob {
  settings: SimulationSettings;
  first: number;
  end: number;
}

export default function runTrials({settings, first, end}: TrialsJob): Tally[] {
  return finish(tallying(settings, first, end));
}

import type {Settings} from "./settings.js";
import type {Tally} from "./tally.js";
import {tallying} from "./trials.js";
import {finish} from "./work.js";

/** The trials of a setting from `first` up to `end`. */
export interface TrialsJob {
  settings: Settings;
  first: number;
  end: number;
}

export default function runTrials({settings, first, end}: TrialsJob): Tally[] {
  return finish(tallying(settings, first, end));
}

/** The simulations that take too long for a build of the site. `npm run coverage` writes them to data/coverage.json. */
import {intervalCoverage} from "./intervals.js";
import {PLAN_SETTINGS, planAccuracy} from "./plans.js";
import {profileCoverage} from "./profile.js";
import {RATIO_SETTINGS, ratioCoverage} from "./ratios.js";
import {MIXED_SETTINGS, PAPER_SETTINGS, PROFILE_SETTINGS} from "./settings.js";
import {VERDICT_SETTINGS, verdictRates} from "./verdicts.js";

interface SimulatedTable<Setting, Found extends object> {
  /** JSON must be able to hold these, and what `simulate` returns. */
  settings: readonly Setting[];
  trials(setting: Setting): number;
  simulate(setting: Setting, trials: number, seed: number): Found;
}

const simulated = <Setting, Found extends object>(table: SimulatedTable<Setting, Found>) => table;

/** To add a table, add an entry here and run `npm run coverage -- NAME`. */
export const TABLES = {
  paper: simulated({settings: PAPER_SETTINGS, trials: () => 1000, simulate: intervalCoverage}),

  mixed: simulated({settings: MIXED_SETTINGS, trials: () => 1000, simulate: intervalCoverage}),

  plans: simulated({settings: PLAN_SETTINGS, trials: () => 1000, simulate: planAccuracy}),

  ratios: simulated({settings: RATIO_SETTINGS, trials: () => 1000, simulate: ratioCoverage}),

  verdicts: simulated({settings: VERDICT_SETTINGS, trials: () => 1000, simulate: verdictRates}),

  // A profile's shares are exact in each trial, so they need fewer trials; but false alarms are counted.
  profile: simulated({
    settings: PROFILE_SETTINGS,
    trials: ({spread, slope}) => (spread === "constant" && slope === 0 ? 1000 : 200),
    simulate: profileCoverage
  })
};

export type TableName = keyof typeof TABLES;

/** A table's rows, as a page gets them from `data/coverage-NAME.json`. */
export type RunsOf<Name extends TableName> =
  (typeof TABLES)[Name] extends SimulatedTable<infer Setting, infer Found>
    ? ({setting: Setting; trials: number} & Found)[]
    : never;

export interface CoverageJob {
  table: TableName;
  setting: unknown;
  trials: number;
  seed: number;
}

const tableOf = (name: TableName): SimulatedTable<unknown, object> => TABLES[name];

export function coverageJobs(table: TableName): CoverageJob[] {
  const {settings, trials} = tableOf(table);
  return settings.map((setting, i) => ({table, setting, trials: trials(setting), seed: i + 1}));
}

/** Short runs of a few settings, kept beside a table. A test repeats them, and so fails when the table is stale. */
export function witnessJobs(table: TableName): CoverageJob[] {
  const jobs = coverageJobs(table);
  const stride = Math.ceil(jobs.length / 6);
  return jobs.filter((_, i) => i % stride === stride >> 1).map((job) => ({...job, trials: 3}));
}

export default function runCoverageJob({table, setting, trials, seed}: CoverageJob): object {
  return {setting, trials, ...tableOf(table).simulate(setting, trials, seed)};
}

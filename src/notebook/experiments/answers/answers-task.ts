import {intervalCoverage, type AnswerCoverage, type IntervalSetting} from "./interval-coverage.js";
import {profileCoverage, type ProfileSetting} from "./profile-coverage.js";
import {MIXED_SETTINGS, PROFILE_SETTINGS, READER_SETTINGS} from "./settings.js";

export type AnswersJob = {trials: number; seed: number} & (
  {table: "mixed" | "readers"; setting: IntervalSetting} | {table: "profile"; setting: ProfileSetting}
);

type Run<Setting, Found> = {setting: Setting; trials: number} & Found;

/** What data/answer-coverage.json holds. */
export interface AnswersStudy {
  mixed: Run<IntervalSetting, {results: AnswerCoverage[]}>[];
  readers: AnswersStudy["mixed"];
  profile: Run<ProfileSetting, ReturnType<typeof profileCoverage>>[];
  /** Short runs of some of the same jobs. A test repeats them, and so fails when the engine has moved on from the file. */
  witness: unknown[];
}

/** A profile's shares are exact in each trial, so they need fewer trials; but false alarms are counted. */
export function answersJobs(trials: number): AnswersJob[] {
  const isNull = ({spread, slope}: ProfileSetting): boolean => spread === "constant" && slope === 0;
  return [
    ...MIXED_SETTINGS.map((setting) => ({table: "mixed" as const, setting, trials})),
    ...READER_SETTINGS.map((setting) => ({table: "readers" as const, setting, trials})),
    ...PROFILE_SETTINGS.map((setting) => ({
      table: "profile" as const,
      setting,
      trials: isNull(setting) ? trials : Math.ceil(trials / 5)
    }))
  ].map((job, i) => ({...job, seed: i + 1}));
}

export function witnessJobs(): AnswersJob[] {
  return answersJobs(3).filter((_, i) => i % 4 === 1);
}

export default function runAnswersJob({table, setting, trials, seed}: AnswersJob): object {
  const found =
    table === "profile" ? profileCoverage(setting, trials, seed) : {results: intervalCoverage(setting, trials, seed)};
  return {setting, trials, ...found};
}

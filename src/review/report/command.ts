import {INPUT_KEYS, inputFlags, shellWord} from "../../input/flags.js";
import type {InputOptions} from "../../input/options.js";
import type {ReviewSettings} from "../settings.js";

type Flag<T> = (value: T) => string[];

const one = (flag: string) => (value: string | number) => [flag, String(value)];
const each = (flag: string) => (values: readonly string[]) => values.flatMap((value) => [flag, value]);
const list = (flag: string) => (values: readonly (string | number)[]) => [
  flag,
  values.map((value) => String(value).replace(/[\\,]/g, "\\$&")).join(",")
];

/** Its type demands a flag for every setting, so that the command can repeat whatever the page does. */
const FLAGS: {[Key in Exclude<keyof ReviewSettings, keyof InputOptions>]-?: Flag<NonNullable<ReviewSettings[Key]>>} = {
  modalities: list("--modalities"),
  replicates: list("--replicates"),
  excludeReaders: each("--exclude-reader"),
  comparisons: list("--comparison"),
  methods: list("--method"),
  focus: one("--focus"),
  level: one("--level"),
  intervals: (wanted) => (wanted ? [] : ["--no-intervals"]),
  confidence: one("--confidence"),
  log: (wanted) => (wanted ? ["--log"] : []),
  logOffset: one("--log-offset"),
  claimLimits: list("--claim-limits"),
  claimVariance: one("--claim-variance"),
  claimIndex: one("--claim-index"),
  claimComparison: one("--claim-comparison"),
  margin: list("--margin"),
  maxRatio: one("--max-ratio"),
  range: list("--range"),
  profile: (wanted) => (wanted ? ["--profile"] : []),
  at: list("--at"),
  subgroup: one("--subgroup")
};

export const SETTING_KEYS = [...INPUT_KEYS, ...Object.keys(FLAGS)] as (keyof ReviewSettings)[];

/** The flags that give these settings, ready for a POSIX shell. */
export function flagsFor(settings: ReviewSettings): string[] {
  const words = Object.entries(FLAGS).flatMap(([key, flag]) => {
    const value = settings[key as keyof ReviewSettings];
    return value === undefined ? [] : (flag as Flag<unknown>)(value);
  });
  return [...inputFlags(settings), ...words.map(shellWord)];
}

/** The shell command that repeats an analysis, run in the file's folder. */
export function commandFor(fileNames: string | readonly string[], settings: ReviewSettings): string {
  const files = [fileNames].flat().map((name) => (/^-./.test(name) ? `./${name}` : name));
  return ["mrmc-loa analyze", ...files.map(shellWord), ...flagsFor(settings)].join(" ");
}

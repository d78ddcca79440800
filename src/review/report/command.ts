import type {ReviewSettings} from "../settings.js";

/** One word for a POSIX shell, whatever it holds. */
function shellWord(text: string): string {
  return /^[\w@%+:,./-][\w@%+=:,./-]*$/.test(text) ? text : `'${text.replaceAll("'", `'\\''`)}'`;
}

type Flag<T> = (value: T) => string[];

const one = (flag: string) => (value: string | number) => [flag, String(value)];
const each = (flag: string) => (values: readonly string[]) => values.flatMap((value) => [flag, value]);
const list = (flag: string) => (values: readonly (string | number)[]) => [
  flag,
  values.map((value) => String(value).replace(/[\\,]/g, "\\$&")).join(",")
];

/** Its type demands a flag for every setting, so that the command can repeat whatever the page does. */
const FLAGS: {[Key in keyof ReviewSettings]-?: Flag<NonNullable<ReviewSettings[Key]>>} = {
  sheet: one("--sheet"),
  encoding: one("--encoding"),
  headerRow: one("--header-row"),
  layout: one("--layout"),
  reader: one("--reader"),
  case: one("--case"),
  modality: one("--modality"),
  score: one("--score"),
  replicate: one("--replicate"),
  wide: each("--wide"),
  decimal: one("--decimal"),
  missingValue: each("--missing-value"),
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
  claimComparison: one("--claim-comparison"),
  margin: list("--margin"),
  range: list("--range"),
  profile: (wanted) => (wanted ? ["--profile"] : []),
  at: list("--at"),
  subgroup: one("--subgroup"),
  reference: one("--reference")
};

/** The shell command that repeats an analysis, run in the file's folder. */
export function commandFor(fileName: string, settings: ReviewSettings): string {
  const flags = Object.entries(FLAGS).flatMap(([key, flag]) => {
    const value = settings[key as keyof ReviewSettings];
    return value === undefined ? [] : (flag as Flag<unknown>)(value);
  });
  const file = /^-./.test(fileName) ? `./${fileName}` : fileName;
  return ["mrmc-loa", "analyze", file, ...flags].map(shellWord).join(" ");
}

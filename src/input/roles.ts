import {ROLES, type Role} from "./options.js";

/** The names that a role goes by, most certain first. Each may end in a suffix such as "ID". */
const NAMES: Record<Role, string[][]> = {
  reader: [
    ["reader"],
    ["rater", "observer", "annotator", "assessor", "grader", "judge", "examiner", "evaluator", "scorer", "appraiser"],
    ["pathologist", "radiologist", "reviewer", "operator", "clinician"]
  ],
  case: [
    ["case"],
    ["subject", "subj", "usubj", "patient", "participant", "sample", "specimen", "item"],
    ["image", "slide", "lesion", "roi", "scan"],
    ["id"]
  ],
  modality: [["modality"], ["method", "meth", "treatment", "platform", "device", "instrument", "technique"]],
  score: [["score", "value", "rating", "measurement", "measure", "result", "reading"], ["y"]],
  replicate: [["replicate"], ["rep", "repl", "repeat", "repetition", "replication"]]
};
const ID_SUFFIXES = ["id", "", "no", "nr", "num", "number", "name", "code"];

/** A column's name without its letter case, spaces and punctuation. */
export function normalised(name: string): string {
  return name.toLowerCase().replace(/[^\p{L}\p{N}]/gu, "");
}

const KNOWN = new Map<string, {role: Role; rank: number}>();
for (const role of ROLES) {
  NAMES[role].forEach((names, tier) => {
    for (const name of names) {
      for (const suffix of role === "score" ? ["", "s"] : ID_SUFFIXES) {
        // "readerID" is surer than "reader name", so that a file with both needs no option.
        KNOWN.set(name + suffix, {role, rank: 2 * tier + (role === "score" || suffix === "id" ? 0 : 1)});
      }
    }
  });
}

/** The role that a column's name suggests; a lower rank is surer. A unit in brackets is ignored. */
export function roleOf(name: string): {role: Role; rank: number} | undefined {
  return name.length > 80 ? undefined : KNOWN.get(normalised(name.replace(/(?<=\S)\s*[([].*[)\]]$/, "")));
}

const SUMMARIES = new Set(["total", "grandtotal", "sum", "mean", "average", "avg", "median", "sd", "stdev"]);

/** Whether a row or a column is named like a statistic of the others. */
export function isSummary(name: string): boolean {
  return name.length < 14 && SUMMARIES.has(normalised(name));
}

const COVARIATES = new Set(
  "age year date time batch site centre center truth consensus min max n row index order diff difference".split(" ")
);

/** Whether a column of numbers is named like something other than a reader or a modality. */
export function isCovariate(name: string): boolean {
  return isSummary(name) || COVARIATES.has(normalised(name));
}

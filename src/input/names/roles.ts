export type NamedRole = "reader" | "case" | "modality" | "replicate" | "score";

/** The names that settle a role, most certain first. Each may end in "ID" or the like. ./vocabulary.ts only hints. */
const NAMES: Record<NamedRole, string[][]> = {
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
  replicate: [["replicate"], ["replicat", "rep", "repl", "repeat", "repetition", "replication"]]
};
const ID_SUFFIXES = ["id", "", "no", "nr", "num", "number", "name", "code"];

/** A column's name without its letter case, spaces and punctuation. */
export function normalised(name: string): string {
  return name.toLowerCase().replace(/[^\p{L}\p{N}]/gu, "");
}

const KNOWN = new Map<string, {role: NamedRole; rank: number}>();
for (const role of Object.keys(NAMES) as NamedRole[]) {
  NAMES[role].forEach((names, tier) => {
    for (const name of names) {
      for (const suffix of role === "score" ? ["", "s"] : ID_SUFFIXES) {
        // "readerID" is surer than "reader name", so that a file with both needs no option.
        KNOWN.set(name + suffix, {role, rank: 2 * tier + (role === "score" || suffix === "id" ? 0 : 1)});
      }
    }
  });
}

/** CDISC's variables for a numeric result, its evaluator and its method follow a domain's two letters. */
const CDISC: [RegExp, NamedRole][] = [
  [/^([A-Z]{2}STRESN|AVAL)$/, "score"],
  [/^[A-Z]{2}EVALID$/, "reader"],
  [/^[A-Z]{2}METHOD$/, "modality"]
];

/** The role that a column's name suggests; a lower rank is surer. A unit in brackets is ignored. */
export function roleOf(name: string): {role: NamedRole; rank: number} | undefined {
  if (name.length > 80) return;
  const coded = CDISC.find(([pattern]) => pattern.test(name));
  return KNOWN.get(normalised(name.replace(/(?<=\S)\s*[([].*[)\]]$/, ""))) ?? (coded && {role: coded[1], rank: 1});
}

import {seriousness} from "../../agreement/checks/bearing.js";
import type {Check} from "../../agreement/report.js";
import {NOTHING, type TextTable} from "../../format/table.js";
import type {ReviewSettings} from "../settings.js";
import type {Answered} from "./answers.js";
import {marks, type Block} from "./blocks.js";
import {topicName} from "./differences.js";

/** Each check by the name of what it looks for, and its failure as a paper would put it. */
const WORDS: Record<string, [name: string, failure: string]> = {
  "missing-code": ["No missing-value codes", "some scores looked like codes for missing ones"],
  "slipped-decimal": ["No slipped decimals", "some scores seemed to have a slipped decimal point"],
  "reader-scale": ["One scale", "a reader seemed to use another scale"],
  "mistyped-id": ["No mistyped IDs", "an ID seemed to be mistyped"],
  converged: ["Convergence", "the fit did not converge"],
  "readers-are-people": ["Readers are people", "a reader may be an algorithm or a reference"],
  "no-drift": ["No drift", "the scores drifted between sessions"],
  "constant-bias": ["Constant bias", "the bias changed with the score"],
  "constant-spread": ["Constant spread", "the spread changed with the score"],
  "normal-tails": ["Normal tails", "the tails were heavier than normal"],
  "even-readers": ["Even readers", "the readers differed in scatter"],
  "enough-cases": ["Enough cases", "the cases were too few to check the limits by score"],
  "enough-readers": ["Enough readers", "the readers were few"],
  "too-few-readers": ["Enough readers", "the readers were too few to generalise from"],
  "enough-clusters": ["Enough clusters", "the clusters were few"],
  "too-few-clusters": ["Enough clusters", "the clusters were too few to generalise from"]
};

export function checkName({code}: Pick<Check, "code">): string {
  return WORDS[code]?.[0] ?? code[0].toUpperCase() + code.slice(1).replaceAll("-", " ");
}

export function failurePhrase({code}: Pick<Check, "code">): string {
  return WORDS[code]?.[1] ?? `the check “${checkName({code}).toLowerCase()}” failed`;
}

/** The failed ones first, and the most serious of those. */
export function inOrderOfConcern(checks: readonly Check[]): Check[] {
  return checks.toSorted((a, b) => +a.passed - +b.passed || seriousness(a.code) - seriousness(b.code));
}

/** Whether a check has found that constant limits will not do. */
export function dependsOnScore({checks}: Answered): boolean {
  return checks.some(({code, passed}) => !passed && (code === "constant-spread" || code === "constant-bias"));
}

/** Whether a check has found scores that look like slips, which the limits still take in. */
export function hasSuspectScores({checks}: Answered): boolean {
  return checks.some(({code, passed}) => !passed && ["missing-code", "slipped-decimal", "reader-scale"].includes(code));
}

export function checksBlock(checks: readonly Check[]): Block | undefined {
  return marks(
    "checks",
    inOrderOfConcern(checks).map((check) => ({
      tone: check.passed ? "tip" : "warning",
      label: `${checkName(check)}: ${check.passed ? "passed" : "failed"}.`,
      text: check.message
    }))
  );
}

export function checksTable(answers: readonly Answered[], settings: ReviewSettings): TextTable {
  const all = answers.flatMap(({checks}) => checks).sort((a, b) => seriousness(a.code) - seriousness(b.code));
  const names = [...new Set(all.map(checkName))];
  const outcome = (check?: Check): string => (!check ? NOTHING : check.passed ? "passed" : "FAILED");
  const rows = answers.map((answer) => [
    topicName(answer, settings),
    ...names.map((name) => outcome(answer.checks.find((check) => checkName(check) === name)))
  ]);
  return {
    id: "checks",
    caption: "Every check",
    header: ["Comparison", ...names],
    rows,
    notes: rows.flat().includes(NOTHING) ? [`${NOTHING} does not apply, or there is too little data to make it.`] : []
  };
}

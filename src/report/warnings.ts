import type {Report, Warning} from "../agreement/report.js";
import {formatList} from "../format.js";
import type {Review} from "../review/review.js";
import {focusOf} from "../review/settings.js";
import {topicsOf} from "../review/topics.js";

/** A report's warnings, with those that say the same of several comparisons joined into one. */
export function joinedWarnings(report: Report): Warning[] {
  const names = topicsOf(report).map(({comparison, modalities}) => `${comparison} ${modalities.join(" − ")}`);
  const groups = new Map<string, {code: string; subjects: string[]}>();
  for (const {code, message} of report.warnings) {
    const subject = names.find((name) => message.startsWith(`${name}: `));
    const text = message.slice(subject?.length);
    if (!groups.has(text)) groups.set(text, {code, subjects: []});
    if (subject) groups.get(text)!.subjects.push(subject);
  }
  return Array.from(groups, ([text, {code, subjects}]) => ({code, message: formatList(subjects) + text}));
}

/** Where a warning is shown. "routine" ones come with most studies, and would drown those that need a decision. */
type Place = "file" | "replicates" | "routine" | "results" | "set-aside";

const PLACES: Record<string, Place> = {
  "id-letter-case": "file",
  "id-looks-missing": "file",
  "replicates-set-aside": "replicates",
  // The list of rows set aside says this, and names the rows too.
  "missing-scores": "set-aside",
  "negative-component": "routine",
  "mean-variance-truncated": "routine",
  "reml-at-zero": "routine",
  "type-iii-bias": "routine"
};

export function warningsOn(place: Place, {findings, settings}: Review): string[] {
  const placeOf = (code: string) =>
    code === "type-iii-bias" && focusOf(settings) === "III" ? "results" : (PLACES[code] ?? "results");
  return joinedWarnings(findings.report)
    .filter(({code}) => placeOf(code) === place)
    .map(({message}) => message);
}

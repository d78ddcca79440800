import type {Report} from "../../agreement/report.js";
import {topicsOf} from "../../agreement/topics.js";
import {formatList} from "../../format/words.js";
import type {Warning} from "../../study/error.js";
import type {Review} from "../review.js";
import {focusOf} from "../settings.js";

/** A report's warnings, with those that say the same of several comparisons joined into one. */
export function joinedWarnings(report: Report): Warning[] {
  const names = topicsOf(report).map(({comparison, modalities}) => `${comparison} ${modalities.join(" − ")}`);
  const groups = new Map<string, {code: string; subjects: string[]}>();
  for (const {code, message} of report.warnings) {
    const topic = names.find((name) => message.startsWith(`${name}: `));
    const text = message.slice(topic?.length);
    if (!groups.has(text)) groups.set(text, {code, subjects: []});
    if (topic) groups.get(text)!.subjects.push(topic);
  }
  return Array.from(groups, ([text, {code, subjects: topicNames}]) => ({code, message: formatList(topicNames) + text}));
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

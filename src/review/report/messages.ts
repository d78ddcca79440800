/** The engine's messages as marks, and the words for what they propose. */
import type {Report} from "../../agreement/report.js";
import type {ComparisonId} from "../../agreement/comparison-id.js";
import {formatList, plural, quote, quoteAll} from "../../format/words.js";
import {NO_COLUMN} from "../../input/options.js";
import {group} from "../../math/group.js";
import {worded, type Message, type Remedy, type Warning} from "../../study/message.js";
import type {ReviewSettings} from "../settings.js";
import {sentences, type Mark, type Tone} from "./blocks.js";
import {comparisonNames} from "./differences.js";

export function markOf({finding, detail, advice, remedy, settings}: Message, tone: Tone, label?: string): Mark {
  return {tone, label, text: sentences(finding, advice), detail, remedy, settings};
}

const MOST_PLACES = 3;

const REMEDY_PHRASES: {[Key in keyof Remedy]-?: (value: NonNullable<Remedy[Key]>) => string} = {
  missingValue: (texts) => `treat ${formatList(texts)} as missing`,
  skipRows(places) {
    if (places.length > MOST_PLACES) return `leave out these ${places.length} scores`;
    const unit = /(^|:)\d+$/.test(places[0]) ? "row" : "cell";
    return `leave out ${unit}${places.length > 1 ? "s" : ""} ${formatList(places)}`;
  },
  cluster: (name) => (name === NO_COLUMN ? "ignore the clusters" : `take ${quote(name)} as the cluster`),
  case: (name) => (name === NO_COLUMN ? "take each row as a case" : `take ${quote(name)} as the case`),
  modalities: (names) => `compare ${formatList(names, "with")}`,
  excludeReaders: (ids) => `leave out reader${ids.length > 1 ? "s" : ""} ${quoteAll(ids)}`,
  reference: (name) => (name === NO_COLUMN ? "use no reference" : `take ${quote(name)} as the reference`)
};

/** What a remedy does, as an instruction in lower case: "treat 999 as missing". */
export function remedyPhrase(remedy: Remedy): string {
  const phrases = Object.entries(remedy).map(([key, value]) => REMEDY_PHRASES[key as keyof Remedy](value));
  return formatList(phrases);
}

/**
 * One message for several of the same kind, each about a comparison. It names the comparisons, unless it is true of
 * all `total` of them. Where their figures differ, it gives those of the first, and counts the others.
 */
export function asOneMessage<M extends Message & ComparisonId>(
  alike: readonly M[],
  total: number,
  settings: ReviewSettings
): M {
  const [first] = alike;
  const same = alike.filter(({finding, detail}) => finding === first.finding && detail === first.detail);
  if (same.length === total) return worded(first);
  const others = alike.length - same.length;
  const count = others > 0 && `This was also found in ${plural(others, "other comparison")}.`;
  return worded({...first, finding: sentences(`${comparisonNames(same, settings)}: ${first.finding}`, count)});
}

/** The kinds of warning on the paper's methods, from the most serious to the least. */
const METHOD_CODES = [
  "no-variation",
  "reml-not-converged",
  "reference-as-reader",
  "clusters-ignored",
  "replicates-set-aside",
  "modality-shift",
  "few-error-df",
  "unpaired-design",
  "interval-coverage",
  "type-iii-bias",
  "negative-component",
  "mean-variance-truncated",
  "reml-at-zero"
];

const isOnMethods = ({code, comparison}: Warning): boolean => comparison !== undefined || METHOD_CODES.includes(code);

/** The warnings on the file, which bear on the answers too. Missing scores and guessed roles are told elsewhere. */
export function fileWarnings({warnings}: Report): Warning[] {
  return warnings.filter(
    (warning) => !isOnMethods(warning) && !["missing-scores", "guessed-roles"].includes(warning.code)
  );
}

/** The warnings on the paper's methods: each kind once, the most serious first. */
export function methodWarnings({warnings, results}: Report, settings: ReviewSettings): Message[] {
  const estimated = results.filter(({estimable}) => estimable);
  const total = group(estimated, ({comparison, modalities}) => JSON.stringify([comparison, modalities])).size;
  return [...group(warnings.filter(isOnMethods), ({code}) => code).values()]
    .flatMap((alike) =>
      alike[0].comparison ? asOneMessage(alike as (Warning & ComparisonId)[], total, settings) : alike
    )
    .sort((a, b) => METHOD_CODES.indexOf(a.code) - METHOD_CODES.indexOf(b.code));
}

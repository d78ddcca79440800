/** How differences and comparisons are written. */
import type {Comparison} from "../../agreement/comparisons.js";
import {isSymmetric, type ComparisonId} from "../../agreement/comparison-id.js";
import {brief, formatNumber, levelText} from "../../format/numbers.js";
import {plural} from "../../format/words.js";
import {ONLY_MODALITY} from "../../input/collect.js";
import type {Interval} from "../../math/interval.js";
import {shown} from "../../study/scale.js";
import type {Shown} from "../pairs.js";
import type {ReviewSettings} from "../settings.js";

/** A margin as it was given, to six digits where it is a reciprocal. */
export function marginText(margin: Interval): string {
  return margin.map((bound) => brief(bound, 6)).join(" to ");
}

/** Writes differences of one comparison. */
export interface Writer {
  one(difference: number): string;
  pair(interval: Interval): string;
  span(interval: Interval): string;
  /** A difference, with its confidence interval in brackets if it has one. */
  estimate(difference: number, interval?: Interval): string;
}

/**
 * Gives every difference the same decimals, enough for four digits of the widest limits among `results`. So a column
 * lines up, and a limit near zero shows no false precision. On a log scale the differences become ratios.
 */
export function writerOf(
  results: readonly {limits: Interval | null}[],
  settings: ReviewSettings,
  {digits: usualDigits = 4, intervalDigits = usualDigits}: {digits?: number; intervalDigits?: number} = {}
): Writer {
  const halfWidth = ([low, high]: Interval) => (high - low) / 2;
  const usual = Math.max(0, ...results.map(({limits}) => (limits ? halfWidth(limits) : 0)));
  function write(difference: number, size: number, digits = usualDigits): string {
    const decimals = digits - 1 - Math.floor(Math.log10(size));
    const x = shown(difference, settings);
    if (x === Infinity) return "∞";
    // Ratios that lie close to 1 need more digits to differ.
    if (settings.log) return formatNumber(x, decimals > digits && decimals <= 9 ? decimals : digits);
    if (!(decimals <= 9) || Math.abs(x) >= 1e12) return formatNumber(x, digits);
    const text = x.toFixed(Math.max(0, decimals));
    return text.replace("-", Number(text) === 0 ? "" : "−");
  }
  const ends = (interval: Interval, digits?: number) =>
    interval.map((end) => write(end, Math.max(usual, halfWidth(interval)), digits));
  const one = (difference: number) => write(difference, usual);
  const pair = (interval: Interval) => `(${ends(interval, intervalDigits).join(", ")})`;
  return {
    one,
    pair,
    span: (interval) => ends(interval).join(" to "),
    estimate: (difference, interval) => one(difference) + (interval ? ` ${pair(interval)}` : "")
  };
}

/** "A − B", or on a log scale "A ÷ B". */
export function contrast(modalities: readonly string[], {log}: ReviewSettings): string {
  return modalities.join(log ? " ÷ " : " − ");
}

/** A file with no modality column gets a made-up name for its one modality, which is never shown. */
const isUnnamed = (topic: ComparisonId): boolean =>
  topic.modalities[0] === ONLY_MODALITY && (isSymmetric(topic) || topic.comparison === "reference");

const inModality = (name: string): string => (name === ONLY_MODALITY ? "" : ` in ${name}`);

/** The modalities of a comparison: "A − B" or "A", or nothing where the file names none. */
export function modalitiesText(topic: ComparisonId, settings: ReviewSettings): string {
  if (!isUnnamed(topic)) return contrast(topic.modalities, settings);
  return isSymmetric(topic) ? "" : contrast(["score", topic.modalities[1]], settings);
}

/** A comparison as the paper's tables name it: "BRBM A − B". */
export function topicName(topic: Shown, settings: ReviewSettings): string {
  if (topic.pairIn !== undefined) return comparisonName(topic, settings);
  return `${topic.comparison} ${modalitiesText(topic, settings)}`.trim();
}

const COMPARISON_WORDS: Record<Comparison, string> = {
  BRBM: "Different readers",
  WRBM: "Same reader",
  BRWM: "Different readers",
  WRWM: "Same reader twice",
  reference: "Readers against the reference"
};

/** A comparison in words: "Different readers, A − B". */
export function comparisonWords(topic: Shown, settings: ReviewSettings): string {
  const modalities = modalitiesText(topic, settings);
  if (topic.pairIn !== undefined) return `These two readers${inModality(topic.pairIn)}, ${modalities}`;
  return `${COMPARISON_WORDS[topic.comparison]}${modalities && `${isSymmetric(topic) ? " in" : ","} ${modalities}`}`;
}

/** The paper's abbreviation, for the comparisons that have one. */
export function abbreviationOf({comparison, pairIn}: Shown): string | undefined {
  return comparison === "reference" || pairIn !== undefined ? undefined : comparison;
}

/** "Different readers, A − B (BRBM)". */
export function comparisonName(topic: Shown, settings: ReviewSettings): string {
  const abbreviation = abbreviationOf(topic);
  return comparisonWords(topic, settings) + (abbreviation ? ` (${abbreviation})` : "");
}

/** A confidence interval after its estimate, in a sentence: " (95% CI 0.69 to 1.18)". */
export function intervalNote(span: string | undefined, {confidence = 0.95}: ReviewSettings): string {
  return span ? ` (${levelText(confidence)} CI ${span})` : "";
}

/** One or two comparisons by name. Of more, the first is named and the others are counted. */
export function comparisonNames(topics: readonly Shown[], settings: ReviewSettings): string {
  const [first, second] = topics.slice(0, 2).map((topic) => comparisonName(topic, settings));
  if (topics.length > 2) return `${first}, and ${plural(topics.length - 1, "other comparison")}`;
  return second === undefined ? first : `${first}; ${second}`;
}

/** What one difference of a comparison is, as the subject of a sentence. `readers` is how many the study has. */
export function differencePhrase(topic: Shown, {log}: ReviewSettings, readers: number): string {
  const [a, b] = topic.modalities;
  const where = isUnnamed(topic) ? "" : ` in ${a}`;
  const [minus, difference] = log ? ["divided by", "the ratio of"] : ["minus", "the difference between"];
  if (topic.pairIn !== undefined) return `the score by ${a} ${minus} that by ${b}${inModality(topic.pairIn)}`;
  return {
    BRBM: `one reader's score${where} ${minus} another reader's in ${b}`,
    WRBM:
      readers > 1
        ? `a reader's score${where} ${minus} the same reader's in ${b}`
        : `the score from ${a} ${minus} that from ${b}`,
    BRWM: `${difference} two readers' scores${where}`,
    WRWM: `${difference} two scores${readers > 1 ? " by the same reader" : ""}${where}`,
    reference: `${readers > 1 ? "a reader's" : "the"} score ${minus} the reference (${b})`
  }[topic.comparison];
}

/** What the limits by score are given at: the reference's value where there is one, and otherwise the case's mean score. */
export function scoreNoun({comparison}: ComparisonId): string {
  return comparison === "reference" ? "reference value" : "score";
}

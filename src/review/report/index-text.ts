/** The other indices of agreement in a table, and a claimed one in words. */
import type {Report} from "../../agreement/report.js";
import {fixed, formatNumber, levelText, trueMinus} from "../../format/numbers.js";
import {NOTHING, type TextTable} from "../../format/table.js";
import {formatList} from "../../format/words.js";
import {figureOf, roundsTo} from "../claimed.js";
import {checkIndex, indicesOf, type IndexAttempt, type IndexKey, type NamedIndex} from "../indices.js";
import {isSameShown} from "../pairs.js";
import type {ReviewSettings} from "../settings.js";
import type {Answered} from "./answers.js";
import {present, sentences, type Mark} from "./blocks.js";
import {comparisonName} from "./differences.js";

const write = ({hasUnits}: NamedIndex, x: number): string => (hasUnits ? formatNumber(x, 3) : fixed(x, 3));
const intervalText = (index: NamedIndex): string | undefined =>
  index.interval?.map((end) => write(index, end)).join(" to ");

export function indicesTable(answer: Answered, {confidence}: Report, settings: ReviewSettings): TextTable | undefined {
  const indices = indicesOf(answer, settings);
  if (indices.length === 0) return;
  const hasIntervals = confidence !== undefined;
  return {
    id: "indices",
    caption: "Other indices of agreement",
    header: [
      "Index",
      "Estimate",
      ...(hasIntervals ? [`${levelText(confidence)} interval`, "Method of the interval"] : [])
    ],
    textColumns: [3],
    rows: indices.map((index) => [
      index.name,
      (index.key === "limitsWithMean" && !settings.log ? "±" : "") + write(index, index.estimate),
      ...(hasIntervals ? [intervalText(index) ?? NOTHING, index.method ?? NOTHING] : [])
    ]),
    notes: present(
      answer.noIccReason,
      settings.log && "These are indices of the logarithms. Those that would have units are given as factors."
    )
  };
}

/** What an index hides that a reader of the paper might suppose it shows. */
const CAUTIONS: Partial<Record<IndexKey, string>> = {
  iccConsistency: "That ICC overlooks a reader who always scores higher than another.",
  iccOfMean: "That ICC describes the readers' mean score, and overstates how well single readers agree.",
  sem: "That is the SD of one score. A difference between two scores has an SD 1.4 times as large, and 95% limits nearly twice that.",
  limitsWithMean: "Two readers differ from each other by more than that."
};

const RELATIVE = "It depends on how much the cases vary, so it does not say how far apart two scores can be.";

/** An index's name inside a sentence. */
function indexPhrase({name, key}: NamedIndex): string {
  if (key === "ccc") return name;
  return `the ${key.startsWith("icc") ? name : name.toLowerCase()}`;
}

/** The verdict on a claimed index, if one was claimed. It names the index's comparison, unless that is `answer`. */
export function indexMark(answer: Answered | undefined, report: Report, settings: ReviewSettings): Mark | undefined {
  const check = checkIndex(report, settings);
  if (!check) return;
  const {matches, nearest} = check;
  const claimed = trueMinus(settings.claimIndex!);
  const whose = (index: IndexAttempt) =>
    !(answer && isSameShown(index, answer)) && `It belongs to this comparison: ${comparisonName(index, settings)}.`;
  if (matches.length === 0) {
    return {
      tone: "warning",
      label: `No index ${settings.claimComparison ? `of ${settings.claimComparison} ` : ""}equals the claimed ${claimed}.`,
      text: nearest
        ? sentences(
            roundsTo(figureOf(settings.claimIndex!), nearest.estimate)
              ? `But that is the value of ${indexPhrase(nearest)}.`
              : `The nearest is ${indexPhrase(nearest)}, ${write(nearest, nearest.estimate)}.`,
            whose(nearest)
          )
        : "This study gives none for the comparison."
    };
  }
  const [match] = matches;
  const alike = matches.filter((other) => isSameShown(other, match));
  const caution = alike.length === 1 && CAUTIONS[match.key];
  return {
    tone: caution ? "warning" : "note",
    label: "The claimed index is reproduced.",
    text: sentences(
      `These data give ${claimed} as ${formatList(alike.map(indexPhrase), "or")}.`,
      whose(match),
      matches.length > alike.length && "To these digits, an index of another comparison matches too.",
      alike.length === 1 && match.interval && `Its confidence interval is ${intervalText(match)}.`,
      caution || (!match.hasUnits && match.key !== "ratio" && RELATIVE)
    )
  };
}

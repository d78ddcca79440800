/** Whether one modality, or a reference, can stand in for a reader: in a sentence, and in a table. */
import {ratioObjections} from "../../agreement/answers/interchange.js";
import type {Interchange, Report, Verdict} from "../../agreement/report.js";
import {brief, fixed, formatCount, formatNumber, fromTo, levelText, percent} from "../../format/numbers.js";
import {NOTHING, type TextTable} from "../../format/table.js";
import {formatList, quote} from "../../format/words.js";
import type {ReviewSettings} from "../settings.js";
import {VERDICT_WORDS, type Answered} from "./answers.js";
import {present, sentences, type Mark} from "./blocks.js";
import {failurePhrase} from "./checks.js";
import {intervalNote} from "./differences.js";
import {VERDICT_TONES} from "./verdicts.js";

/** The modality or the reference that would stand in, and the readers whom it would replace. */
function rolesOf({comparison, modalities}: Answered, {baseline}: Interchange): {other: string; readers: string} {
  const other = quote(modalities.find((name) => name !== baseline)!);
  return {other, readers: comparison === "reference" ? "a reader" : quote(baseline)};
}

/** "1.02 (0.85 to 1.13)". */
function ratioText(entry: Interchange): string {
  if (entry.ratio === null) return NOTHING;
  return fixed(entry.ratio, 2) + (entry.interval ? ` (${fromTo(entry.interval, 2)})` : "");
}

/** Each ratio that an answer has, in words. */
export function ratioSentences(answer: Answered, settings: ReviewSettings): string[] {
  const entries = (answer.interchange ?? []).filter((entry) => entry.ratio !== null);
  return entries.map((entry, i) => {
    const {other, readers} = rolesOf(answer, entry);
    const change =
      Math.abs(entry.ratio - 1) < 0.005
        ? "as much as"
        : `${percent(Math.abs(entry.ratio - 1), 0)} ${entry.ratio > 1 ? "more" : "less"} than`;
    const ratio = `a ratio of ${fixed(entry.ratio, 2)}${intervalNote(entry.interval && fromTo(entry.interval, 2), settings)}`;
    if (answer.comparison === "reference")
      return `Counting bias and scatter together, a reader and ${other} differ ${change} two readers do: ${ratio}.`;
    if (i > 0) return `Compared with two who both use ${readers} instead, the ratio is ${ratioText(entry)}.`;
    return `Two readers, one using ${other} and one ${readers}, differ ${change} two who both use ${readers}: ${ratio}.`;
  });
}

const VERDICT_STATEMENTS: Record<Verdict, (other: string, readers: string) => string> = {
  met: (other, readers) => `We find that ${other} can stand in for ${readers}.`,
  "not-met": (other, readers) => `We find that ${other} cannot stand in for ${readers}.`,
  "not-shown": (other, readers) => `Whether ${other} can stand in for ${readers} is inconclusive.`
};

const MEANING = "A ratio near 1 means that the disagreement is the readers' own, and is not due to the change.";

/** Why a ratio is neither within the bound nor beyond it. */
function doubtOf(answer: Answered, entry: Interchange, maxRatio: number): string | undefined {
  if (entry.verdict !== "not-shown" || entry.ratio === null || !entry.interval) return;
  const failures = formatList(ratioObjections(answer).map(failurePhrase));
  return sentences(
    entry.interval[1] > maxRatio && "The confidence interval includes that.",
    failures && `The ratio is in doubt, because ${failures}.`
  );
}

/** The answer to "can it stand in for a reader?". A study that gives no ratio says why only if a bound was set. */
export function interchangeMark(answer: Answered, settings: ReviewSettings): Mark | undefined {
  const {maxRatio} = settings;
  const {interchange = []} = answer;
  if (interchange.length === 0 || (!maxRatio && interchange.every(({ratio}) => ratio === null))) return;
  const findings = [
    ...ratioSentences(answer, settings),
    ...interchange.map((entry) => maxRatio !== undefined && entry.ratio === null && entry.reason)
  ];
  const noInterval = new Set(interchange.map((entry) => entry.ratio !== null && entry.noIntervalReason));
  if (!maxRatio) {
    const {other, readers} = rolesOf(
      answer,
      interchange.find(({ratio}) => ratio !== null)!
    );
    return {
      tone: "note",
      label: `There is no verdict yet on whether ${other} can stand in for ${readers}.`,
      text: sentences(...findings, MEANING),
      settings: ["maxRatio"]
    };
  }
  const verdicts = interchange.map((entry) => {
    const {other, readers} = rolesOf(answer, entry);
    return VERDICT_STATEMENTS[entry.verdict!](other, readers);
  });
  const worst = (["not-met", "not-shown", "met"] as const).find((each) =>
    interchange.some(({verdict}) => verdict === each)
  )!;
  const doubts = new Set(interchange.map((entry) => doubtOf(answer, entry, maxRatio)));
  return {
    tone: VERDICT_TONES[worst],
    label: sentences(...verdicts),
    text: sentences(
      ...findings,
      ...noInterval,
      `The largest ratio to accept was set at ${brief(maxRatio, 6)}.`,
      ...doubts,
      worst === "met" && MEANING
    )
  };
}

/** The ratios of some answers, with what each is made of. */
export function interchangeTable(
  answers: readonly Answered[],
  {confidence}: Report,
  settings: ReviewSettings
): TextTable | undefined {
  const entries = answers.flatMap((answer) => (answer.interchange ?? []).map((entry) => ({answer, entry})));
  if (entries.length === 0) return;
  const notes = entries.map(({entry}) =>
    entry.ratio === null
      ? entry.reason
      : (entry.noIntervalReason ?? (entry.method && `The intervals are by a ${entry.method}.`))
  );
  return {
    id: "interchange",
    caption: `Can one stand in for the other?${confidence === undefined ? "" : ` (${levelText(confidence)} confidence intervals)`}`,
    header: present(
      "Stand-in",
      "Cases",
      "From the readers",
      "Between readers",
      "Ratio",
      settings.maxRatio !== undefined && "Verdict"
    ),
    rows: entries.map(({answer, entry}) => {
      const {other, readers} = rolesOf(answer, entry);
      const isAmongSeveral = answer.comparison === "reference" && entries.length > 1;
      const parts =
        entry.ratio === null
          ? [NOTHING, NOTHING, NOTHING]
          : [
              formatCount(entry.cases),
              formatNumber(entry.rmsDifference, 3),
              formatNumber(entry.baselineRmsDifference, 3)
            ];
      const name = `${other} for ${readers}${isAmongSeveral ? ` in ${quote(entry.baseline)}` : ""}`;
      return present(name, ...parts, ratioText(entry), entry.verdict && VERDICT_WORDS[entry.verdict]);
    }),
    notes: [
      sentences(
        `The ratio is that of the two root mean squared differences${settings.log ? " of the logarithms" : ""}, on the same cases.`,
        ...new Set(notes)
      )
    ]
  };
}

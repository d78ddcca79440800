import type {Comparison} from "../../agreement/comparisons.js";
import {plural} from "../../format/words.js";
import type {Interval} from "../../math/interval.js";
import {worded, type Message} from "../../study/message.js";
import {checkCentre, looksLikeRatios} from "./centre.js";
import {readPrinted, type Printed, type PrintedFigures} from "./figures.js";
import {impliedBy, type ImpliedLimits} from "./implied.js";
import {printedModel, type PrintedModel} from "./model.js";
import type {PrintedOutcome} from "./outcome.js";
import {checkEnclosure, checkPrecision} from "./precision.js";
import {checkCounts, checkDf} from "./size.js";
import {checkSum, checkTables, checkWidth, comparisonMeant} from "./spread.js";

/** `message` joins the finding and its detail to the `advice`, which is a request to the authors. */
export type PrintedRemark = Message & Pick<PrintedOutcome, "slips" | "slight"> & {message: string};

/** What `checkPrinted` returns and `mrmc-loa check --json` prints. */
export interface PrintedCheck {
  schemaVersion: 1;
  /** The outcome in two or three sentences. */
  summary: string;
  /** The checks that the figures settle, the failed ones first. */
  findings: (PrintedRemark & {passed: boolean})[];
  /** Figures that a sound analysis could give, but seldom does. */
  doubts: PrintedRemark[];
  /** What these figures cannot show. */
  unchecked: PrintedRemark[];
  /** What to ask of the authors. */
  requests: string[];
  /** The comparison that `limits` describe: the one that was named, or else the one that the figures fit. */
  comparison?: Comparison;
  limits?: Interval;
  limitIntervals?: [lower: Interval, upper: Interval];
  /** The limits of each comparison that the figures allow. */
  implied: ImpliedLimits[];
  /** What was assumed for them. */
  notes: string[];
  level: number;
  confidence: number;
}

/** What the figures that were given leave open, beside what each check says of itself. */
function gapsIn(printed: Printed, table: PrintedModel | string | undefined): PrintedOutcome[] {
  const {limits, sd, variance, meanDifference, components, comparison, readers, cases} = printed;
  const hasModel = components !== undefined || typeof table === "object";
  const gap = (code: string, finding: string, advice?: string): PrintedOutcome => ({
    code,
    status: "unchecked",
    finding,
    ...(advice && {advice})
  });
  const gaps = [
    !limits && gap("limits", "The paper's own limits: none were given."),
    limits &&
      !meanDifference &&
      comparison !== "BRWM" &&
      gap(
        "limits-centre",
        "Whether the limits are centred: that needs the mean difference.",
        "Please give the mean difference."
      ),
    limits &&
      !(sd || variance || hasModel) &&
      gap(
        "limits-width",
        "Whether the limits have the right width: that needs the SD or the variance.",
        "Please give the SD of the differences."
      ),
    !comparison &&
      readers !== 1 &&
      gap(
        "comparison",
        "Whether the limits are for the comparison that the paper claims: none was named. One reader usually agrees with themself better than with another reader.",
        "Please state whether the limits compare a reader with themself or with another reader."
      ),
    typeof table === "string" &&
      gap("mean-squares", `The mean squares: they give limits only if every reader read every case, and ${table}.`),
    !hasModel &&
      readers !== 1 &&
      gap(
        "components",
        "Whether the SD includes all the disagreement between readers: that needs the variance components or the ANOVA table.",
        "Please give the variance components (how much of the variation is due to readers, to cases, and so on), or the ANOVA table."
      ),
    !(readers && cases) &&
      !printed.df &&
      gap(
        "counts",
        "Whether the study is large enough for its figures: that needs the numbers of readers and cases.",
        "Please state how many readers, cases and readings there were, and who read what."
      ),
    gap(
      "data",
      "Whether the figures are true to the data, and whether one pair of limits suits both low and high scores: only the readings can show that.",
      "Please share the readings as a table with one row for each score: reader, case, modality and score."
    )
  ];
  return gaps.filter((each) => typeof each === "object");
}

function summaryOf(outcomes: readonly PrintedOutcome[]): string {
  const [passed, failed, doubtful] = ["passed", "failed", "doubtful"].map((wanted) =>
    outcomes.filter(({status}) => status === wanted)
  );
  const count = `${failed.length} of ${plural(passed.length + failed.length, "check")} failed`;
  if (failed.some(({slight}) => !slight)) {
    return `These figures cannot all be right as they stand: ${count}. Make sure that you copied them correctly, and then ask the authors to explain.`;
  }
  if (doubtful.length > 0) {
    return `No figure is clearly wrong, but ${doubtful.length === 1 ? "one thing is" : `${doubtful.length} things are`} unusual enough to ask the authors about.`;
  }
  const caveat =
    "That does not show that the analysis is right, or that the agreement is good enough for clinical use.";
  if (failed.length > 0) return `These figures nearly agree with each other: ${count}, but only slightly. ${caveat}`;
  if (passed.length === 0) return "These figures are too few to check against each other.";
  return `These figures agree with each other, allowing for rounding. ${caveat}`;
}

/**
 * Checks the figures that a paper prints against each other and against the study's size, with no data. Each figure
 * stands for whatever rounds to it, so give it as text, with its last zeros. Throws an `InputError`, whose `settings`
 * name the field, if a figure is impossible in itself.
 *
 * @example checkPrinted({meanDifference: "1.378", variance: "180.0", limits: ["-24.92", "27.67"]}).findings
 */
export function checkPrinted(figures: PrintedFigures): PrintedCheck {
  const printed = readPrinted(figures);
  const table = printedModel(printed, "meanSquares");
  const models = [table, printedModel(printed, "components")].filter((model) => typeof model === "object");
  const model = models.at(0);
  const fitted = model && {model, comparison: comparisonMeant(printed, model)};
  const comparison = fitted?.comparison ?? printed.comparison;
  // The authors' own components are what their limits should follow from, whichever way they were estimated.
  const summed = models.findLast(({comparisons}) => comparisons.includes(comparison!));
  // Ratios cannot be set against an SD of logarithms.
  const comparable = looksLikeRatios(printed)
    ? {...printed, limits: undefined, meanDifference: undefined, lowerInterval: undefined, upperInterval: undefined}
    : printed;

  const outcomes = [
    ...(summed ? checkSum(comparable, summed, comparison!) : []),
    ...checkWidth(comparable),
    ...checkCentre(printed, typeof table === "object" ? table : undefined),
    ...(typeof table === "object" ? checkTables(printed, table) : []),
    ...checkEnclosure(printed),
    ...checkPrecision(comparable, fitted),
    ...checkCounts(printed),
    ...checkDf(printed),
    ...gapsIn(printed, table)
  ];
  const remarks = (wanted: PrintedOutcome["status"]): PrintedRemark[] =>
    outcomes.flatMap(({status, ...remark}) => (status === wanted ? worded(remark) : []));
  const [failed, doubts, unchecked] = [remarks("failed"), remarks("doubtful"), remarks("unchecked")];
  const {implied, notes} = impliedBy(comparable, model);
  const own = implied.find((row) => row.comparison === comparison);
  return {
    schemaVersion: 1,
    summary: summaryOf(outcomes),
    findings: [
      ...failed.map((remark) => ({...remark, passed: false})),
      ...remarks("passed").map((remark) => ({...remark, passed: true}))
    ],
    doubts,
    unchecked,
    requests: [...new Set([...failed, ...doubts, ...unchecked].flatMap(({advice}) => advice ?? []))],
    ...(comparison && {comparison}),
    ...(own && {limits: own.limits}),
    ...(own?.limitIntervals && {limitIntervals: own.limitIntervals}),
    implied,
    notes,
    level: printed.level,
    confidence: printed.confidence
  };
}

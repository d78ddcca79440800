import type {Comparison} from "../../agreement/comparisons.js";
import {levelText} from "../../format/numbers.js";
import type {Interval} from "../../math/interval.js";
import {worded} from "../../study/message.js";
import {checkCentre, looksLikeRatios} from "./centre.js";
import {decimalsOf, readPrinted, type Printed, type PrintedFigures, type PrintedPair} from "./figures.js";
import {impliedBy, type ImpliedLimits} from "./implied.js";
import {printedModel, type PrintedModel} from "./model.js";
import type {PrintedOutcome} from "./outcome.js";
import {checkEnclosure, checkMeanPrecision, checkPrecision} from "./precision.js";
import {checkCounts, checkDf} from "./size.js";
import {checkSum, checkTables, checkWidth, comparisonMeant, followsFrom} from "./spread.js";

/** `message` is the finding and its detail as one text. */
export type PrintedRemark = Omit<PrintedOutcome, "status"> & {message: string};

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
  /** The limits as the paper gives them. */
  reported?: {limits: Interval; decimals: number; limitIntervals: (Interval | null)[]};
  /** The limits of each comparison that the figures allow. */
  implied: ImpliedLimits[];
  /** What was assumed for them. */
  notes: string[];
  level: number;
  confidence: number;
}

const valuesOf = ([low, high]: PrintedPair): Interval => [low.value, high.value];

/** What the figures that were given leave open, beside what each check says of itself. */
function gapsIn(printed: Printed, table: PrintedModel | string | undefined): PrintedOutcome[] {
  const {limits, sd, variance, meanDifference, components, comparison, readers, cases} = printed;
  const hasModel = components !== undefined || typeof table === "object";
  const gap = (code: string, finding: string, request?: string): PrintedOutcome => ({
    code,
    status: "unchecked",
    finding,
    ...(request && {request})
  });
  const gaps = [
    !limits && gap("limits", "The paper's own limits. You have not given them."),
    limits &&
      !meanDifference &&
      comparison !== "BRWM" &&
      gap(
        "limits-centre",
        "Whether the limits are centred. That needs the mean difference.",
        "Please give the mean difference."
      ),
    limits &&
      !(sd || variance || hasModel) &&
      gap(
        "limits-width",
        "Whether the limits have the right width. That needs the SD or the variance.",
        "Please give the SD of the differences."
      ),
    !comparison &&
      readers !== 1 &&
      gap(
        "comparison",
        "What the limits compare. Readers agree with themselves better than with each other, so limits for the same reader should not be used to claim that different readers agree.",
        "Please state whether the limits compare scores by the same reader or by different readers."
      ),
    (comparison === "WRBM" || comparison === "WRWM") &&
      readers !== 1 &&
      !hasModel &&
      gap(
        "between-readers",
        "Whether different readers agree. These limits are for the same reader, and those for different readers are usually wider."
      ),
    typeof table === "string" &&
      gap("mean-squares", `The mean squares. They give limits only if every reader read every case, and ${table}.`),
    !hasModel &&
      readers !== 1 &&
      gap(
        "components",
        "Whether the SD itself was calculated correctly. That needs a table that splits the variation among readers, cases and so on (variance components, or ANOVA).",
        "Please give the variance components or the ANOVA table from which the SD was calculated."
      ),
    !(readers && cases) &&
      !printed.df &&
      gap(
        "counts",
        "Whether the study is large enough for its results. That needs the numbers of readers and cases.",
        "Please state how many readers, cases and readings there were, and who read what."
      ),
    gap(
      "data",
      `Whether the limits suit the scores. Look at the paper's Bland–Altman plot: about ${levelText(printed.level)} of the points should lie between the limits, at low scores and at high ones.`,
      "If the journal's policy allows, please share the readings, with one row for each score: reader, case, modality and score."
    )
  ];
  return gaps.filter((each) => typeof each === "object");
}

/** A table of three rows may be of scores or of differences. If no comparison is named, it is read in the way that fits. */
function withReadingOfTable(printed: Printed): Printed {
  const field = printed.meanSquares ? "meanSquares" : "components";
  const usual = printedModel(printed, field);
  if (printed.comparison || typeof usual !== "object" || usual.components.length !== 3) return printed;
  const other = {...printed, comparison: usual.isOfDifferences ? "BRWM" : "WRBM"} as const;
  const isOther =
    (printed.components?.size ?? 3) === 3 &&
    !followsFrom(printed, usual, usual.comparisons[0]) &&
    followsFrom(printed, printedModel(other, field) as PrintedModel, other.comparison);
  return isOther ? other : printed;
}

/** These say that the study's size is possible, and nothing of its results. */
const OF_SIZE = ["counts", "degrees-of-freedom"];

function summaryOf(outcomes: readonly PrintedOutcome[]): string {
  const has = (wanted: PrintedOutcome["status"]): boolean => outcomes.some(({status}) => status === wanted);
  if (outcomes.some(({status, slight}) => status === "failed" && !slight)) {
    return "These numbers cannot all be right. Make sure that you copied them correctly, and then ask the authors to explain.";
  }
  if (has("doubtful")) return "No number is clearly wrong, but something is unusual enough to ask about.";
  const caveat =
    "That does not show that the analysis is right, or that the agreement is good enough for clinical use.";
  if (has("failed")) return `These numbers are consistent, but for a gap that is too small to matter. ${caveat}`;
  if (!outcomes.some(({code, status}) => status === "passed" && !OF_SIZE.includes(code)))
    return "These numbers are too few to check against each other.";
  return `These numbers are consistent with each other, allowing for rounding. ${caveat}`;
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
  const asRead = withReadingOfTable(printed);
  const table = printedModel(asRead, "meanSquares");
  const models = [table, printedModel(asRead, "components")].filter((model) => typeof model === "object");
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
    ...checkMeanPrecision(comparable),
    ...checkCounts(printed),
    ...checkDf(printed),
    ...gapsIn(printed, table)
  ];
  const remarks = (wanted: PrintedOutcome["status"]): PrintedRemark[] =>
    outcomes.flatMap(({status, ...remark}) => (status === wanted ? worded(remark) : []));
  const [failed, doubts, unchecked] = [remarks("failed"), remarks("doubtful"), remarks("unchecked")];
  const {implied, notes} = comparable === printed ? impliedBy(printed, model) : {implied: [], notes: []};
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
    requests: [
      ...new Set([...failed, ...remarks("passed"), ...doubts, ...unchecked].flatMap(({request}) => request ?? []))
    ],
    ...(comparison && {comparison}),
    ...(own && {limits: own.limits}),
    ...(own?.limitIntervals && {limitIntervals: own.limitIntervals}),
    ...(comparable.limits && {
      reported: {
        limits: valuesOf(comparable.limits),
        limitIntervals: [printed.lowerInterval, printed.upperInterval].map((pair) => (pair ? valuesOf(pair) : null)),
        decimals: decimalsOf(comparable.limits)
      }
    }),
    implied,
    notes,
    level: printed.level,
    confidence: printed.confidence
  };
}

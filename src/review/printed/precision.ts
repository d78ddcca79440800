import type {Comparison} from "../../agreement/comparisons.js";
import {brief} from "../../format/numbers.js";
import {multiplier, studentQuantile} from "../../math/distributions.js";
import {pairText, type Printed} from "./figures.js";
import {crossedPrecision} from "./implied.js";
import {differenceCoefficients, type PrintedModel} from "./model.js";
import {WHO_IS_COMPARED, type PrintedOutcome} from "./outcome.js";
import {carried, couldBeEqual, sumOfRounded} from "./rounding.js";
import {informationIn, pairCounts, sizeInWords} from "./size.js";
import {rareMultipliers, statedSpreads} from "./spread.js";

/** A sound bootstrap interval can fall short of normal theory's by chance, though seldom to less than this share of it. */
const LEAST_SHARE = 0.8;

/** Each interval must hold its own estimate. */
export function checkEnclosure(printed: Printed): PrintedOutcome[] {
  const {limits, meanDifference, lowerInterval, upperInterval, meanInterval} = printed;
  const given = [
    {name: "lower limit", estimate: limits?.[0], interval: lowerInterval},
    {name: "upper limit", estimate: limits?.[1], interval: upperInterval},
    {name: "mean difference", estimate: meanDifference, interval: meanInterval}
  ].flatMap(({name, estimate, interval}) => (estimate && interval ? {name, estimate, interval} : []));
  if (given.length === 0) return [];
  const code = "intervals-enclose";
  const faults = given
    .filter(({estimate, interval: [low, high]}) => !couldBeEqual(estimate, {range: [low.range[0], high.range[1]]}))
    .map(
      ({name, estimate, interval}) =>
        `The ${name} (${estimate.text}) lies outside its own confidence interval (${pairText(interval)}).`
    );
  if (faults.length === 0)
    return [{code, status: "passed", finding: "Each confidence interval surrounds the number that it belongs to."}];
  const finding = faults.join(" ");
  return [
    {code, status: "failed", finding, request: `${finding} Please check which interval belongs to which number.`}
  ];
}

/**
 * The limits' intervals against the narrowest that the study could give. A variance on ν df gives a limit a standard error
 * of at least z SD / √(2ν), however it splits into mean squares, since Σ xᵣ² / νᵣ ≥ (Σ xᵣ)² / Σ νᵣ. This bound is ours: see
 * docs/reference/check.md#intervals.
 */
export function checkPrecision(
  printed: Printed,
  fitted?: {model: PrintedModel; comparison: Comparison}
): PrintedOutcome[] {
  const {lowerInterval, upperInterval, level, confidence, readers, cases, readings} = printed;
  const code = "interval-width";
  const intervals = [lowerInterval, upperInterval].filter((interval) => interval !== undefined);
  const information = informationIn(printed);
  const spreads = statedSpreads(printed);
  const tabled = fitted && fitted.model.sumOf(differenceCoefficients(fitted.model, fitted.comparison));
  // Where the figures disagree, the smallest SD is the kindest to the intervals.
  const sds = [...spreads.map(({sd}) => sd), ...(tabled ? [carried(tabled, Math.sqrt)] : [])];
  const sd = sds.sort((a, b) => a.range[0] - b.range[0]).at(0);
  if (intervals.length === 0 || !information || !sd) {
    const needs =
      intervals.length === 0
        ? "a confidence interval for each limit"
        : sd
          ? "the numbers of readers and cases"
          : "the limits";
    const finding = `How precisely the limits are known. That needs ${needs}.`;
    const request = "Please give a confidence interval for each limit, and name the method.";
    return [{code, status: "unchecked", finding, ...(intervals.length === 0 && {request})}];
  }

  const [width] = intervals.map((pair) => sumOfRounded([-1, 1], pair)).sort((a, b) => a.range[1] - b.range[1]);
  const z = multiplier(level);
  const reach = 2 * multiplier(confidence);
  // The width for an SD of 1, by Bland and Altman's formula.
  const unitWidth = (differences: number, df: number): number => reach * Math.sqrt(1 / differences + z ** 2 / (2 * df));
  const best = unitWidth(information.differences, information.df);
  const isBelow = (unit: number): boolean => width.range[1] < unit * sd.range[0];
  // Authors round 2.92 / n up to 3 / n, and may take Student's t.
  const pooled = pairCounts(printed).find(({n}) => {
    const widening = (1.02 * 2 * studentQuantile((1 + confidence) / 2, n - 1)) / reach;
    return couldBeEqual(width, {range: [unitWidth(n, n) * sd.range[0], unitWidth(n, n - 1) * widening * sd.range[1]]});
  });
  const isPooled = pooled !== undefined && pooled.n > (cases ?? 0) && readers !== 1;
  const crossed = fitted && crossedPrecision(fitted.model, fitted.comparison, 0, printed);
  const fromTable = crossed && (reach * crossed.limitStandardError) / Math.sqrt(tabled!.value);
  const isBelowTable = fromTable !== undefined && isBelow(LEAST_SHARE * fromTable);

  const study = `a study of ${sizeInWords(printed)}${readings ? "" : " with no repeated readings"}`;
  const wide = (unit: number): string => brief(unit * sd.value, 2);
  const stated = `A limit's confidence interval is only ${brief(width.value, 2)} wide.`;
  const ideal = `Even in ideal conditions, ${study} would give a width of about ${wide(best)}, and most give much more.`;
  const cause = isPooled
    ? `The reported width matches a formula that counts each of the ${pooled.words} as fresh evidence, though the same readers and cases appear again and again.`
    : readers === 1
      ? "The standard error of the mean may have been used for that of a limit."
      : "The usual cause is to count every pair of scores as fresh evidence, though the same readers and cases appear again and again.";
  const request =
    `A confidence interval ${brief(width.value, 2)} wide for a limit seems too narrow for a study of ${sizeInWords(printed)}. ` +
    `Please state the method${readers === 1 ? "" : ", and whether it allows for each reader and case being used repeatedly"}.`;
  const outcome = (status: "failed" | "doubtful", finding: string, detail: string): PrintedOutcome[] => [
    {code, status, finding: `${stated} ${finding}`, detail, request, ...(isPooled && {slips: ["pooled-pairs"]})}
  ];

  // Limits alone overstate the SD if they took Student's t.
  const isFromLimits = sds.length === 1 && spreads[0]?.isLimits;
  const shrinkageForT = isFromLimits ? z / rareMultipliers(printed)[1] : 1;
  const bound = unitWidth(Infinity, information.df);
  const isImpossible = isBelow(isPooled ? bound : shrinkageForT * Math.min(bound, LEAST_SHARE * best));
  const so = "So the limits are less certain than the paper says.";
  if (isBelowTable) {
    const [low, high] = crossed!.limitIntervals[0];
    const finding = `That is too narrow: the ${fitted!.model.kind} give a width of about ${brief(high - low, 2)}, for ${WHO_IS_COMPARED[fitted!.comparison]}.`;
    if (isPooled || isImpossible) return outcome("failed", `${finding} ${so}`, cause);
    return outcome(
      "doubtful",
      finding,
      "The reported interval may describe these readers only, and not readers in general."
    );
  }
  if (isImpossible) {
    const assumption = isFromLimits
      ? ` With no SD given, the limits are taken to be the mean ± ${brief(z, 3)} SD.`
      : "";
    return outcome("failed", `That is too narrow. ${ideal} ${so}`, cause + assumption);
  }
  if (isBelow(LEAST_SHARE * best) || (!crossed && readers !== 1 && (isPooled || isBelow(best)))) {
    return outcome("doubtful", `That is unusually narrow. ${ideal}`, cause);
  }
  const finding = `The limits' confidence intervals are wide enough to be possible in a study of ${sizeInWords(printed)}.`;
  return [{code, status: "passed", finding}];
}

/** Within readers, the mean of n differences has a standard error of at least SD / √n. Between readers it may have less. */
export function checkMeanPrecision(printed: Printed): PrintedOutcome[] {
  const {meanInterval, comparison, readers, confidence} = printed;
  const isWithinReader = readers === 1 || comparison === "WRBM" || comparison === "reference";
  const [information, spread] = [informationIn(printed), statedSpreads(printed).at(0)];
  if (!meanInterval || !isWithinReader || !information || !spread) return [];
  const width = sumOfRounded([-1, 1], meanInterval);
  const least = (2 * multiplier(confidence)) / Math.sqrt(information.differences);
  if (width.range[1] >= LEAST_SHARE * least * spread.sd.range[0]) return [];
  const finding =
    `The confidence interval of the mean difference is only ${brief(width.value, 2)} wide. A study of ` +
    `${sizeInWords(printed)} should give a width of at least ${brief(least * spread.sd.value, 2)}.`;
  const request = `${finding} Please state how it was calculated.`;
  return [{code: "mean-interval-width", status: "doubtful", finding, request}];
}

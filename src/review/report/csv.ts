import {marginOf} from "../../agreement/options.js";
import type {Consensus, Report, Result} from "../../agreement/report.js";
import {csvText} from "../../format/csv.js";
import type {ReviewSettings} from "../settings.js";

/** Every row has every column, in this order. Add to the end only: scripts read these. */
function rowOf(result: Result | Consensus, {level, confidence}: Report, {log, logOffset = 0}: ReviewSettings) {
  const own = "comparison" in result ? result : undefined;
  const estimate = own?.estimable ? own : undefined;
  const ratios = log ? result.limits?.map(Math.exp) : undefined;
  return {
    comparison: own?.comparison ?? "consensus",
    modality1: result.modalities[0],
    modality2: result.modalities[1],
    method: own?.method ?? "consensus",
    estimable: result.estimable,
    pairs: "cases" in result ? result.cases : estimate?.pairs,
    meanDifference: result.meanDifference,
    variance: result.variance,
    lowerLimit: result.limits?.[0],
    upperLimit: result.limits?.[1],
    level,
    confidence,
    meanDifferenceLow: estimate?.meanDifferenceInterval?.[0],
    meanDifferenceHigh: estimate?.meanDifferenceInterval?.[1],
    varianceLow: estimate?.varianceInterval?.[0],
    varianceHigh: estimate?.varianceInterval?.[1],
    lowerLimitLow: estimate?.limitIntervals?.[0][0],
    lowerLimitHigh: estimate?.limitIntervals?.[0][1],
    upperLimitLow: estimate?.limitIntervals?.[1][0],
    upperLimitHigh: estimate?.limitIntervals?.[1][1],
    scale: log ? `ln(score${logOffset ? ` + ${logOffset}` : ""})` : "score",
    lowerRatio: ratios?.[0],
    upperRatio: ratios?.[1],
    reason: result.estimable ? estimate?.noIntervalReason : result.reason
  };
}

function csvOf(rows: object[], {subgroup}: ReviewSettings, header: boolean): string {
  const whole = subgroup === undefined ? rows : rows.map((row) => ({...row, subgroup}));
  return csvText(whole, header);
}

/** One row for each result and each consensus. */
export function reportCsv(report: Report, settings: ReviewSettings, header = true): string {
  const rows = [...report.results, ...report.consensus].map((result) => rowOf(result, report, settings));
  return csvOf(rows, settings, header);
}

/** One row for each answer: the columns of a result, and then its verdict and its failed checks. */
export function answersCsv(report: Report, settings: ReviewSettings, header = true): string {
  const margin = marginOf(settings);
  const rows = report.answers!.map((answer) => ({
    ...rowOf(answer, report, settings),
    marginLow: margin?.[0],
    marginHigh: margin?.[1],
    verdict: answer.verdict,
    failedChecks: [...new Set(answer.checks.filter(({passed}) => !passed).map(({code}) => code))].join(";"),
    held: answer.held?.share,
    icc: answer.icc?.estimate,
    iccLow: answer.icc?.interval?.[0],
    iccHigh: answer.icc?.interval?.[1]
  }));
  return csvOf(rows, settings, header);
}

import {marginOf} from "../../agreement/options.js";
import type {Answer, Consensus, Report, Result} from "../../agreement/report.js";
import type {Interval} from "../../math/interval.js";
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

/** An estimate and the ends of its interval, as the columns `name`, `nameLow` and `nameHigh`. */
function withEnds(name: string, estimate?: number | null, interval?: Interval) {
  return {[name]: estimate, [`${name}Low`]: interval?.[0], [`${name}High`]: interval?.[1]};
}

/** The Bland–Altman result of a study's two readers. With more, the pairs are in the JSON. */
function pairColumns({readerPairs = []}: Answer) {
  const pair = readerPairs.length === 1 && readerPairs[0].estimable ? readerPairs[0] : undefined;
  return {
    pairReader1: pair?.readers[0],
    pairReader2: pair?.readers[1],
    ...withEnds("pairMeanDifference", pair?.meanDifference, pair?.meanDifferenceInterval),
    ...withEnds("pairLowerLimit", pair?.limits[0], pair?.limitIntervals?.[0]),
    ...withEnds("pairUpperLimit", pair?.limits[1], pair?.limitIntervals?.[1]),
    pairVerdict: pair?.verdict
  };
}

const INDEX_COLUMNS = ["iccConsistency", "iccOfMean", "ccc", "sem", "repeatability"] as const;

/** The columns of a result, and then what only an answer has. `ratio1` has the first modality as its baseline. */
function answerRow(answer: Answer, report: Report, settings: ReviewSettings) {
  const {checks, icc, limitsWithMean, indices = {}, interchange = []} = answer;
  const margin = marginOf(settings);
  const ratios = [0, 1].map((side) => {
    const entry = interchange.find(({baseline}) => baseline === answer.modalities[side]);
    const name = `ratio${side + 1}`;
    return {
      ...withEnds(name, entry?.ratio, entry?.ratio === null ? undefined : entry?.interval),
      [`${name}Verdict`]: entry?.verdict
    };
  });
  return Object.assign(
    rowOf(answer, report, settings),
    {
      marginLow: margin?.[0],
      marginHigh: margin?.[1],
      verdict: answer.verdict,
      verdictReason: answer.verdictReason?.code,
      withinMargin: answer.withinMargin?.share,
      withinMarginLow: answer.withinMargin?.lowerBound,
      failedChecks: [...new Set(checks.filter(({passed}) => !passed).map(({code}) => code))].join(";"),
      held: answer.held?.share,
      scope: answer.scope,
      maxRatio: settings.maxRatio
    },
    ...ratios,
    withEnds("icc", icc?.estimate, icc?.interval),
    ...INDEX_COLUMNS.map((name) => withEnds(name, indices[name]?.estimate, indices[name]?.interval)),
    withEnds("limitsWithMean", limitsWithMean?.halfWidth, limitsWithMean?.interval),
    pairColumns(answer)
  );
}

/** One row for each answer. */
export function answersCsv(report: Report, settings: ReviewSettings, header = true): string {
  return csvOf(
    report.answers!.map((answer) => answerRow(answer, report, settings)),
    settings,
    header
  );
}

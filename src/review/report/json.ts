import type {SubgroupReports} from "../../agreement/analyze-by.js";
import {againstMargin} from "../../agreement/verdict/verdict.js";
import {marginOf} from "../../agreement/options.js";
import type {Report} from "../../agreement/report.js";
import type {ClaimCheck} from "../claim.js";
import {checkIndex} from "../indices.js";
import type {ReviewSettings} from "../settings.js";

/** The library's report, with a field more for each of a log scale, a margin, a largest ratio and a claim. */
function reportData(report: Report, settings: ReviewSettings, check?: ClaimCheck): Report {
  const {log, logOffset = 0, claimLimits, claimVariance} = settings;
  const margin = marginOf(settings);
  const index = checkIndex(report, settings);
  const results = report.results.map((result) => ({
    ...result,
    ...(margin && result.estimable && againstMargin(result, margin, settings))
  }));
  const extras = {
    log: log ? {offset: logOffset} : undefined,
    margin,
    maxRatio: settings.maxRatio,
    claimedIndex: index && {value: settings.claimIndex, ...index},
    claim: check && {limits: claimLimits, variance: claimVariance, comparison: settings.claimComparison, ...check}
  };
  return {...report, results, ...extras};
}

/** The workbench keeps each answer's grounds, so as to judge a margin as it is typed. They are no part of a report. */
const asText = (data: object): string =>
  `${JSON.stringify(data, (key, value) => (key === "grounds" ? undefined : value), 2)}\n`;

export function reportJson(report: Report, settings: ReviewSettings, check?: ClaimCheck): string {
  return asText(reportData(report, settings, check));
}

/** What `analyzeBy` would return, from each subgroup's own analysis. */
export function subgroupsJson(
  by: string,
  analyses: readonly {report: Report; settings: ReviewSettings; check?: ClaimCheck}[]
): string {
  const subgroups = analyses.map(({report, settings, check}) => ({
    subgroup: settings.subgroup!,
    ...reportData(report, settings, check)
  }));
  return asText({schemaVersion: 1, by, subgroups} satisfies SubgroupReports);
}

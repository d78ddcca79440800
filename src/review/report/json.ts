import {againstMargin} from "../../agreement/answers/verdict.js";
import {marginOf} from "../../agreement/options.js";
import type {Report} from "../../agreement/report.js";
import type {ClaimCheck} from "../claim.js";
import type {ReviewSettings} from "../settings.js";

/** The library's report as text, with a field more for each of a log scale, a margin and a claim. */
export function reportJson(report: Report, settings: ReviewSettings, check?: ClaimCheck): string {
  const {log, logOffset = 0, claimLimits, claimVariance} = settings;
  const margin = marginOf(settings);
  const results = report.results.map((result) => ({
    ...result,
    ...(margin && result.estimable && againstMargin(result, margin, settings))
  }));
  const extras = {
    log: log ? {offset: logOffset} : undefined,
    margin,
    claim: check && {limits: claimLimits, variance: claimVariance, ...check}
  };
  return `${JSON.stringify({...report, results, ...extras}, null, 2)}\n`;
}

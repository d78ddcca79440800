import {formatCount, formatNumber} from "../../format/numbers.js";
import {formatList, plural} from "../../format/words.js";
import type {Warning} from "../../study/error.js";
import {shifted} from "../../study/pairing.js";
import type {Study} from "../../study/study.js";
import {solve, type Observations} from "../estimate.js";
import {estimatorOf} from "../estimator.js";
import {basisOf} from "../intervals/precision.js";
import type {Estimate, Result} from "../report.js";
import {doubtsAbout, ENOUGH_READERS} from "../intervals/doubts.js";

/** Below this, the error variance has a coefficient of variation above 45%. */
const FEW_ERROR_DF = 10;

/** The share by which a modality shift may inflate a Type I variance before it is worth a warning. */
const SHIFT_TOLERANCE = 0.02;

type Estimated = Result & Estimate;

/** What the reader of a report should know of the rows that it left out. */
export function studyWarnings({setAside, modalities}: Study): Warning[] {
  const warnings: Warning[] = [];
  if (setAside.missingScore > 0) {
    const rows = plural(setAside.missingScore, "row has no score and was", "rows have no score and were");
    warnings.push({code: "missing-scores", message: `${rows} left out.`});
  }
  for (const {name, replicates, first, second, readings} of modalities) {
    if (!second) continue;
    const later = readings - first.scores.length - second.scores.length;
    warnings.push({
      code: "replicates-set-aside",
      message:
        `${name}: comparisons between readers or modalities use replicate “${replicates[0]}” only. ` +
        `Replicate “${replicates[1]}” (${plural(second.scores.length, "reading")}) is set aside, except to compare ` +
        `a reader's two readings (WRWM).${later > 0 ? ` Later replicates (${plural(later, "reading")}) are not used.` : ""}`
    });
  }
  return warnings;
}

type Check = (results: readonly Estimated[], observations: Observations) => string | false;

const methodsOf = (results: readonly Estimated[]): string => formatList(results.map(({method}) => method));

const CHECKS: Readonly<Record<string, Check>> = {
  "no-variation": (results) =>
    results.some(({variance}) => variance === 0) &&
    "the estimated variance is exactly zero, so the limits have no width. Check that scores were not copied.",

  "negative-component"(results) {
    const negativeIn = ({anova, confounded = [], variance}: Estimated): string[] =>
      [...anova, ...confounded.map(({sources, component}) => ({source: sources.join(" + "), component}))]
        .filter(({component}) => variance > 0 && component !== null && component < -1e-9 * variance)
        .map(({source}) => source);
    const negatives = [...new Set(results.flatMap(negativeIn))].map(
      (source) => `${source} (under ${methodsOf(results.filter((result) => negativeIn(result).includes(source)))})`
    );
    return (
      negatives.length > 0 &&
      `the estimated variance is below zero for ${formatList(negatives)}. ` +
        `A true variance cannot be; it means that the source is small beside the noise. ` +
        `It is kept as it is, since raising it to zero would widen the limits on average. REML avoids it.`
    );
  },

  "few-error-df"(results, {setup}) {
    const estimator = estimatorOf(setup, "I-modality");
    const df = estimator.estimable ? estimator.equations.findLast(({df}) => df > 0)!.df : Infinity;
    return (
      df < FEW_ERROR_DF &&
      `the error is measured with only ${plural(df, "degree")} of freedom, so the limits could be far off. ` +
        `More cases read by the same readers${results[0].modalities.length > 1 ? " in both modalities" : ""} would help.`
    );
  },

  "type-iii-bias": (results) =>
    results.some(({comparison, method}) => comparison === "BRBM" && method === "III") &&
    "Type III is biased (too large on average), and depends on the reference levels: it compares readers on the " +
      "first case alone, so renaming the cases changes it. Use it to reproduce the paper, not to report a study.",

  "modality-shift"(results, {setup, response, meanDifference}) {
    const exposed = results.filter(
      ({comparison, method}) => comparison === "BRBM" && (method === "I-reader" || method === "I-case")
    );
    if (exposed.length === 0) return false;
    const {regressions} = setup;
    const levelled = regressions.fit(shifted({design: regressions.design, scores: response}, -meanDifference));
    const changes = exposed.flatMap(({method, variance}) => {
      const estimator = estimatorOf(setup, method as "I-reader" | "I-case");
      const without = estimator.estimable ? estimator.variance(levelled) : variance;
      const inflated = variance - without > SHIFT_TOLERANCE * Math.abs(without) + 1e-12 * meanDifference ** 2;
      return inflated ? [`${method} (${formatNumber(variance)}, against ${formatNumber(without)} without it)`] : [];
    });
    return (
      changes.length > 0 &&
      `one modality scores ${formatNumber(Math.abs(meanDifference))} higher on average, and that shift inflates the ` +
        `variance under ${formatList(changes)}. Use I-modality or II, which a shift does not affect.`
    );
  },

  "unpaired-design"(results) {
    const {confounded} = results[0];
    if (!confounded) return false;
    const sums = formatList(confounded.map(({sources}) => sources.join(" + ")));
    return (
      `no reader read a case in both modalities, so some sources of variation are known only as a sum (${sums}). ` +
      `The limits need no more. This goes beyond the paper: Type I enters modality first, and reader:case comes last.`
    );
  },

  "interval-coverage"(results, observations) {
    if (!results.some(({varianceInterval}) => varianceInterval)) return false;
    const {readers, fewReaders, unevenScatter} = doubtsAbout(observations);
    if (unevenScatter) {
      return (
        "some readers scatter much more than others, or there are outlying scores. The confidence intervals have " +
        "been widened for this, but may still be too narrow."
      );
    }
    return (
      fewReaders &&
      `the confidence intervals assume that all readers scatter alike, and ${plural(readers, "reader")} are too few ` +
        `to check that. If they do not, the intervals are too narrow. ${ENOUGH_READERS} or more readers would show it.`
    );
  },

  "mean-variance-truncated"(results, observations) {
    const affected = results.filter(({method, varianceInterval}) => {
      if (!varianceInterval || method === "REML") return false;
      const solution = solve(observations, method);
      const basis = solution.estimable && basisOf(observations, solution);
      return typeof basis === "object" && basis.truncated;
    });
    return (
      affected.length > 0 &&
      `under ${methodsOf(affected)}, negative components put the variance of the mean difference below zero. For ` +
        `that variance alone they were taken as zero, so the mean's interval is rough.`
    );
  },

  "reml-at-zero"(results) {
    const atZero = results.flatMap(({reml}) => reml?.atZero ?? []);
    return (
      atZero.length > 0 &&
      `REML puts the variance of ${formatList(atZero)} at zero: too small to detect in this study, not shown to be absent.`
    );
  },

  "reml-not-converged"(results) {
    const failed = results.find(({reml}) => reml && !reml.converged)?.reml;
    return (
      failed !== undefined &&
      `REML had not converged after ${formatCount(failed.iterations)} steps, so its figures may be off. ` +
        `Compare them with I-modality or II.`
    );
  }
};

/** The warnings on one comparison's results, each given once for all the methods. */
export function resultWarnings(results: readonly Result[], observations: Observations): Warning[] {
  const estimated = results.filter((result) => result.estimable);
  if (estimated.length === 0) return [];
  const topic = `${estimated[0].comparison} ${estimated[0].modalities.join(" − ")}`;
  return Object.entries(CHECKS).flatMap(([code, check]) => {
    const message = check(estimated, observations);
    return message ? [{code, message: `${topic}: ${message}`}] : [];
  });
}

import {formatCount, formatNumber} from "../../format/numbers.js";
import {formatList, plural} from "../../format/words.js";
import {chiSquaredQuantile} from "../../math/distributions.js";
import {levelCounts} from "../../study/margins.js";
import {worded, type Warning} from "../../study/message.js";
import {shifted} from "../../study/pairing.js";
import type {Study} from "../../study/study.js";
import type {Anova} from "../anova.js";
import {estimatorOf} from "../estimator.js";
import {ENOUGH_READERS, unevennessOf} from "../intervals/unequal-readers.js";
import type {Method} from "../methods.js";
import type {Estimate, Result} from "../report.js";
import type {StudyComparison} from "../study-comparison.js";

/** Below this, the error variance has a coefficient of variation above 45%. */
const FEW_ERROR_DF = 10;

/** The share by which a modality shift may inflate a Type I variance before it is worth a warning. */
const SHIFT_TOLERANCE = 0.02;

type Estimated = Result & Estimate;

/** What the reader of a report should know of the rows that it left out. */
export function studyWarnings(study: Study, methods: readonly Method[]): Warning[] {
  const {setAside, modalities} = study;
  const warnings = [...study.warnings];
  if (setAside.missingScore > 0) {
    const rows = plural(setAside.missingScore, "row has no score and was", "rows have no score and were");
    warnings.push(worded({code: "missing-scores", finding: `${rows} left out.`}));
  }
  for (const {name, replicates, all, first, second} of modalities) {
    if (!second || methods.every((method) => method === "mixed")) continue;
    const later = all.scores.length - first.scores.length - second.scores.length;
    warnings.push(
      worded({
        code: "replicates-set-aside",
        finding:
          `The paper's methods compare readers and modalities on replicate “${replicates[0]}”${modalities.length > 1 ? ` of ${name}` : ""} only. ` +
          `Replicate “${replicates[1]}” (${plural(second.scores.length, "reading")}) is set aside, except to compare ` +
          `a reader's two readings (WRWM).${later > 0 ? ` Later replicates (${plural(later, "reading")}) are not used.` : ""} ` +
          "The answers, and method mixed, use every reading."
      })
    );
  }
  return warnings;
}

type Concern = (results: readonly Estimated[], anova: Anova) => string | false;

const methodsOf = (results: readonly Estimated[]): string => formatList(results.map(({method}) => method));

/** What to know of the results under the paper's model. */
const OF_PAPER_MODEL: Readonly<Record<string, Concern>> = {
  "no-variation": (results) =>
    results.some(({variance}) => variance === 0) &&
    "The estimated variance is exactly zero, so the limits have no width. Check that scores were not copied.",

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
      `The estimated variance is below zero for ${formatList(negatives)}. ` +
        `A true variance cannot be; it means that the source is small beside the noise. ` +
        `It is kept as it is, since raising it to zero would widen the limits on average. REML avoids it.`
    );
  },

  "few-error-df"(results, anova) {
    const estimator = estimatorOf(anova, "I-modality");
    const df = estimator.estimable ? estimator.equations.findLast(({df}) => df > 0)!.df : Infinity;
    return (
      df < FEW_ERROR_DF &&
      `The error is measured with only ${plural(df, "degree")} of freedom, so the limits could be far off. ` +
        `More cases read by the same readers${results[0].modalities.length > 1 ? " in both modalities" : ""} would help.`
    );
  },

  "type-iii-bias": (results) =>
    results.some(({comparison, method}) => comparison === "BRBM" && method === "III") &&
    "Type III is biased (too large on average), and depends on the reference levels: it compares readers on the " +
      "first case alone, so renaming the cases changes it. Use it to reproduce the paper, not to report a study.",

  "modality-shift"(results, anova) {
    const exposed = results.filter(
      ({comparison, method}) => comparison === "BRBM" && (method === "I-reader" || method === "I-case")
    );
    if (exposed.length === 0) return false;
    const {regressions, response, meanDifference} = anova;
    const levelled = regressions.fit(shifted({design: regressions.design, scores: response}, -meanDifference));
    const changes = exposed.flatMap(({method, variance}) => {
      const estimator = estimatorOf(anova, method as "I-reader" | "I-case");
      const without = estimator.estimable ? estimator.variance(levelled) : variance;
      const inflated = variance - without > SHIFT_TOLERANCE * Math.abs(without) + 1e-12 * meanDifference ** 2;
      return inflated ? [`${method} (${formatNumber(variance)}, against ${formatNumber(without)} without it)`] : [];
    });
    return (
      changes.length > 0 &&
      `One modality scores ${formatNumber(Math.abs(meanDifference))} higher on average, and that shift inflates the ` +
        `variance under ${formatList(changes)}. Use I-modality or II, which a shift does not affect.`
    );
  },

  "unpaired-design"(results) {
    const {confounded} = results[0];
    if (!confounded) return false;
    const sums = formatList(confounded.map(({sources}) => sources.join(" + ")));
    return (
      `No reader read a case in both modalities, so some sources of variation are known only as a sum (${sums}). ` +
      `The limits need no more. This goes beyond the paper: Type I enters modality first, and reader:case comes last.`
    );
  },

  "interval-coverage"(results, {regressions, residuals}) {
    if (!results.some(({varianceInterval}) => varianceInterval)) return false;
    const tests = residuals().map(unevennessOf);
    if (tests.some(({statistic, df}) => df > 0 && statistic > chiSquaredQuantile(1 - 0.01 / tests.length, df))) {
      return (
        "Some readers scatter much more than others, or there are outlying scores. The confidence intervals have " +
        "been widened for this, but may still be too narrow."
      );
    }
    const {readers} = levelCounts(regressions.design);
    return (
      readers < ENOUGH_READERS &&
      `The confidence intervals allow for readers who scatter unequally, but ${plural(readers, "reader")} are too few ` +
        `to show how much readers differ in that. If they differ greatly, the intervals are somewhat too narrow.`
    );
  }
};

const OF_REML: Readonly<Record<string, (results: readonly Estimated[]) => string | false>> = {
  "reml-at-zero"(results) {
    const atZero = [...new Set(results.flatMap(({reml}) => reml?.atZero ?? []))];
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

function meanVarianceTruncated(results: readonly Estimated[], comparison: StudyComparison): string | false {
  const affected = results.filter(({method, varianceInterval}) => {
    const fit = comparison.fitBy(method);
    const parts = varianceInterval && fit.estimable && fit.parts();
    return typeof parts === "object" && parts.isTruncated;
  });
  return (
    affected.length > 0 &&
    `Under ${methodsOf(affected)}, negative components put the variance of the mean difference below zero. For ` +
      `that variance alone they were taken as zero, so the mean's interval is rough.`
  );
}

function warningsFrom(results: readonly Result[], found: Record<string, string | false>): Warning[] {
  const [{comparison, modalities}] = results;
  return Object.entries(found).flatMap(([code, finding]) => {
    const message = `${comparison} ${modalities.join(" − ")}: ${finding}`;
    return finding ? {code, comparison, modalities: [...modalities], finding, message} : [];
  });
}

/** The warnings on one comparison's results under the paper's model, each given once for all the methods. */
export function resultWarnings(results: readonly Result[], anova: Anova): Warning[] {
  const estimated = results.filter((result) => result.estimable);
  if (estimated.length === 0) return [];
  const found = Object.entries(OF_PAPER_MODEL).map(([code, concern]) => [code, concern(estimated, anova)]);
  return warningsFrom(results, Object.fromEntries(found));
}

/** All the warnings on one comparison's results: first what the paper's model leaves out of this study. */
export function comparisonWarnings(results: readonly Result[], comparison: StudyComparison): Warning[] {
  const estimated = results.filter((result) => result.estimable);
  const ofPaper = estimated.filter(({method}) => method !== "mixed");
  const reference = results[0].comparison === "BRBM" && estimated.length > 0 && comparison.actingReference;
  const ignored = {
    "clusters-ignored":
      ofPaper.length > 0 &&
      comparison.study.clusterOf !== undefined &&
      "The cases lie in clusters, which the paper's methods ignore. Their limits are little affected, but their " +
        "intervals may be far too narrow. The answer, by method mixed, allows for the clusters.",
    "reference-as-reader":
      typeof reference === "string" &&
      `Modality ${reference} has one reader, who is counted as one more random reader, so the readers' variance enters twice. ` +
        `The answer sets the readers against ${reference} instead.`
  };
  return [
    ...warningsFrom(results, ignored),
    ...(ofPaper.length > 0 ? resultWarnings(ofPaper, comparison.anova()) : []),
    ...warningsFrom(results, {
      "mean-variance-truncated": meanVarianceTruncated(
        ofPaper.filter(({reml}) => !reml),
        comparison
      )
    }),
    ...warningsFrom(results, Object.fromEntries(Object.entries(OF_REML).map(([code, of]) => [code, of(estimated)])))
  ];
}

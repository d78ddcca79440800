import {comparedFor} from "../../agreement/answers/choice.js";
import {comparedIn, type ComparedReadings} from "../../agreement/compared.js";
import {fitMixed} from "../../agreement/mixed.js";
import type {Answer, Estimate} from "../../agreement/report.js";
import {isLog, type ScaleOptions} from "../../study/scale.js";
import {levelCounts} from "../../study/margins.js";
import type {Study} from "../../study/study.js";
import {tidyName} from "./readings.js";

/** An answer as verify.R takes it: which readings, which model, and our figures. The names are the script's. */
export interface ModelForR {
  title: string;
  note?: string;
  comparison: string;
  subgroup?: string;
  modalities: string[];
  /** For a pair of readers: their modality. `modalities` then names the readers. */
  readers_in?: string;
  /** Only these are used. */
  replicates?: string[];
  log_offset?: number;
  fitted_to: "scores" | "differences" | "scores minus reference";
  paired_by?: string[];
  method: "Type II ANOVA" | "REML";
  /** The random terms, beside the error. */
  terms: string[];
  level: number;
  /** The mean difference, the SD and the limits; and REML's criterion. */
  figures: number[];
  /** REML's variances of the terms and of the error. */
  components?: number[];
}

/** R's QR takes some seconds for a matrix of this many rows × columns², and holds a few copies of it. */
const LARGEST_QR = {operations: 5e9, numbers: 2e7};

/** Whether the script's largest regressions for Type II are within reach. See `regress` in r-code.ts. */
function isSmallEnough({response: {design}}: ComparedReadings): boolean {
  const {readers, cases} = levelCounts(design);
  const sizes = [[design.reader.length, design.modalities * Math.min(readers, cases)]];
  if (design.modalities === 2) {
    const paired =
      2 *
      (design.reader.length - new Set(Array.from(design.kase, (k, n) => k * design.readers + design.reader[n])).size);
    sizes.push([paired, Math.min(paired, 2 * (cases + readers))]);
  }
  return sizes.every(
    ([rows, columns]) => rows * columns ** 2 <= LARGEST_QR.operations && rows * columns <= LARGEST_QR.numbers
  );
}

/** The terms that REML fitted, with the error last. Of those that the design confounds, one holds their sum. */
function fittedComponents({anova, confounded = []}: Estimate): [term: string, variance: number][] {
  return anova.flatMap(({source, component}) => {
    const merged = confounded.find(({sources}) => source === (sources.includes("error") ? "error" : sources[0]));
    const variance = merged?.component ?? component;
    return variance === null ? [] : [[source, variance]];
  });
}

/** How R is to refit an answer, or why it cannot. */
export function modelForR(
  answer: Answer & Estimate,
  study: Study,
  settings: ScaleOptions & {title: string; level: number; subgroup?: string}
): ModelForR | string {
  const {comparison, modalities} = answer;
  const {title, level, subgroup} = settings;
  const compared = comparedFor(study, answer);
  const isTooLarge = answer.method === "II" && !isSmallEnough(compared);
  const substitute = isTooLarge ? fitMixed(compared, level) : undefined;
  if (substitute && !substitute.estimable) return "Type II is too large for plain R, and REML gives no estimate";
  const estimate = substitute?.estimate ?? answer;
  const {meanDifference, variance, limits, reml, anova} = estimate;
  const components = fittedComponents(estimate);
  if (reml?.atZero.includes("error")) return "its error variance is zero, which lme4 cannot fit";
  const sources = reml ? components.map(([term]) => term) : anova.map(({source}) => source);

  const isColumn = comparison === "reference" && modalities[1] === study.reference?.name;
  const {replicate} = compared.readings.design;
  const isCut = compared.readings.scores.length < comparedIn(study, answer).readings.scores.length;
  const keys =
    comparison === "reference" ? ["caseID"] : ["readerID", "caseID", ...(compared.byLabel ? ["replicateID"] : [])];
  return {
    title,
    note: isTooLarge
      ? `Type II is too large for plain R, so REML is compared in its place. The Type II limits, ${answer.limits.map((limit) => limit.toPrecision(5)).join(" to ")}, are not confirmed.`
      : undefined,
    comparison,
    subgroup: subgroup === undefined ? undefined : tidyName(subgroup),
    modalities: modalities.slice(0, isColumn ? 1 : 2).map(tidyName),
    replicates: isCut ? [...new Set(replicate)].map((label) => tidyName(study.replicates[label])) : undefined,
    log_offset: isLog(settings) ? (settings.logOffset ?? 0) : undefined,
    fitted_to: isColumn ? "scores minus reference" : compared.isDifferences ? "differences" : "scores",
    paired_by: compared.isDifferences && !isColumn ? keys : undefined,
    method: reml ? "REML" : "Type II ANOVA",
    terms: sources.filter((source) => source !== "modality" && source !== "error"),
    level,
    figures: [meanDifference, Math.sqrt(variance), ...limits, ...(reml ? [reml.criterion] : [])],
    components: reml && components.map(([, component]) => component)
  };
}

import {formatList, plural} from "../../format/words.js";
import {hasReplicates, levelCounts} from "../../study/margins.js";
import type {Study} from "../../study/study.js";
import {kept, modalitiesOf} from "../../study/subsets.js";
import type {ByComponent} from "../../study/terms.js";
import {anovaOf} from "../anova.js";
import {driftIn} from "../drift.js";
import {comparedIn, comparedOf, type ComparedReadings} from "../compared.js";
import type {Fit} from "../fit.js";
import {fitMixed} from "../mixed.js";
import {fitByMoments} from "../moment-fit.js";
import type {Unestimable} from "../reasons.js";
import type {StudyComparison} from "../study-comparison.js";
import type {ComparisonId} from "../comparison-id.js";

/** The model to report for a comparison. */
export interface ModelChoice {
  readonly method: "II" | "mixed";
  readonly why: string;
  readonly compared: ComparedReadings;
  readonly fit: Fit | Unestimable;
  /** The same model on other scores of the same design. `start` is a guess at their components. */
  refit(compared: ComparedReadings, start?: ByComponent): Fit | Unestimable;
}

/**
 * Type II takes BRBM's interactions from the paired readings alone. It gives way to REML where they leave fewer error df
 * than this, and are less than this share of the readings.
 */
const FEW_PAIRED = {errorDf: 10, share: 0.1};

/** What the study has that the paper's model has not, each as a clause. */
function beyondPaper(
  study: Study,
  {comparison, readings, response, isDifferences, byLabel}: ComparedReadings,
  isCut: boolean
): string[] {
  const {readers, clusters} = levelCounts(response.design);
  const isRepeated = hasReplicates(readings.design);
  const labels = modalitiesOf(readings).map(({design}) => new Set(design.replicate).size);
  const name = study.readers[response.design.reader[0]];
  function onReplicates(): string | false {
    if (comparison !== "WRBM") return !isCut && "readers scored cases more than once, and every reading counts";
    if (!isDifferences)
      return "no replicate label occurs in both modalities, so each of a reader's readings in one is set against each in the other";
    const unpaired = readings.scores.length - 2 * response.scores.length;
    const rest = unpaired > 0 ? `, which leaves ${plural(unpaired, "reading")} with no partner` : "";
    return byLabel && `replicates are paired by label${rest}`;
  }
  return [
    comparison === "reference" &&
      "the reference is not counted as a reader: each score is compared with its case's reference value",
    readers === 1 &&
      `${study.readers.length === 1 ? "there is one reader" : `only reader “${name}” gives such differences`}, so these are Bland and Altman's limits, and describe that reader only`,
    clusters > 1 && "the cases lie in clusters, so the model has terms for them",
    isRepeated && onReplicates(),
    !isRepeated && labels.some((count) => count > 1) && "the readings come from several sessions, and all of them count"
  ].filter((clause) => typeof clause === "string");
}

/** Where scores drift and the modalities were read in different sessions, the drift would pass for a difference between them. */
function sharedSessions(
  study: Study,
  compared: ComparedReadings
): {compared: ComparedReadings; clause: string} | undefined {
  const {comparison, readings} = compared;
  if (comparison !== "BRBM" || !hasReplicates(readings.design)) return;
  const [a, b] = modalitiesOf(readings).map(({design}) => new Set(design.replicate));
  const shared = [...a].filter((label) => b.has(label)).sort((x, y) => x - y);
  if (shared.length === 0 || shared.length === Math.max(a.size, b.size) || !driftIn(readings)?.isClear) return;
  const names = formatList(shared.map((label) => `“${study.replicates[label]}”`));
  return {
    compared: comparedOf(
      comparison,
      kept(readings, (n) => shared.includes(readings.design.replicate![n]))
    ),
    clause: `the scores drift between sessions and the modalities were read in different ones, so only what they share is used: ${names}`
  };
}

/** The readings that a comparison's answer rests on. */
export function comparedFor(study: Study, id: ComparisonId): ComparedReadings {
  const all = comparedIn(study, id);
  return sharedSessions(study, all)?.compared ?? all;
}

function sentenceOf(clauses: readonly string[]): string {
  const text = clauses.join("; ");
  return `${text[0].toUpperCase()}${text.slice(1)}.`;
}

/** Why Type II will not do, though the study has nothing beyond the paper's model. */
function shortfallOf(comparison: StudyComparison): string | undefined {
  const [fit, {paired, response}] = [comparison.fitBy("II"), comparison.anova()];
  const pairs = paired?.reader.length ?? 0;
  const fewPaired = "few readings are paired, so REML is used, which also learns from the rest";
  if (!fit.estimable) return pairs > 0 ? fewPaired : "Type II gives no estimate on so few readings, so REML is used";
  if (fit.estimate.variance > 0 && typeof fit.parts() === "string")
    return "Type II gives no intervals on this design, so REML is used";
  const isFew = fit.estimate.anova.at(-1)!.df! < FEW_PAIRED.errorDf && 2 * pairs < FEW_PAIRED.share * response.length;
  return pairs > 0 && isFew ? fewPaired : undefined;
}

/** A refit takes its last step when that promises no more than this. Each variance is then within a small part of its standard error. */
const REFIT_TOLERANCE = 0.5;

/** Type II where the paper's model holds, and `mixed` where the study needs it. */
export function chooseModel(comparison: StudyComparison): ModelChoice {
  const {study, level, onStep, paper} = comparison;
  const all = comparison.compared();
  const byMixed: ModelChoice["refit"] = (compared, start) =>
    fitMixed(compared, level, {start, tolerance: start && REFIT_TOLERANCE, onStep});
  const mixed = (clauses: string[], compared: ComparedReadings = all): ModelChoice => ({
    method: "mixed",
    why: sentenceOf(clauses),
    compared,
    fit: compared === all ? comparison.fitBy("mixed") : byMixed(compared),
    refit: byMixed
  });

  const shared = sharedSessions(study, all);
  const clauses = beyondPaper(study, shared?.compared ?? all, shared !== undefined);
  if (shared) return mixed([shared.clause, ...clauses], shared.compared);
  if (clauses.length > 0 || all.comparison === "WRWM")
    return mixed(clauses.length > 0 ? clauses : ["only replicates show this"]);

  const shortfall = shortfallOf(comparison);
  if (shortfall && comparison.fitBy("mixed").estimable) return mixed([shortfall]);
  return {
    method: "II",
    why: "The study has several readers, and no clusters or repeats, so the ANOVA of Wen and Gallas applies. Of its sums of squares, Type II is not disturbed by a shift between modalities or by the order of terms.",
    compared: all,
    fit: comparison.fitBy("II"),
    refit(other) {
      const regressions = "reason" in paper ? undefined : paper.regressions();
      const refitted = fitByMoments(anovaOf(other.comparison, other.readings, regressions), "II", level);
      // Other scores can put Type II's variance below zero.
      return refitted.estimable ? refitted : byMixed(other);
    }
  };
}

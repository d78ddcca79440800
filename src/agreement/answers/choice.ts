import {formatList, plural} from "../../format/words.js";
import {hasReplicates, kept, levelCounts, modalitiesOf, shortened} from "../../study/long.js";
import {interleave} from "../../study/pairing.js";
import type {Study} from "../../study/study.js";
import {driftIn} from "../checks/drift.js";
import {comparedIn, comparedOf, type ComparedReadings} from "../compared.js";
import {observationsOf} from "../estimate.js";
import type {Unestimable} from "../estimator.js";
import {fitTypeII, type Fitted} from "../fitted.js";
import type {TopicModels} from "../topic-models.js";
import type {Topic} from "../topics.js";

/** The model to report for a comparison. */
export interface ModelChoice {
  readonly method: "II" | "mixed";
  readonly why: string;
  readonly compared: ComparedReadings;
  readonly fitted: Fitted | Unestimable;
  /** The same model on other scores of the same readings. */
  refit(compared: ComparedReadings): Fitted | Unestimable;
}

/** Type II takes BRBM's interactions from the paired readings alone. With fewer error df in a larger study, it is too unsteady. */
const FEW_PAIRED = {errorDf: 10, share: 0.1};

/** What the study has that the paper's model has not, each as a clause. */
function beyondPaper(
  {study}: TopicModels,
  {comparison, readings, response, isDifferences, byLabel}: ComparedReadings
): string[] {
  const {readers, clusters} = levelCounts(response);
  const isRepeated = hasReplicates(readings);
  const labels = (readings.modalities === 2 ? modalitiesOf(readings) : [readings]).map(
    (own) => new Set(own.replicate).size
  );
  const name = study.readers[response.reader[0]];
  const clauses = [
    comparison === "reference" &&
      "the reference is no random reader, so each score is set against its case's one value",
    readers === 1 &&
      `${study.readers.length === 1 ? "there is one reader" : `only reader “${name}” gives such differences`}, so these are Bland and Altman's limits, and describe that reader only`,
    clusters > 1 && "the cases lie in clusters, so the model has terms for them",
    isRepeated && "readers scored cases more than once, and every reading counts",
    !isRepeated && labels.some((count) => count > 1) && "the readings come from several sessions, and all of them count"
  ];
  if (isRepeated && comparison === "WRBM") {
    const unpaired = readings.scores.length - 2 * response.scores.length;
    clauses[3] = !isDifferences
      ? "no replicate label occurs in both modalities, so each of a reader's readings in one is set against each in the other"
      : byLabel &&
        `replicates are paired by label${unpaired > 0 ? `, which leaves ${plural(unpaired, "reading")} with no partner` : ""}`;
  }
  return clauses.filter((clause) => typeof clause === "string");
}

/** Where scores drift and the modalities were read in different sessions, the drift would pass for a difference between them. */
function sharedSessions(
  {study}: Pick<TopicModels, "study">,
  compared: ComparedReadings
): {compared: ComparedReadings; clause: string} | undefined {
  const {comparison, readings} = compared;
  if (comparison !== "BRBM" || !hasReplicates(readings)) return;
  const [a, b] = modalitiesOf(readings).map(({replicate}) => new Set(replicate));
  const shared = [...a].filter((label) => b.has(label)).sort((x, y) => x - y);
  if (shared.length === 0 || shared.length === Math.max(a.size, b.size) || !driftIn(readings)?.isClear) return;
  const names = formatList(shared.map((label) => `“${study.replicates[label]}”`));
  return {
    compared: comparedOf(
      comparison,
      kept(readings, (n) => shared.includes(readings.replicate[n]))
    ),
    clause: `the scores drift between sessions and the modalities were read in different ones, so only what they share is used: ${names}`
  };
}

/** The readings that a topic's answer rests on. */
export function comparedFor(study: Study, topic: Topic): ComparedReadings {
  const all = comparedIn(study, topic);
  return sharedSessions({study}, all)?.compared ?? all;
}

function sentenceOf(clauses: readonly string[]): string {
  const text = clauses.join("; ");
  return `${text[0].toUpperCase()}${text.slice(1)}.`;
}

/** Why Type II will not do, though the study has nothing beyond the paper's model. */
function shortfallOf(
  fitted: Fitted | Unestimable,
  {comparison, readings}: ComparedReadings,
  models: TopicModels
): string | undefined {
  const paired = models.observations().setup.paired?.reader.length ?? 0;
  const fewPaired = "few readings are paired, so REML is used, which also learns from the rest";
  if (!fitted.estimable)
    return paired > 0 ? fewPaired : "Type II gives no estimate on so few readings, so REML is used";
  if (fitted.estimate.variance > 0 && typeof fitted.basis() === "string")
    return "Type II gives no intervals on this design, so REML is used";
  const isFew =
    fitted.estimate.anova.at(-1)!.df! < FEW_PAIRED.errorDf && 2 * paired < FEW_PAIRED.share * readings.scores.length;
  return comparison === "BRBM" && paired > 0 && isFew ? fewPaired : undefined;
}

/** Type II where the paper's model holds, and `mixed` where the study needs it. */
export function chooseModel(models: TopicModels): ModelChoice {
  const all = models.compared();
  const mixed = (clauses: string[], compared: ComparedReadings = all): ModelChoice => ({
    method: "mixed",
    why: sentenceOf(clauses),
    compared,
    fitted: compared === all ? models.mixed() : models.mixedOn(compared),
    refit: (other) => models.mixedOn(other)
  });

  const shared = sharedSessions(models, all);
  const clauses = beyondPaper(models, shared?.compared ?? all);
  if (shared)
    return mixed([shared.clause, ...clauses.filter((clause) => !clause.includes("every reading"))], shared.compared);
  if (clauses.length > 0 || all.comparison === "WRWM")
    return mixed(clauses.length > 0 ? clauses : ["only replicates show this"]);

  const {level} = models.levels;
  const observations = models.observations();
  const fitted = fitTypeII(observations, level);
  const shortfall = shortfallOf(fitted, all, models);
  if (shortfall && models.mixed().estimable) return mixed([shortfall]);
  return {
    method: "II",
    why: "The paper's model fits this design, and no shift between modalities or order of terms disturbs Type II.",
    compared: all,
    fitted,
    refit(other) {
      const {readings} = other;
      const [first, second] = (readings.modalities === 2 ? modalitiesOf(readings) : [readings]).map(shortened);
      const {scores} = second ? interleave(first, second) : first;
      const refitted = fitTypeII(observationsOf(observations.setup, scores), level);
      // Other scores can put Type II's variance below zero.
      return refitted.estimable ? refitted : models.mixedOn(other);
    }
  };
}

/** The synthetic study of the chapter on interchangeability, with the engine's working. */
import {analyze} from "../../agreement/analyze.js";
import {ratioSums} from "../../agreement/answers/interchange.js";
import {jackknifeOf} from "../../agreement/intervals/jackknife.js";
import type {Estimate, InterchangeRatio} from "../../agreement/report.js";
import type {Interval} from "../../math/interval.js";
import {Random} from "../../simulation/random.js";
import {realisticRows} from "../experiments/coverage/studies.js";
import {gridsInR, rScript, SCORES_IN_R, type RPart} from "./shared/r-script.js";
import {cellRows, inTenths, workedAnswer, type CellRow, type WorkedAnswer} from "./shared/worked-answer.js";

export const SWITCH_STUDY = {readers: 5, cases: 40, clusters: 0, replicates: 1, missing: 0};

interface SwitchSettings {
  /** The error SD in A, as a multiple of that in B. */
  scatter: number;
  shift: number;
  seed: number;
}

export const SWITCH_SETTINGS: SwitchSettings = {scatter: 1, shift: 2, seed: 1};

const TRUE = {reader: 1, case: 100, "reader:case": 3, "reader:modality": 1, "case:modality": 0.5};
const ERROR_VARIANCE = 4;

function trueRatioOf({scatter, shift}: SwitchSettings): number {
  const within = 2 * (TRUE.reader + TRUE["reader:case"] + TRUE["reader:modality"] + ERROR_VARIANCE);
  return Math.sqrt(1 + (shift ** 2 + 2 * TRUE["case:modality"] + (scatter ** 2 - 1) * ERROR_VARIANCE) / within);
}

export interface WorkedRatio extends Pick<WorkedAnswer, "answer" | "compared"> {
  scores: CellRow[];
  /** BRWM in B, which is the baseline. */
  within: Estimate;
  truth: number;
  /** The engine's values for the chapter's cells. */
  engine: Record<"ratio" | "vCases" | "vReaders" | "vNoise", number> & {interval: Interval};
}

export function workedRatio(settings: SwitchSettings): WorkedRatio {
  const {scatter, shift, seed} = settings;
  const random = new Random(seed);
  const drawn = realisticRows({...SWITCH_STUDY, components: {...TRUE, error: 0}}, random).map((row) => {
    const error = Math.sqrt(ERROR_VARIANCE) * random.normal();
    return {...row, score: Number(row.score) + (row.modalityID === "A" ? shift + scatter * error : error)};
  });
  const rows = inTenths(drawn);
  const {answer, compared} = workedAnswer(rows, "BRBM");
  const [within] = analyze(rows, {comparisons: ["BRWM"], modalities: ["B"], methods: ["II"], intervals: true}).results;
  const {ratio, interval} = answer.interchange![1] as InterchangeRatio;
  const {units, readers, crossings} = jackknifeOf(ratioSums(compared, 1));
  return {
    answer,
    compared,
    scores: cellRows(rows),
    within: within as Estimate,
    truth: trueRatioOf(settings),
    engine: {
      ratio,
      vCases: units().variance,
      vReaders: readers().variance,
      vNoise: crossings().variance,
      interval: interval!
    }
  };
}

/** A function for the ratio of any rows of `study` that have no replicates. */
export const RATIO_IN_R: RPart = {
  code: `ratioOf <- function(rows, baseline) {
  sums <- sapply(split(rows, rows$case, drop = TRUE), function(one) {
    squares <- outer(one$score, one$score, "-")^2
    squares[outer(one$reader, one$reader, "==")] <- NA
    old <- one$modality == baseline
    (sum(old) - 1) * c(across = mean(squares[!old, old], na.rm = TRUE),
                       within = mean(squares[old, old], na.rm = TRUE))
  })
  totals <- rowSums(sums[, !is.na(colSums(sums))]) # cases with both kinds
  sqrt(totals[["across"]] / totals[["within"]])
}`
};

export function rOfRatio({compared, engine}: WorkedRatio): string {
  return rScript(
    gridsInR(compared.readings),
    SCORES_IN_R,
    RATIO_IN_R,
    {code: `ratio <- ratioOf(study, "B")`, results: {ratio: engine.ratio}},
    {
      code: `logsWithout <- function(unit) sapply(unique(unit),
  function(one) log(ratioOf(study[unit != one, ], "B")))
jackknife <- function(logs) var(logs) * (length(logs) - 1)^2 / length(logs)
byCase <- logsWithout(study$case)
byReader <- logsWithout(study$reader)
byBoth <- logsWithout(paste(study$reader, study$case))
ofReaders <- max(0, jackknife(byReader) - jackknife(byBoth))

distances <- function(logs, variance, df) {
  gaps <- mean(logs) - logs
  skew <- sum(gaps^3) / sum(gaps^2)^1.5
  raise <- pmax(0, c(-1, 1) * skew * (2 * qnorm(0.975)^2 + 1) / 6)
  (qt(0.975, df) + raise) * sqrt(variance)
}
biasOf <- function(logs) (length(logs) - 1) * (mean(logs) - log(ratio))
bias <- biasOf(byCase) + biasOf(byReader) - biasOf(byBoth)
interval <- ratio * exp(-bias / 2 + c(-1, 1) * sqrt(
  distances(byCase, jackknife(byCase), ncol(A) - 1)^2 +
  distances(byReader, ofReaders, 2 + (nrow(A) - 3) / 7)^2))`,
      results: {interval: engine.interval}
    }
  );
}

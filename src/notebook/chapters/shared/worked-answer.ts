import {analyzeStudy} from "../../../agreement/analyze.js";
import {chooseModel, type ModelChoice} from "../../../agreement/answers/choice.js";
import type {Comparison} from "../../../agreement/comparisons.js";
import type {Fit} from "../../../agreement/fit.js";
import type {AnalyzeOptions} from "../../../agreement/options.js";
import type {Answer, Estimate, Evidence} from "../../../agreement/report.js";
import {comparisonsIn} from "../../../agreement/study-comparison.js";
import type {Row} from "../../../study/rows.js";
import {studyOf} from "../../../study/study.js";

export interface WorkedAnswer extends ModelChoice {
  readonly answer: Answer & Estimate & Evidence;
  readonly fit: Fit;
}

/** A comparison's answer as a user gets it, and the model behind it. The chapters' studies are large enough to have one. */
export function workedAnswer(rows: readonly Row[], comparison: Comparison, options: AnalyzeOptions = {}): WorkedAnswer {
  const study = studyOf(rows, options);
  const [answer] = analyzeStudy(study, {
    ...options,
    comparisons: [comparison],
    methods: ["II"],
    answers: true,
    keepsGrounds: true
  }).answers!;
  if (!answer.estimable) throw new Error(`The chapter needs ${comparison}. ${answer.reason}`);
  const [found] = comparisonsIn(study, {comparisons: [comparison]});
  return {...chooseModel(found), answer} as WorkedAnswer;
}

/** Simulated rows with their scores to one decimal, so that a chapter's R script can hold them all. */
export function inTenths(rows: readonly Row[]): Row[] {
  return rows.map((row) => ({...row, score: Math.round(10 * Number(row.score)) / 10}));
}

/** A reading under the short names that the chapters' cells use. */
export type CellRow = Record<"reader" | "case" | "modality" | "score", unknown>;

export function cellRows(rows: readonly Row[]): CellRow[] {
  return rows.map((row) => ({reader: row.readerID, case: row.caseID, modality: row.modalityID, score: row.score}));
}

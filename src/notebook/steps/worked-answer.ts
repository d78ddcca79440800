import {analyzeStudy} from "../../agreement/analyze.js";
import {chooseModel, type ModelChoice} from "../../agreement/answers/choice.js";
import type {Comparison} from "../../agreement/comparisons.js";
import type {Fitted} from "../../agreement/fitted.js";
import {NOMINAL} from "../../agreement/intervals/intervals.js";
import type {AnalyzeOptions} from "../../agreement/options.js";
import type {Answer, Estimate, Evidence} from "../../agreement/report.js";
import {TopicModels} from "../../agreement/topic-models.js";
import {readingsByTopic} from "../../agreement/topic-readings.js";
import type {Row} from "../../study/rows.js";
import {studyOf} from "../../study/study.js";

export interface WorkedAnswer extends ModelChoice {
  readonly answer: Answer & Estimate & Evidence;
  readonly fitted: Fitted;
}

/** A comparison's answer as a user gets it, and the model behind it. The chapters' studies are large enough to have one. */
export function workedAnswer(rows: readonly Row[], comparison: Comparison, options: AnalyzeOptions = {}): WorkedAnswer {
  const study = studyOf(rows, options);
  const [answer] = analyzeStudy(study, {
    ...options,
    comparisons: [comparison],
    methods: ["II"],
    answers: true
  }).answers!;
  if (!answer.estimable) throw new Error(`The chapter needs ${comparison}. ${answer.reason}`);
  const [topic] = readingsByTopic(study, [comparison]);
  return {...chooseModel(new TopicModels(study, topic, NOMINAL)), answer} as WorkedAnswer;
}

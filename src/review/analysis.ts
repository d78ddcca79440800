import {analyzeStudy} from "../agreement/analyze.js";
import type {AnswerOptions} from "../agreement/answers/answer.js";
import {comparedIn, countDifferences} from "../agreement/compared.js";
import type {Report} from "../agreement/report.js";
import type {ComparisonId} from "../agreement/comparison-id.js";
import {SKIP_CAUSES, type Input, type SkipCause} from "../input/readings.js";
import {worded} from "../study/message.js";
import type {Study} from "../study/study.js";
import {EXCLUSIONS, select, type Exclusion} from "./selection.js";
import {methodsOf, type ReviewSettings} from "./settings.js";

/** What was set aside for one cause. A row of a wide file appears once for each of its readings. */
export interface RowGroup {
  cause: SkipCause | Exclusion;
  why: string;
  unit: "row" | "reading";
  rows: number[];
  sheets?: Input["sheets"];
}

export interface Analysis {
  study: Study;
  report: Report;
  setAside: RowGroup[];
  /** The comparisons that the design never had, such as between readers where there is one. It is empty if the settings name the comparisons. */
  absent: ComparisonId[];
}

/** The engine's report on a file's readings, with the file's own warnings and an account of its rows. */
export function analysisOf(
  input: Input,
  settings: ReviewSettings & Pick<AnswerOptions, "keepsGrounds">,
  onStep?: (topic: ComparisonId) => void
): Analysis {
  const {study, excluded} = select(input, settings);
  const report = analyzeStudy(
    study,
    {
      ...settings,
      methods: methodsOf(settings),
      intervals: settings.intervals ?? true,
      answers: true
    },
    onStep
  );
  report.warnings.unshift(...(input.guess ? [worded(input.guess)] : []), ...input.warnings);
  const reasons = {...SKIP_CAUSES, ...EXCLUSIONS};
  const setAside = Object.entries({...input.skipped, ...excluded}).map(([key, rows]): RowGroup => {
    const cause = key as RowGroup["cause"];
    const isWholeRow =
      input.columns.layout === "long" || (cause in SKIP_CAUSES && cause !== "cell") || cause === "missingScore";
    return {cause, why: reasons[cause], unit: isWholeRow ? "row" : "reading", rows, sheets: input.sheets};
  });
  const absent = report.answers!.filter(
    (answer) => !settings.comparisons && !answer.estimable && countDifferences(comparedIn(study, answer)) === 0
  );
  return {study, report, setAside, absent};
}

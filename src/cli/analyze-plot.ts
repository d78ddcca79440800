import {parseHTML} from "linkedom";
import type {Input} from "../input/readings.js";
import {journalFigure} from "../review/figure.js";
import {findingsOf} from "../review/findings.js";
import {leadOf} from "../review/lead.js";
import {isSameShown} from "../review/pairs.js";
import {shownAnswers} from "../review/report/answers.js";
import {comparisonName} from "../review/report/differences.js";
import {sourceOfFiles} from "../review/source.js";
import type {AnalysisRun} from "./analyze-types.js";
import type {Opened} from "./analyze-saved.js";

/** The figure of the leading answer, or of the one that was on show. This module is slow to load, so only `--plot` loads it. */
export async function leadingFigure(
  {files, shown, figure = {}}: Opened,
  input: Input,
  run: AnalysisRun
): Promise<{svg: string; name: string} | undefined> {
  const {settings, check} = run;
  const review = {source: await sourceOfFiles(files), settings, check, findings: findingsOf(input, run, settings)};
  const answer = shownAnswers(run.report).find((each) => shown && isSameShown(each, shown)) ?? leadOf(review);
  const {document} = parseHTML("<!doctype html><html></html>");
  return answer && {svg: journalFigure(answer, review, figure, document), name: comparisonName(answer, settings)};
}

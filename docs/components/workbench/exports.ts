import {html} from "npm:htl";
import {answersCsv, reportCsv} from "../../engine/review/report/csv.js";
import {reportHtml} from "../../engine/review/report/html.js";
import {reportJson} from "../../engine/review/report/json.js";
import type {Review} from "../../engine/review/review.js";
import {downloadButton} from "../ui/download.js";

/** A file's name without its ending. */
export function fileStem(name: string): string {
  return name.replace(/(?<=.)\.\w+$/, "");
}

/** Saves what the command would print or write. `study` is offered too, if the user has no copy of it. */
export function exportButtons(review: Review, isBusy: boolean, study?: File): HTMLElement {
  const {source, settings, findings, check} = review;
  const stem = fileStem(source.name);
  const report = downloadButton(
    "Save the report",
    `${stem}-report.html`,
    () => reportHtml(review, document),
    "text/html"
  );
  report.classList.add("primary");
  const json = () => reportJson(findings.report, settings, check);
  const buttons = [
    report,
    downloadButton("Results as JSON", `${stem}-results.json`, json, "application/json"),
    downloadButton("Answers as CSV", `${stem}-answers.csv`, () => answersCsv(findings.report, settings)),
    downloadButton("Results as CSV", `${stem}-results.csv`, () => reportCsv(findings.report, settings))
  ];
  for (const button of buttons) button.toggleAttribute("disabled", isBusy);
  return html`<div class="row">
    ${buttons}${study && downloadButton("The study’s file", study.name, () => study, "")}
  </div>`;
}

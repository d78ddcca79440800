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

/** Saves what the command would print or write. The `copies` are the study's files, if the user has none. */
export function exportButtons(review: Review, isBusy: boolean, copies: readonly File[]): HTMLElement {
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
  const ofStudy = copies.map((file) =>
    downloadButton(copies.length > 1 ? file.name : "The study’s file", file.name, () => file, "")
  );
  return html`<div class="row">${buttons}${ofStudy}</div>`;
}

import type {PrintedCheck} from "../../engine/review/printed/check.js";
import {commentToAuthors, impliedTable, remarkGroups} from "../../engine/review/printed/wording.js";
import {button} from "../ui/button.js";
import {element as h} from "../ui/element.js";
import {notice} from "../ui/notice.js";
import {gridTable} from "../ui/table.js";

function headline({summary, findings, doubts}: PrintedCheck): HTMLElement {
  const failed = findings.filter(({passed}) => !passed);
  if (failed.some(({slight}) => !slight)) return notice(summary, {kind: "caution", label: "The figures do not add up"});
  if (doubts.length > 0) return notice(summary, {kind: "warning", label: "Worth a question"});
  if (failed.length > 0) return notice(summary, {kind: "warning", label: "A slight mismatch"});
  return notice(summary, {label: findings.length > 0 ? "No contradiction found" : "Too few figures"});
}

function draft(check: PrintedCheck): HTMLElement[] {
  const points = commentToAuthors(check);
  const text = points.map((point, i) => `${i + 1}. ${point}`).join("\n\n");
  const copy = button("Copy the draft", () =>
    navigator.clipboard.writeText(text).then(
      () => (copy.textContent = "Copied"),
      () => (copy.textContent = "The browser refused. Select the text to copy it.")
    )
  );
  return [
    h("h2", {}, "What to ask the authors"),
    h("p", {class: "hint"}, "A draft for your referee’s report. Keep what you need."),
    h(
      "ol",
      {class: "draft"},
      points.map((point) => h("li", {}, point))
    ),
    copy
  ];
}

export function checkResult(check: PrintedCheck): HTMLElement[] {
  const groups = remarkGroups(check).map(({kind, heading, remarks}) =>
    h(
      "section",
      {"data-kind": kind},
      h("h2", {}, heading),
      h(
        "ul",
        {},
        remarks.map(({finding, detail}) => h("li", {}, finding, detail && h("p", {}, detail)))
      )
    )
  );
  const table = impliedTable(check);
  return [headline(check), ...groups, ...(table ? [gridTable(table)] : []), ...draft(check)];
}

import {fromTo} from "../../engine/format/numbers.js";
import {limitBars} from "../../engine/notebook/chapters/shared/limit-bars.js";
import {PALETTE} from "../../engine/plots/palette.js";
import type {PrintedCheck} from "../../engine/review/printed/check.js";
import {impliedTable, remarkGroups, requestGroups} from "../../engine/review/printed/wording.js";
import {button} from "../ui/button.js";
import {element as h} from "../ui/element.js";
import {figure} from "../ui/figure.js";
import {notice} from "../ui/notice.js";
import {gridTable} from "../ui/table.js";

function headline({summary, findings, doubts}: PrintedCheck): HTMLElement {
  const failed = findings.filter(({passed}) => !passed);
  if (failed.some(({slight}) => !slight)) return notice(summary, {kind: "caution", label: "The numbers do not add up"});
  if (doubts.length > 0) return notice(summary, {kind: "warning", label: "Worth a question"});
  if (failed.length > 0) return notice(summary, {kind: "warning", label: "A slight mismatch"});
  return notice(summary, {label: findings.length > 0 ? "No contradiction found" : "Too few numbers"});
}

/** The reported limits over the recalculated ones, on one scale. */
function bothLimits({reported, limits}: PrintedCheck, width: number): HTMLElement[] {
  if (!reported || !limits) return [];
  const bars = [
    {label: "As reported", color: PALETTE.orange.color, limits: reported.limits},
    {label: "Recalculated", color: PALETTE.blue.color, limits}
  ].map((bar) => ({...bar, meanDifference: (bar.limits[0] + bar.limits[1]) / 2}));
  const {decimals} = reported;
  const alt = bars.map((bar) => `${bar.label}: ${fromTo(bar.limits, decimals)}.`).join(" ");
  return [figure(limitBars(bars, {width, decimals, xLabel: "Difference between two scores of one case"}), {alt})];
}

function draft({heading, requests}: {heading: string; requests: string[]}): HTMLElement {
  const text = requests.map((request, i) => `${i + 1}. ${request}`).join("\n\n");
  const copy = button("Copy for your report", async () => {
    try {
      await navigator.clipboard.writeText(text);
      copy.textContent = "Copied";
    } catch {
      copy.textContent = "The browser refused. Select the text to copy it.";
    }
  });
  return h(
    "section",
    {},
    h("h2", {}, heading),
    h(
      "ol",
      {class: "draft"},
      requests.map((request) => h("li", {}, request))
    ),
    copy
  );
}

export function checkResult(check: PrintedCheck, width: number): HTMLElement[] {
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
  const bars = bothLimits(check, width);
  // One row with no intervals says no more than the bars do.
  const table =
    bars.length === 0 || check.limitIntervals || check.notes.length > 0 || check.implied.length > 1
      ? impliedTable(check)
      : undefined;
  return [
    headline(check),
    ...bars,
    ...groups,
    ...(table ? [gridTable(table)] : []),
    ...requestGroups(check).map(draft)
  ];
}

import {fromTo, levelText} from "../../format/numbers.js";
import {NOTHING, type TextTable} from "../../format/table.js";
import {capitalised} from "../../format/words.js";
import type {Interval} from "../../math/interval.js";
import type {PrintedCheck, PrintedRemark} from "./check.js";
import {WHO_IS_COMPARED} from "./outcome.js";

export interface RemarkGroup {
  kind: "failed" | "doubtful" | "passed" | "unchecked";
  heading: string;
  remarks: PrintedRemark[];
}

/** The remarks in the order in which the terminal and the page show them. */
export function remarkGroups({findings, doubts, unchecked}: PrintedCheck): RemarkGroup[] {
  const groups: RemarkGroup[] = [
    {kind: "failed", heading: "Problems", remarks: findings.filter(({passed}) => !passed)},
    {kind: "doubtful", heading: "Unusual", remarks: doubts},
    {kind: "passed", heading: "Checks passed", remarks: findings.filter(({passed}) => passed)},
    {kind: "unchecked", heading: "Could not be checked", remarks: unchecked}
  ];
  return groups.filter(({remarks}) => remarks.length > 0);
}

/** The reported limits, and under them those that the figures give for each comparison. */
export function impliedTable(check: PrintedCheck): TextTable | undefined {
  const {implied, reported, notes, level, confidence} = check;
  if (implied.length === 0) return;
  const narrowest = Math.min(...implied.map(({variance}) => Math.sqrt(variance) || Infinity), 100);
  const decimals = Math.min(12, Math.max(0, reported?.decimals ?? 2 - Math.floor(Math.log10(2 * narrowest))));
  const sides = implied.some(({limitIntervals}) => limitIntervals) ? ["lower", "upper"] : [];
  const intervalCells = (intervals: readonly (Interval | null)[] = []): string[] =>
    sides.map((_, side) => (intervals[side] ? fromTo(intervals[side], decimals) : NOTHING));
  return {
    id: "implied",
    caption: "Recalculated limits",
    header: [
      "Limits for",
      `${levelText(level)} limits`,
      ...sides.map((side) => `${levelText(confidence)} CI of ${side} limit`)
    ],
    rows: [
      ...(reported
        ? [["As reported", fromTo(reported.limits, decimals), ...intervalCells(reported.limitIntervals)]]
        : []),
      ...implied.map(({comparison, limits, limitIntervals}) => [
        comparison ? capitalised(WHO_IS_COMPARED[comparison]) : "Recalculated",
        fromTo(limits, decimals),
        ...intervalCells(limitIntervals)
      ])
    ],
    notes
  };
}

/** A draft for the referee's report. What was not typed in may still be in the paper, so those requests stand apart. */
export function requestGroups({findings, doubts, unchecked}: PrintedCheck): {heading: string; requests: string[]}[] {
  const requestsIn = (remarks: readonly PrintedRemark[]): string[] => remarks.flatMap(({request}) => request ?? []);
  return [
    {heading: "What to ask the authors", requests: requestsIn([...findings, ...doubts])},
    {heading: "What to ask for, if the paper does not already give it", requests: requestsIn(unchecked)}
  ].filter(({requests}) => requests.length > 0);
}

import {formatNumber, fromTo, levelText} from "../../format/numbers.js";
import {NOTHING, type TextTable} from "../../format/table.js";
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
    {kind: "failed", heading: "What does not fit", remarks: findings.filter(({passed}) => !passed)},
    {kind: "doubtful", heading: "What is unusual", remarks: doubts},
    {kind: "passed", heading: "What fits", remarks: findings.filter(({passed}) => passed)},
    {kind: "unchecked", heading: "What could not be checked", remarks: unchecked}
  ];
  return groups.filter(({remarks}) => remarks.length > 0);
}

/** A remark without its request to the authors. */
export function remarkText({finding, detail}: PrintedRemark): string {
  return detail ? `${finding} ${detail}` : finding;
}

export function impliedTable({implied, notes, level, confidence}: PrintedCheck): TextTable | undefined {
  if (implied.length === 0) return;
  const narrowest = Math.min(...implied.map(({variance}) => Math.sqrt(variance) || Infinity), 100);
  const decimals = Math.min(12, Math.max(0, 2 - Math.floor(Math.log10(2 * narrowest))));
  const sides = implied.some(({limitIntervals}) => limitIntervals) ? ["lower", "upper"] : [];
  return {
    id: "implied",
    caption: "The limits that these figures give",
    header: [
      "Comparison",
      "SD",
      `${levelText(level)} limits`,
      ...sides.map((side) => `${levelText(confidence)} CI of ${side} limit`)
    ],
    rows: implied.map(({comparison, variance, limits, limitIntervals}) => [
      comparison ? `${comparison}: ${WHO_IS_COMPARED[comparison]}` : "As in the paper",
      formatNumber(Math.sqrt(variance), 3),
      fromTo(limits, decimals),
      ...sides.map((_, side) => (limitIntervals ? fromTo(limitIntervals[side], decimals) : NOTHING))
    ]),
    notes
  };
}

/** A draft for the referee's report: each problem with its request, and then the other requests. */
export function commentToAuthors({findings, doubts, requests}: PrintedCheck): string[] {
  const problems = [...findings.filter(({passed}) => !passed), ...doubts].filter(({advice}) => advice);
  const rest = requests.filter((request) => !problems.some(({advice}) => advice === request));
  return [...problems.map(({message}) => message), ...rest];
}

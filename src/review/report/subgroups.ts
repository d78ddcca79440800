import {isSymmetric} from "../../agreement/comparison-id.js";
import {fixed, formatCount, levelText} from "../../format/numbers.js";
import {NOT_ESTIMABLE, NOTHING, type TextTable} from "../../format/table.js";
import type {Message} from "../../study/message.js";
import {leadOf} from "../lead.js";
import type {Results} from "../review.js";
import {dependsOnScore, VERDICT_WORDS} from "./answers.js";
import {marks, present, tableBlock, type Block} from "./blocks.js";
import {comparisonName, writerOf} from "./differences.js";
import {markOf} from "./messages.js";

/** What stands at the head of any result: the roles that were guessed, and the table of several analyses. */
export function openingBlocks(guess: Message | undefined, overview: TextTable | undefined): Block[] {
  return present(marks("guess", [guess && markOf(guess, "warning", "Check the roles.")]), tableBlock(overview));
}

/** The table that leads several analyses of one file: a row for each measure or subgroup, with its leading answer. */
export function subgroupsTable(all: readonly Results[], hasMeasures: boolean): TextTable {
  const [{settings, findings}] = all;
  const {level, confidence} = findings.report;
  const leads = all.map(leadOf);
  const answers = present(...leads);
  const names = new Set(answers.map((lead) => comparisonName(lead, settings)));
  const [isMixed, hasMean, hasIcc] = [names.size > 1, !answers.every(isSymmetric), answers.some(({icc}) => icc)];
  const header = present(
    hasMeasures ? "Measure" : "Subgroup",
    isMixed && "Comparison",
    "Cases",
    "Lower limit",
    "Upper limit",
    hasMean && (settings.log ? "Mean ratio" : "Mean difference"),
    hasIcc && "ICC",
    settings.margin && "Margin",
    "Failed checks"
  );
  const rows = all.map(({settings: {subgroup}, findings: {report}}, i) => {
    const lead = leads[i];
    if (!lead) return header.map((_, c) => [subgroup!, NOT_ESTIMABLE][c] ?? NOTHING);
    const write = writerOf([lead], settings, {digits: 3});
    return present(
      subgroup + (dependsOnScore(lead) ? " †" : ""),
      isMixed && comparisonName(lead, settings),
      formatCount(report.study.cases),
      ...lead.limits.map((limit, side) => write.estimate(limit, lead.limitIntervals?.[side])),
      hasMean && (isSymmetric(lead) ? NOTHING : write.estimate(lead.meanDifference, lead.meanDifferenceInterval)),
      hasIcc && (lead.icc ? fixed(lead.icc.estimate, 3) : NOTHING),
      settings.margin && (lead.verdict ? VERDICT_WORDS[lead.verdict] : NOTHING),
      formatCount(lead.checks.filter(({passed}) => !passed).length)
    );
  });
  const intervals = confidence === undefined ? "" : ` (${levelText(confidence)} confidence intervals)`;
  const limits = `${levelText(level)} limits of agreement${settings.log ? ", as ratios" : ""}${intervals}`;
  return {
    id: "subgroups",
    caption: `${names.size === 1 ? `${[...names][0]}: ` : ""}${limits}`,
    header,
    rows,
    textColumns: isMixed ? [1] : undefined,
    notes: present(
      `Each ${hasMeasures ? "measure" : "subgroup"} is analysed by itself. Its own results have every comparison and check.`,
      answers.some(dependsOnScore) && "† On average only: the limits change with the score."
    )
  };
}

import {KINDS} from "../agreement/comparisons.js";
import {marginOf} from "../agreement/options.js";
import {resultBy, topicsOf} from "../agreement/topics.js";
import type {Analysis} from "../review/analysis.js";
import type {ClaimCheck} from "../review/claim.js";
import {claimTable, claimText} from "../review/report/claim-text.js";
import {topicName} from "../review/report/differences.js";
import {marginSentence, scaleSentence, setAsideSentence, studySentence} from "../review/report/sentences.js";
import {
  anovaTables,
  consensusTable,
  intervalTable,
  limitsTable,
  meanTable,
  varianceTable
} from "../review/report/tables.js";
import {focusOf, type ReviewSettings} from "../review/settings.js";
import {tableText} from "./table-text.js";
import {printable, wrap} from "./terminal.js";

interface TextOptions {
  check?: ClaimCheck;
  anova?: boolean;
  /** The terminal's width, if there is one. */
  columns?: number;
}

/** The command's readable output: the paper's Table 6 first, and the verdicts last, where the eye ends. */
export function reportText({report, setAside}: Analysis, settings: ReviewSettings, options: TextOptions): string {
  const {check, anova} = options;
  const prose = (lines: (string | undefined)[]) =>
    lines.flatMap((line) => (line ? wrap(printable(line), options) : [])).join("\n");
  const topics = topicsOf(report);
  const comparisons = [...new Set(topics.map(({comparison}) => comparison))];
  const grids = [
    varianceTable(report, settings),
    limitsTable(report, settings),
    meanTable(report, settings),
    intervalTable(report, settings),
    consensusTable(report, settings),
    ...(anova ? topics.flatMap((topic) => anovaTables(topic, settings)) : [])
  ];

  const margin = marginOf(settings);
  const focus = focusOf(settings);
  const margins = topics.map((topic) => {
    const verdict = margin && marginSentence(resultBy(focus, topic), margin, settings);
    return verdict && `${topicName(topic, settings)} (${focus}): ${verdict}`;
  });

  const parts = [
    prose([studySentence(report), ...setAside.map(setAsideSentence), scaleSentence(settings)]),
    prose(comparisons.map((comparison) => `${comparison}: ${KINDS[comparison].words}`)),
    ...grids.map((grid) => grid && tableText(grid, options)),
    prose(margins),
    ...(check ? [tableText(claimTable(check, settings), options), prose(claimText(check, settings))] : [])
  ];
  return `${parts.filter(Boolean).join("\n\n")}\n`;
}

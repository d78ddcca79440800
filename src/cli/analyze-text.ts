import {againstMargin} from "../agreement/answers/verdict.js";
import {KINDS} from "../agreement/comparisons.js";
import {marginOf} from "../agreement/options.js";
import type {Report} from "../agreement/report.js";
import {isAbout, resultBy, topicsOf} from "../agreement/topics.js";
import {quote} from "../format/words.js";
import type {Analysis} from "../review/analysis.js";
import type {ClaimCheck} from "../review/claim.js";
import {claimTable, claimText} from "../review/report/claim-text.js";
import {topicName} from "../review/report/differences.js";
import {
  marginSentence,
  scaleSentence,
  setAsideSentence,
  structureSentence,
  studyInBrief,
  studySentence
} from "../review/report/sentences.js";
import {
  anovaTables,
  consensusTable,
  intervalTable,
  limitsTable,
  meanTable,
  varianceTable
} from "../review/report/tables.js";
import {focusOf, type ReviewSettings} from "../review/settings.js";
import {answersText, type AnswersTextOptions} from "./answers-text.js";
import {tableText} from "./table-text.js";
import {prose} from "./terminal.js";

interface TextOptions extends AnswersTextOptions {
  check?: ClaimCheck;
  anova?: boolean;
}

/** The paper's Table 6, and how each comparison stands to the margin by the method in focus. */
function methodsText(report: Report, settings: ReviewSettings, options: TextOptions): (string | undefined)[] {
  const {anova} = options;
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
    const result = resultBy(focus, topic);
    if (!margin || !result.estimable) return;
    // One method's limits must not be called inside the margin where the answer finds that they are not.
    const {limitsInMargin, intervalsInMargin} = againstMargin(result, margin, settings);
    const isMet = report.answers!.find((answer) => isAbout(answer, topic))?.verdict === "met";
    if (limitsInMargin && intervalsInMargin !== false && !isMet && report.confidence !== undefined) return;
    return `${topicName(topic, settings)} (${focus}): ${marginSentence(result, margin, settings)}`;
  });

  return [
    prose(
      comparisons.map((comparison) => `${comparison}: ${KINDS[comparison].words}`),
      options
    ),
    ...grids.map((grid) => grid && tableText(grid, options)),
    prose(margins, options)
  ];
}

/** The command's readable output. The brief form is the answers alone; the full one has them after the methods, where the eye ends. */
export function reportText({report, setAside}: Analysis, settings: ReviewSettings, options: TextOptions): string {
  const {check, isBrief} = options;
  const subgroup = settings.subgroup === undefined ? undefined : `Subgroup ${quote(settings.subgroup)}`;
  const parts = [
    prose(
      [
        subgroup,
        ...(isBrief
          ? [studyInBrief(report, setAside)]
          : [studySentence(report), structureSentence(report), ...setAside.map(setAsideSentence)]),
        scaleSentence(settings)
      ],
      options
    ),
    ...(isBrief ? [] : [...methodsText(report, settings, options), "The answers"]),
    ...answersText(report, settings, options),
    check && !isBrief && tableText(claimTable(check, settings), options),
    check && prose(claimText(check, settings), options)
  ];
  return `${parts.filter(Boolean).join("\n\n")}\n`;
}

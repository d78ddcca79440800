/** The command's readable output: the same blocks as the page and the report, laid out for a terminal. */
import {KINDS} from "../agreement/comparisons.js";
import type {Check} from "../agreement/report.js";
import {resultsByComparison} from "../agreement/comparison-id.js";
import type {TextTable} from "../format/table.js";
import {quote} from "../format/words.js";
import {leadOf} from "../review/lead.js";
import {
  answersTable,
  listedAmong,
  modelSentences,
  profileTable,
  pairsTable,
  pointsTable,
  shownAnswers,
  type Answered
} from "../review/report/answers.js";
import {fold, heading, list, marks, present, tableBlock, text, type Block, type Mark} from "../review/report/blocks.js";
import {bottomLineBlocks, checksBelow, commentBlocks} from "../review/report/bottom-line.js";
import {failureMark, failureSentences, joinedFailures} from "../review/report/checks.js";
import {claimTable} from "../review/report/claim-text.js";
import {comparisonName} from "../review/report/differences.js";
import {indicesTable} from "../review/report/index-text.js";
import {interchangeTable} from "../review/report/interchange.js";
import {sideBySideBlocks} from "../review/report/sections/methods.js";
import {inDesign, refusalsBlock} from "../review/report/sections/summary.js";
import {
  scaleSentence,
  setAsideSentence,
  structureSentence,
  studyInBrief,
  studySentence
} from "../review/report/sentences.js";
import {anovaTables, hasEstimate} from "../review/report/tables.js";
import {tallySentence, verdictMarks} from "../review/report/verdicts.js";
import type {Results} from "../review/review.js";
import {tableText} from "./table-text.js";
import {inFlags, prose} from "./terminal.js";

interface TextOptions {
  /** The terminal's width, if there is one. */
  columns?: number;
  /** Keeps to the answers, and to the leading one's failed checks, without their statistics. */
  isBrief?: boolean;
  hasMeasures?: boolean;
  anova?: boolean;
  comment?: boolean;
}

function studyBlock({findings: {report, setAside}, settings}: Results, {isBrief, hasMeasures}: TextOptions): Block {
  const lines = isBrief
    ? [studyInBrief(report, setAside)]
    : [studySentence(report), structureSentence(report), ...setAside.map(setAsideSentence)];
  const subgroup =
    settings.subgroup !== undefined && `${hasMeasures ? "Measure" : "Subgroup"} ${quote(settings.subgroup)}`;
  return list(present(subgroup, ...lines, scaleSentence(settings)))!;
}

function answersBlocks(lead: Answered, results: Results, {isBrief}: TextOptions): Block[] {
  const {settings, findings} = results;
  const {report} = findings;
  const answers = shownAnswers(report);
  const listed = isBrief ? listedAmong(answers) : answers;
  const others = listed.filter((answer) => answer !== lead);
  const isAsked = Boolean(settings.profile || settings.at);
  const tablesOf = (some: readonly Answered[], tableOf: (answer: Answered) => TextTable | undefined) =>
    some.map((answer) => {
      const table = tableOf(answer);
      return tableBlock(table && {...table, caption: `${comparisonName(answer, settings)}: ${table.caption}`});
    });
  const detailed = isBrief ? [lead] : [lead, ...others];
  const failures = isBrief ? checksBelow(lead, settings) : joinedFailures(report, settings, lead);
  const isNew = ({code, passed}: Check): boolean =>
    !passed && !(isBrief ? lead.checks : failures).some((own) => !own.passed && own.code === code);
  const elsewhere = answers.flatMap(({checks}) => checks.filter(isNew));
  return present(
    tableBlock(answersTable(listed, report, settings, answers.length)),
    listed.length < answers.length && text(tallySentence(answers, settings), "To see them all, add --table."),
    (!isBrief || !lead.interchange) && tableBlock(interchangeTable(listed, report, settings)),
    ...tablesOf(isAsked ? [lead, ...others] : detailed, (answer) =>
      profileTable(answer, report, settings, isAsked || !isBrief)
    ),
    ...tablesOf(detailed, pointsTable),
    ...tablesOf(detailed, (answer) => pairsTable(answer, report, settings)),
    marks("checks", [
      ...failures.map(failureMark),
      elsewhere.length > 0 && {
        tone: "warning",
        label: "In other comparisons:",
        text: `${failureSentences(elsewhere)} To see which, add --table.`
      }
    ]),
    !isBrief && marks("margin", verdictMarks(others, settings)),
    list([
      `${answers.length > 1 ? `${comparisonName(lead, settings)}: ` : ""}${lead.scope}`,
      ...modelSentences(listed, settings)
    ]),
    ...tablesOf(detailed, (answer) => indicesTable(answer, report, settings))
  );
}

function methodBlocks(results: Results, {anova}: TextOptions): Block[] {
  const topics = inDesign(resultsByComparison(results.findings.report), results);
  const comparisons = new Set(topics.filter(hasEstimate).map(({comparison}) => comparison));
  return present(
    heading("The paper's methods side by side"),
    list(Array.from(comparisons, (comparison) => `${comparison}: ${KINDS[comparison].words}`)),
    ...sideBySideBlocks(results, true),
    ...(anova ? topics.flatMap((topic) => anovaTables(topic, results.settings)).map(tableBlock) : [])
  );
}

export function blocksText(blocks: readonly Block[], options: TextOptions): string {
  const markText = ({label, text, detail, ...actions}: Mark): string =>
    inFlags({...actions, message: present(label, text, !options.isBrief && detail).join(" ")});
  const parts = blocks.map((block) => {
    switch (block.kind) {
      case "heading":
      case "text":
        return prose([block.text], options);
      case "list":
        return prose(block.items, options);
      case "marks":
        return prose(block.items.map(markText), options);
      case "grid":
        return tableText(block.grid, options);
      case "fold":
        return blocksText([heading(block.title), ...block.blocks], options);
      default:
        throw new Error(`A terminal cannot show a ${block.kind}.`);
    }
  });
  return parts
    .map(
      (part, i) =>
        (i === 0 ? "" : blocks[i - 1].kind === "heading" && blocks[i].kind === "marks" ? "\n" : "\n\n") + part
    )
    .join("");
}

export function reportText(results: Results, options: TextOptions): string {
  const lead = leadOf(results);
  const blocks = present(
    studyBlock(results, options),
    ...bottomLineBlocks(lead, results),
    ...(lead ? answersBlocks(lead, results, options) : []),
    refusalsBlock(results),
    results.check && tableBlock(claimTable(results.check, results.settings)),
    lead &&
      options.comment &&
      fold("comment", "A draft comment for the referee's report", ...commentBlocks(lead, results)),
    ...(options.isBrief ? [] : methodBlocks(results, options))
  );
  return `${blocksText(blocks, options)}\n`;
}

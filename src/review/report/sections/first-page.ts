/** The report's first page, which must fit one sheet at 10 points. What does not fit is left to the appendix. */
import {plural} from "../../../format/words.js";
import {leadOf} from "../../lead.js";
import type {Review} from "../../review.js";
import {shownAnswers, answersTable, listedAmong, pointsTable, profileTable} from "../answers.js";
import {heading, marks, present, tableBlock, text, type Block, type PlotBlock} from "../blocks.js";
import {bottomLineBlocks, checksBelow} from "../bottom-line.js";
import {failureMark, failureSentences} from "../checks.js";
import {scaleSentence, studyInBrief} from "../sentences.js";
import {openingBlocks} from "../subgroups.js";
import {tallySentence} from "../verdicts.js";
import {answerPlotBlock} from "./answer.js";
import {fileWarningsBlock, refusalsBlock} from "./summary.js";

/** What A4 and US Letter both have room for under the title, in pixels. */
const PAGE = {width: 688, height: 900};
const TYPE_SIZE = 40 / 3;
const LINE = 1.3 * TYPE_SIZE;

/** The mean width of a character of Arial, with a little for ragged ends. Text cannot be measured outside a browser. */
const CHARACTER = 0.47 * TYPE_SIZE;

/** Plots have 12-pixel type, so they are drawn smaller and shown enlarged. */
const ENLARGEMENT = TYPE_SIZE / 12;
const PLOT = {leastHeight: 210, goodHeight: 270, mostHeight: 400, widthBesideTable: 460};

const MOST_WARNINGS = 2;

function heightOfTexts(texts: readonly string[], width: number = PAGE.width): number {
  return texts.reduce((total, {length}) => total + Math.ceil((length * CHARACTER) / width) * LINE + 5, 3);
}

function heightOf(block: Block): number {
  switch (block.kind) {
    case "text":
      return heightOfTexts([block.text]);
    case "heading":
      return heightOfTexts([block.text]) + 6;
    case "list":
      return heightOfTexts(block.items);
    case "marks":
      return heightOfTexts(block.items.map(({label, text}) => `      ${label} ${text}`));
    case "grid": {
      // A long name takes two lines.
      const lines = block.grid.rows.reduce(
        (total, row) => total + (row.join("   ").length * CHARACTER > PAGE.width ? 2 : 1),
        2
      );
      return lines * (LINE + 5) + heightOfTexts(block.grid.notes ?? []) + 12;
    }
    default:
      return 0;
  }
}

const heightOfAll = (blocks: readonly Block[]): number => blocks.reduce((total, block) => total + heightOf(block), 0);

export interface FirstPage {
  above: Block[];
  /** The leading plot, and the table of limits by score that stands beside it. */
  figure: Block[];
  below: Block[];
}

export function firstPageOf(review: Review): FirstPage {
  const {settings, findings} = review;
  const {report, setAside} = findings;
  const lead = leadOf(review);
  const above = present(
    ...openingBlocks(findings.input.guess, undefined),
    text(studyInBrief(report, setAside), scaleSentence(settings)),
    fileWarningsBlock(review, MOST_WARNINGS),
    ...bottomLineBlocks(lead, review)
  );
  if (!lead) return {above, figure: [], below: present(heading("This study gives no limits"), refusalsBlock(review))};

  const answers = shownAnswers(report);
  const table = tableBlock(pointsTable(lead) ?? profileTable(lead, report, settings, false));
  const plot = answerPlotBlock(lead, review, {hasStrip: false});
  const width = table ? PLOT.widthBesideTable : PAGE.width;
  const pointer = text(
    lead.scope,
    answers.length > 2 && tallySentence(answers, settings),
    "The appendix has a draft referee's comment, the methods, the assumptions, and every comparison and check."
  )!;
  let room = PAGE.height - heightOfAll([...above, pointer]) - heightOfTexts([plot.caption], width) - 16;

  // In order of importance, each group of blocks is kept if it leaves room for the plot and its table.
  const tableHeight = table ? heightOf(table) : 0;
  const hasFigure = room >= Math.max(PLOT.leastHeight, tableHeight);
  const least = hasFigure ? Math.max(PLOT.goodHeight, tableHeight) : 0;
  const keep = (blocks: Block[], replaced: Block[] = []): boolean => {
    const left = room - heightOfAll(blocks) + heightOfAll(replaced);
    if (left >= least) room = left;
    return left >= least;
  };
  const comparisons = present(tableBlock(answersTable(listedAmong(answers), report, settings, answers.length)));
  const failures = checksBelow(lead, settings);
  const inBrief = present(
    failures.length > 0 &&
      marks("checks", [
        {tone: "warning", label: `${plural(failures.length, "check")} failed.`, text: failureSentences(failures)}
      ])
  );
  const hasChecks = keep(inBrief);
  const hasComparisons = keep(comparisons);
  const inFull = present(marks("checks", failures.map(failureMark)));
  const checks = !hasChecks ? [] : keep(inFull, inBrief) ? inFull : inBrief;

  const size = {width: width / ENLARGEMENT, fullHeight: Math.min(PLOT.mostHeight, room) / ENLARGEMENT};
  const sized: PlotBlock = {
    ...plot,
    draw: (canvas) => plot.draw({...canvas, width: Math.floor(size.width), fullHeight: Math.floor(size.fullHeight)})
  };
  return {
    above,
    figure: hasFigure ? present(sized, table) : [],
    below: [...checks, ...(hasComparisons ? comparisons : []), pointer]
  };
}

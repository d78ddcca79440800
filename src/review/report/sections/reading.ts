import {resultsByComparison} from "../../../agreement/comparison-id.js";
import {formatCount} from "../../../format/numbers.js";
import {NOTHING, type TextTable} from "../../../format/table.js";
import {formatList, plural} from "../../../format/words.js";
import {ONLY_MODALITY} from "../../../input/collect.js";
import {placesOf} from "../../../input/places.js";
import {designMap} from "../../../plots/design-map.js";
import type {RowGroup} from "../../analysis.js";
import type {Findings} from "../../findings.js";
import type {Review} from "../../review.js";
import {fold, list, marks, present, text, type Block, type PlotBlock} from "../blocks.js";
import {topicName} from "../differences.js";
import {markOf} from "../messages.js";
import {RUNS_IN_BRIEF, setAsideSentence, studySentence} from "../sentences.js";
import {fileWarningsBlock, inDesign} from "./summary.js";

export function factsTable(review: Review): TextTable {
  const {settings, findings} = review;
  const topics = resultsByComparison(findings.report).map((topic, i) => ({...topic, detail: findings.details[i]}));
  const rows = inDesign(topics, review).flatMap(({detail, ...topic}) => {
    if (!detail) return [];
    const {readers, cases, pairs, paired, groups, errorDf} = detail.facts;
    const counts = [readers, cases, pairs, paired, groups, errorDf];
    return [[topicName(topic, settings), ...counts.map((n) => (n === null ? NOTHING : formatCount(n)))]];
  });
  return {
    id: "facts",
    caption: "What the paper's methods rest on",
    header: ["Comparison", "Readers", "Cases", "Differences", "Paired", "Groups", "Error df"],
    rows,
    notes: [
      "Paired: how often one reader read one case in both modalities (for WRWM, twice). Groups: sets of readers who " +
        "share no case with the others. Error df: the degrees of freedom left to measure the error by."
    ]
  };
}

function mapOf({modalities, design}: Findings["designs"][number], readers: readonly string[]): PlotBlock {
  const readings = plural(design.reader.length, "reading");
  const possible = formatCount(design.readers * design.cases * design.modalities);
  return {
    kind: "plot",
    name: `design ${modalities.join(" ")}`,
    alt: `A grid of ${plural(design.readers, "reader")} by ${plural(design.cases, "case")}, with ${readings} marked.`,
    caption: `Who read what${String(modalities) === ONLY_MODALITY ? "" : ` in ${formatList(modalities)}`}: ${readings} of a possible ${possible}.`,
    draw: (canvas) =>
      designMap(design, {
        ...canvas,
        modalities,
        readers,
        paired: design.modalities === 2,
        arrange: true,
        panelHeight: 90
      })
  };
}

/** What was read, and what was not. */
export function readingBlocks(review: Review): Block[] {
  const {report, setAside, input, designs, readers} = review.findings;
  return present(
    text(studySentence(report), setAside.length === 0 && "No row was set aside."),
    list(setAside.map(setAsideSentence)),
    marks(
      "notes",
      input.notes.map((note) => markOf(note, "note"))
    ),
    fileWarningsBlock(review),
    fold(
      designs.length > 2 ? "designs" : "design",
      "The design map",
      ...designs.map((design) => mapOf(design, readers))
    ),
    fold("rows", "Every row set aside", everyRowBlock(setAside))
  );
}

/** Past this many runs of rows for one cause, the rest are only counted: the list would run to megabytes. */
const MOST_RUNS = 10_000;

/** The rows set aside in full, where `readingBlocks` had to abridge them. */
function everyRowBlock(setAside: readonly RowGroup[]): Block | undefined {
  const isAbridged = ({rows, sheets}: RowGroup): boolean =>
    placesOf(rows, sheets, RUNS_IN_BRIEF) !== placesOf(rows, sheets, RUNS_IN_BRIEF + 1);
  if (!setAside.some(isAbridged)) return;
  return {
    kind: "terms",
    entries: setAside.map(({why, rows, sheets}) => [why, placesOf(rows, sheets, MOST_RUNS)])
  };
}

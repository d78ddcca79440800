/** Columns with one value for each case, against which the readers may be measured. */
import {quote} from "../../format/words.js";
import type {Message} from "../../study/message.js";
import {means} from "../names/meaning.js";
import {NO_COLUMN} from "../options.js";
import type {SheetColumn} from "../shape/column.js";
import {liesIn, type Partition} from "../shape/partition.js";
import {correlationOf, roughQuantiles, scatterWithin} from "../shape/statistics.js";
import {isReferenceName} from "./not-scores.js";
import type {ScoreCells} from "./score-cells.js";

/** The column to use, if one is clear. `notes` receives it, and any other that could be meant. */
export function referenceColumn(
  cases: Partition,
  spare: SheetColumn[],
  scores: ScoreCells,
  notes: Message[]
): SheetColumn | undefined {
  const usable: SheetColumn[] = [];
  const offer = ({name}: SheetColumn, finding: string) =>
    notes.push({
      code: "possible-reference",
      finding: `${quote(name)} ${finding}`,
      advice: "The readers can be measured against it.",
      remedy: {reference: name}
    });
  for (const column of spare.filter(
    (each) => each.isNumeric && !means(each.written, "covariate", "summary", "statistic")
  )) {
    const isNamed = isReferenceName(column.written);
    if (!isNamed && (column.cells.length > cases.size + 2 || !liesIn(cases, scores.by(column)))) continue;
    const values = Float64Array.from(scores.row, (i) => column.values[i]);
    const [[low, high], [least, most]] = [values, scores.scores].map((each) => roughQuantiles(each, 0.05, 0.95));
    // A diagnosis of 0 or 1 is a truth too, but not on the scale of the scores.
    const isOnScale =
      low <= most && high >= least && high - low >= (most - least) / 6 && high - low <= 6 * (most - least);
    const isPerCase = scatterWithin(values, cases).ss < 1e-18;
    if (isNamed && isOnScale && isPerCase) usable.push(column);
    else if (isNamed) {
      const fault = isPerCase ? "is not on the scale of the scores" : "has two values for some case";
      offer(column, `is named like a reference, but ${fault}, so it was not used.`);
    } else if (
      isOnScale &&
      isPerCase &&
      cases.size < scores.byRow.size &&
      correlationOf(values, scores.scores).r > 0.7
    ) {
      offer(column, "has one value for each case, and tracks the scores.");
    }
  }
  const used = usable.find(({written}) => means(written, "reference")) ?? usable[0];
  if (used)
    notes.push({
      code: "reference-taken",
      finding: `${quote(used.name)} is taken as the reference, and not as a reader.`,
      remedy: {reference: NO_COLUMN}
    });
  for (const other of usable) if (other !== used) offer(other, "could be the reference too.");
  return used;
}

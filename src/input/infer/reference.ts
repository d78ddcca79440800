/** Columns with one value for each case, against which the readers may be measured. */
import {quote} from "../../format/words.js";
import {means} from "../names/meaning.js";
import {NO_COLUMN} from "../options.js";
import type {SheetColumn} from "../shape/column.js";
import {liesIn} from "../shape/partition.js";
import {correlationOf, scatterWithin} from "../shape/statistics.js";
import type {Cased} from "./dimensions.js";
import {isOneScale} from "./likeness.js";
import {isReferenceName} from "./not-scores.js";

/** The column to use, if one is clear. Any other that could be meant is offered in a note. */
export function referenceColumn({spare, cells, cases, notes}: Cased): SheetColumn | undefined {
  let used: SheetColumn | undefined;
  const numeric = spare.filter((each) => each.isNumeric && !means(each.written, "covariate", "summary", "statistic"));
  // A truth goes before an algorithm.
  for (const column of numeric.sort((a, b) => +means(b.written, "reference") - +means(a.written, "reference"))) {
    const [name, isNamed] = [quote(column.name), isReferenceName(column.written)];
    if (!isNamed && (column.cells.length > cases.size + 2 || !liesIn(cases, cells.by(column)))) continue;
    const values = Float64Array.from(cells.row, (i) => column.values[i]);
    // A diagnosis of 0 or 1 is a truth too, but not on the scale of the scores.
    const offScale = !isOneScale(values, cells.scores) && "is not on the scale of the scores";
    const fault = scatterWithin(values, cases).ss > 1e-18 ? "has two values for some case" : offScale;
    if (isNamed && !fault && !used) {
      used = column;
      const finding = `${name} is taken as the reference, and not as a reader.`;
      notes.push({code: "reference-taken", finding, remedy: {reference: NO_COLUMN}});
    } else if (isNamed || (!fault && cases.size < cells.byRow.size && correlationOf(values, cells.scores).r > 0.7)) {
      const finding = fault
        ? `${name} is named like a reference, but ${fault}, so it was not used.`
        : `${name} has one value for each case, on the scale of the scores.`;
      const advice = "The readers can be measured against it.";
      notes.push({code: "possible-reference", finding, advice, remedy: {reference: column.name}});
    }
  }
  return used;
}

/** Where the cases run across a sheet, a row may hold their ages, just as a column may where they run down. */
import {quoteAll} from "../../format/words.js";
import type {Columns} from "../columns.js";
import {means} from "../names/meaning.js";
import {headingRoles} from "../options.js";
import {placesOf} from "../places.js";
import {missingTest} from "../scores.js";
import {SheetColumn} from "../shape/column.js";
import {keptTest, skipOrKeep} from "../shape/screen.js";
import {scoreFamilyOf} from "./family.js";
import {isReferenceName} from "./not-scores.js";
import type {Scene} from "./scene.js";

const MOST_ROWS = 200;
const MOST_CASES = 500;

/** Asks about the rows that do not track the other readers', or are named like a covariate. */
export function checkReaderRows({sheet, options, ...grid}: Scene, {layout, reader, case: own, wide}: Columns): void {
  const isAcross = headingRoles(layout).includes("case") && own.length === 0;
  if (
    !isAcross ||
    reader === undefined ||
    !grid.columns[reader] ||
    grid.rows.length < 3 ||
    grid.rows.length > MOST_ROWS
  )
    return;
  const cases = wide.slice(0, MOST_CASES).map((index) => grid.columns[index]);
  const [{labels, codes}, isKept] = [grid.columns[reader].levels, keptTest(options, sheet)];
  const [places, isMissing] = [Int32Array.from(cases.keys()), missingTest(options)];
  const turned = grid.rows.map((_, index) => {
    const name = labels[codes[index]];
    const cells = cases.map((column) => column.textAt(index));
    return new SheetColumn({index, name, written: name}, cells, places, isMissing);
  });
  const scored = turned.filter(
    ({isNumeric, name}) => isNumeric && !isReferenceName(name) && name !== options.reference
  );
  const {kept} = scoreFamilyOf(scored);
  const isNamed = ({name}: SheetColumn) => means(name, "covariate") && !means(name, "reader", "person");
  const stray = scored.filter(
    (row) => (!kept.some(({name}) => name === row.name) || isNamed(row)) && !isKept(grid.rows[row.index])
  );
  if (stray.length === 0 || stray.length > scored.length / 2) return;
  const [rows, names] = [stray.map(({index}) => grid.rows[index]), [...new Set(stray.map(({name}) => name))]];
  const question = `It is not clear whether the numbers of ${quoteAll(names, 4)}, in ${placesOf(rows, sheet.sheets, 4)}, are a reader's scores.`;
  throw skipOrKeep(question, "no scores", rows, sheet, options);
}

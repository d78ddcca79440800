/** Double reading: a row holds a case's two or three scores, each beside the name of whoever gave it. */
import {quoteAll} from "../../format/words.js";
import {InputError} from "../../study/error.js";
import {means, stemOf} from "../names/meaning.js";
import {InputQuestion} from "../question.js";
import type {Role} from "../options.js";
import type {SheetColumn} from "../shape/column.js";
import {labelShare} from "./evidence.js";
import {columnNames, type Scene} from "./named.js";
import {Likeness} from "./tracking.js";

const FEWEST_ROWS = 6;
const MOST_COLUMNS = 200;
const DATE = /^\d+[-./:]\d+[-./:]\d+/;

export interface ReadersBeside {
  readers: SheetColumn[];
  scores: SheetColumn[];
}

const namesIn = ({levels}: SheetColumn) => levels.labels.filter((label) => label !== "");

function mayNameReaders(column: SheetColumn): boolean {
  if (column.isEmpty || column.cells.length > 0.8 * column.codes.length + 1 || means(column.written, "covariate"))
    return false;
  return column.isNumeric
    ? !column.hasFractions && means(column.written, "reader")
    : !namesIn(column).some((label) => DATE.test(label));
}

/** The same few people take turns, and none reads a case twice. Grades or remarks would often agree within a row. */
function takeTurns(columns: SheetColumn[]): boolean {
  const [all, rows] = [columns.flatMap(namesIn), columns[0].codes.length];
  const pool = new Set(all).size;
  if (pool === all.length || pool > rows / 2 + 1) return false;
  let [shared, clashes] = [0, 0];
  for (let i = 0; i < rows; i++) {
    const names = columns.flatMap((column) => (column.hasGapAt(i) ? [] : column.textAt(i)));
    if (names.length > 1) shared++;
    if (new Set(names).size < names.length) clashes++;
  }
  return shared >= Math.max(FEWEST_ROWS, rows / 3) && clashes <= 0.03 * shared;
}

function besideOn(side: -1 | 1, columns: SheetColumn[], likeness: Likeness): ReadersBeside | [] {
  const possible = columns.filter((column) => columns[column.index + side]?.isNumeric && mayNameReaders(column));
  // A third reader may be called in for only a few cases.
  const areAlike = (a: SheetColumn, b: SheetColumn) =>
    a !== b && (likeness.correlation(a, b).n < FEWEST_ROWS ? likeness.isOnScale(a, b) : likeness.tracks(a, b));
  for (const first of possible) {
    const names = new Set(namesIn(first));
    const readers = possible.filter((other) => namesIn(other).some((name) => names.has(name)));
    const scores = readers.map(({index}) => columns[index + side]);
    const areScores = scores.every((a) => !readers.includes(a) && scores.some((b) => areAlike(a, b)));
    if (areScores && takeTurns(readers)) return {readers, scores};
  }
  return [];
}

/** The names may stand before their scores or after them. The side that gives more scores, or like headings, is meant. */
function likelierSide(columns: SheetColumn[]): ReadersBeside | undefined {
  const likeness = new Likeness();
  const merit = ({scores}: ReadersBeside) =>
    2 * scores.length + +(new Set(scores.map(({written}) => stemOf(written))).size === 1);
  const [best, other] = ([1, -1] as const)
    .flatMap((side) => besideOn(side, columns, likeness))
    .sort((a, b) => merit(b) - merit(a));
  if (!other || merit(best) > merit(other)) return best;
  throw new InputError(
    `${quoteAll(columnNames(best.readers))} seem to name the readers, but have scores on both sides. ` +
      'Head their scores alike, as in "Score 1" and "Score 2".'
  );
}

/** Asks, unless the headings, the names or `--reader` show that they are readers. */
export function readersBeside({columns, options}: Scene): ReadersBeside | undefined {
  if (options.layout || options.wide || options.score || columns.length > MOST_COLUMNS) return;
  const found = likelierSide(columns);
  if (!found) return;
  const [readers, scores] = [found.readers, found.scores].map(columnNames);
  if (options.reader !== undefined) return readers.includes(options.reader) ? found : undefined;
  const arePeople = labelShare(found.readers.flatMap(namesIn), "person", "reader") > 0.7;
  if (arePeople || found.readers.every(({written}) => means(written, "reader"))) return found;
  const playing = (role: Role, names: string[]) => names.map((name): [string, Role] => [name, role]);
  throw new InputQuestion(`It is not clear whether ${quoteAll(readers)} name the readers.`, [
    {
      label: `${quoteAll(readers)} say who gave the score beside each`,
      options: {reader: readers[0]},
      roles: [...playing("reader", readers), ...playing("score", scores)]
    },
    {
      label: `Only the headings ${quoteAll(scores)} tell the scores apart`,
      options: {wide: scores},
      roles: playing("score", scores)
    }
  ]);
}

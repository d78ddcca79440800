/** A row may hold a case's two or three scores, each beside its reader, as in double reading, or its modality, as in a crossover. */
import {quoteAll} from "../../format/words.js";
import {InputError} from "../../study/error.js";
import {labelShare, means, stemOf} from "../names/meaning.js";
import {InputQuestion, type Offer} from "../question.js";
import type {SheetColumn} from "../shape/column.js";
import {correlation, tracks} from "./likeness.js";
import {columnNames, type Scene} from "./scene.js";

const FEWEST_ROWS = 6;
const MOST_COLUMNS = 200;
const SIGNS = {reader: ["reader", "person"], modality: ["modality", "method"]} as const;
const DATE = /^\d+[-./:]\d+[-./:]\d+/;

interface Neighbours {
  labels: SheetColumn[];
  scores: SheetColumn[];
}

const namesIn = ({levels}: SheetColumn) => levels.labels.filter((label) => label !== "");

function mayLabel(column: SheetColumn): boolean {
  if (column.isEmpty || column.cells.length > 0.8 * column.codes.length + 1 || means(column.written, "covariate"))
    return false;
  return column.isNumeric
    ? !column.hasFractions && means(column.written, "reader", "modality")
    : !namesIn(column).some((label) => DATE.test(label));
}

/** The same few labels take turns, and none stands twice in a row. Grades or remarks would often agree within a row. */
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

function besideOn(side: -1 | 1, columns: SheetColumn[]): Neighbours | [] {
  const possible = columns.filter((column) => columns[column.index + side]?.isNumeric && mayLabel(column));
  // A third reader may be called in for only a few cases.
  const areAlike = (a: SheetColumn, b: SheetColumn) => a !== b && (correlation(a, b).n < FEWEST_ROWS || tracks(a, b));
  for (const first of possible) {
    const names = new Set(namesIn(first));
    const labels = possible.filter((other) => namesIn(other).some((name) => names.has(name)));
    const scores = labels.map(({index}) => columns[index + side]);
    const areScores = scores.every((a) => !labels.includes(a) && scores.some((b) => areAlike(a, b)));
    if (areScores && takeTurns(labels)) return {labels, scores};
  }
  return [];
}

/** The names may stand before their scores or after them. The side that gives more scores, or like headings, is meant. */
function likelierSide(columns: SheetColumn[]): Neighbours | undefined {
  const merit = ({scores}: Neighbours) =>
    2 * scores.length + +(new Set(scores.map(({written}) => stemOf(written))).size === 1);
  const [best, other] = ([1, -1] as const)
    .flatMap((side) => besideOn(side, columns))
    .sort((a, b) => merit(b) - merit(a));
  if (!other || merit(best) > merit(other)) return best;
  throw new InputError(
    `${quoteAll(columnNames(best.labels))} seem to label the scores, but have scores on both sides. ` +
      'Head their scores alike, as in "Score 1" and "Score 2".'
  );
}

/** Asks what the labels are, unless an option, their headings or their own words show it. */
export function labelsBeside({columns, options}: Scene): (Neighbours & {role: "reader" | "modality"}) | undefined {
  if (options.layout || options.wide || options.score || columns.length > MOST_COLUMNS) return;
  const found = likelierSide(columns);
  if (!found) return;
  const [labels, scores] = [found.labels, found.scores].map(columnNames);
  const open = (["reader", "modality"] as const).filter((role) => labels.includes(options[role] ?? labels[0]));
  const role =
    open.find((role) => options[role] !== undefined) ??
    open.find((role) => found.labels.every(({written}) => means(written, role))) ??
    open.find((role) => labelShare(found.labels.flatMap(namesIn), ...SIGNS[role]) > 0.7);
  if (role || open.length === 0) return role && {...found, role};
  const offers = open.map((role): Offer => ({
    label: `${quoteAll(labels)} say ${role === "reader" ? "who" : "which modality"} gave the score beside each`,
    options: {[role]: labels[0]},
    roles: [...labels, ...scores].map((name) => [name, labels.includes(name) ? role : "score"])
  }));
  const plain = {
    label: `Only the headings ${quoteAll(scores)} tell the scores apart`,
    options: {wide: scores, ask: true}
  };
  throw new InputQuestion(`What do the values of ${quoteAll(labels)} stand for?`, [...offers, plain]);
}

import {missingTest, roughValue} from "../scores.js";
import type {TextRow} from "../table.js";

const isMissing = missingTest({});
const COLUMNS_JUDGED = 100;

export const filledCells = ({cells}: TextRow): number => cells.filter((cell) => cell !== "").length;

/** The numbers in a column of these rows, if it holds mostly numbers. */
export function numbersIn(rows: readonly TextRow[], column: number): number[] {
  const texts = rows.map(({cells}) => cells[column] ?? "").filter((text) => !isMissing(text));
  const numbers = texts.map(roughValue).filter((x) => !Number.isNaN(x));
  return numbers.length >= 0.6 * texts.length ? numbers : [];
}

/** 1, 2, 3, or 1, 2, 1, 2, or 1, 1, 2, 2: how readers, cases or repeats are numbered in a header. */
function isNumbering(numbers: number[]): boolean {
  const follows = (x: number, i: number) => i === 0 || [numbers[0], numbers[i - 1], numbers[i - 1] + 1].includes(x);
  return numbers.length > 1 && numbers[0] <= 1 && numbers.every(follows) && new Set(numbers).size > 1;
}

const formOf = (text: string) => text.slice(0, 60).replace(/\d+/g, "#");

/** Whether a row is like those below it, with no word above a column of numbers, and so is no header. */
export function isDataRow(rows: readonly TextRow[], i: number): boolean {
  const below = rows.slice(i + 1);
  const numbers: number[] = [];
  let [fitting, labels, familiar] = [0, 0, 0];
  for (const [column, text] of rows[i].cells.slice(0, COLUMNS_JUDGED).entries()) {
    const others = numbersIn(below, column);
    if (others.length === 0) {
      // An empty cell tells something only above a column that is mostly filled.
      if (below.filter(({cells}) => cells[column]).length <= (text === "" ? below.length / 2 : 0)) continue;
      labels++;
      if (text !== "" && below.some(({cells}) => formOf(cells[column] ?? "") === formOf(text))) familiar++;
    } else if (!isMissing(text)) {
      const [value, low, high] = [roughValue(text), Math.min(...others), Math.max(...others)];
      if (Number.isNaN(value)) return false;
      numbers.push(value);
      if (value >= low - (high - low + 1) && value <= high + (high - low + 1)) fitting++;
    }
  }
  if (numbers.length === 0) return false;
  if (labels > 0 && familiar === labels) return true;
  if (isNumbering(numbers) && numbers.length >= filledCells(rows[i]) - labels)
    return labels === 0 && numbers.at(-1)! < 2;
  if (labels === 0 && rows[i].cells[0] !== "") return true;
  // Whole numbers after a word may be the IDs of readers or of cases, unless the word is like the IDs below.
  return fitting >= 0.7 * numbers.length && (labels === 0 || familiar > 0 || numbers.some((x) => x % 1 !== 0));
}

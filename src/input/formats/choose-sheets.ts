import {quote, quoteAll} from "../../format/words.js";
import {InputError} from "../../study/error.js";

/** The index of each sheet that is asked for, by name or by number from 1. */
export function chooseSheets(sheets: readonly string[], wanted: readonly string[]): number[] {
  const indices = wanted.map((name) => {
    const index = sheets.includes(name) ? sheets.indexOf(name) : Number(name) - 1;
    if (sheets[index] !== undefined) return index;
    throw new InputError(`The file has no sheet ${quote(name)}. It has ${quoteAll(sheets)}.`);
  });
  return [...new Set(indices)];
}

/** The first question: which columns hold scores? What they stand for is left to the next. */
import {quote, quoteAll} from "../../format/words.js";
import type {ColumnOptions} from "../options.js";
import {InputQuestion, type Offer} from "../question.js";
import type {SheetColumn} from "../shape/column.js";
import {correlation, isLike, MOST_COMPARED} from "./likeness.js";
import {columnNames} from "./scene.js";

const MOST_CHOICES = 10;

/** The pairs that track each other best. Among many quantities, two methods of measuring one are such a pair. */
function closestPairs(columns: SheetColumn[]): SheetColumn[][] {
  const pairs = columns.slice(0, MOST_COMPARED).flatMap((a, i, all) => all.slice(i + 1).map((b) => [a, b]));
  const closeness = ([a, b]: SheetColumn[]) => correlation(a, b).r;
  return pairs.filter(([a, b]) => isLike(a, b)).sort((a, b) => closeness(b) - closeness(a));
}

/** `doubtful` has sets of columns that may be scores beside those `kept`. One column is a study only if `rowsRecur`. */
export function whichScores(
  kept: SheetColumn[],
  doubtful: SheetColumn[][],
  all: SheetColumn[],
  {layout, reference}: ColumnOptions,
  rowsRecur: boolean
): InputQuestion {
  const offers = new Map<string, Offer>();
  function offer(columns: SheetColumn[], ending = "", more: ColumnOptions = {}): void {
    const names = columnNames(columns.toSorted((a, b) => a.index - b.index));
    const scores = names.length === 1 && (layout ?? "long") === "long" ? {score: names[0]} : {wide: names};
    const options = {...scores, ...more, ask: true};
    offers.set(JSON.stringify(options), {label: `The scores are in ${quoteAll(names, 6)}${ending}`, options});
  }
  function compare(columns: SheetColumn[]): void {
    if (columns.length > 1 && layout !== "long")
      offer(columns, rowsRecur ? ", which are one quantity, to be compared" : "");
  }
  const both = [...new Set([...kept, ...doubtful.flat()])];
  compare(kept);
  if (kept.length === 2) closestPairs(all).slice(0, 3).forEach(compare);
  if (rowsRecur && !layout)
    offer(both, ", which are different quantities, not to be compared with each other", {layout: "by-measure"});
  for (const column of rowsRecur ? both.slice(0, 6) : []) offer([column]);
  [...doubtful, both, ...doubtful.slice(0, 4).map((some) => [...kept, ...some])].forEach(compare);
  const {name} = both.at(-1)!;
  if (kept.length > 1 && both.length === kept.length + 1 && reference === undefined)
    offer(kept, `, and ${quote(name)} is a reference standard`, {reference: name});
  return new InputQuestion(
    "Which columns hold the scores? Leave out any that was calculated from the others, such as their mean or a consensus.",
    [...offers.values()].slice(0, MOST_CHOICES),
    {
      text: "If none of these is right, name the columns of scores yourself.",
      settings: ["score", "wide"]
    }
  );
}

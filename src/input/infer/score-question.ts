/** The first question: which columns hold scores? What they stand for is left to the next. */
import {quote, quoteAll} from "../../format/words.js";
import type {ColumnOptions} from "../options.js";
import {InputQuestion, type Offer} from "../question.js";
import type {SheetColumn} from "../shape/column.js";
import {columnNames} from "./scene.js";

const MOST_CHOICES = 9;

type Sets = Record<"kept" | "doubtful", SheetColumn[]> & Partial<Record<"rival" | "grid", SheetColumn[]>>;

/** One column alone, or each as a measure of its own, leaves something to compare only if `rowsRecur`. */
export function whichScores(
  {kept, doubtful, rival = [], grid = []}: Sets,
  all: SheetColumn[],
  {layout, reference}: ColumnOptions,
  rowsRecur: boolean
): InputQuestion {
  function offer(columns: SheetColumn[], more: ColumnOptions = {}, ending = ""): Offer {
    const chosen = new Set(columns);
    const names = columnNames(all.filter((column) => chosen.has(column)));
    const scores = names.length === 1 && (layout ?? "long") === "long" ? {score: names[0]} : {wide: names};
    const roles: Offer["roles"] = names.map((name) => [name, "score"]);
    if (more.reference !== undefined) roles.push([more.reference, "reference"]);
    return {label: `The scores are in ${quoteAll(names, 6)}${ending}`, options: {...scores, ...more, ask: true}, roles};
  }
  const others = [...new Set([...doubtful, ...rival])];
  const both = [...kept, ...others];
  const sets = [grid, kept, rival, both, ...others.slice(0, rowsRecur ? 2 : 4).map((other) => [...kept, other])];
  const together =
    layout === "long"
      ? []
      : sets
          .filter(({length}) => length > 1)
          .map((set) => offer(set, {}, rowsRecur && set !== grid ? ", which are one quantity, to be compared" : ""));
  const alone = rowsRecur ? both.slice(0, 6).map((column) => offer([column])) : [];
  const measures =
    rowsRecur && !layout
      ? [offer(both, {layout: "by-measure"}, ", which are different quantities, not to be compared with each other")]
      : [];
  const offers =
    kept.length > 1 ? [together[0], ...measures, ...alone, ...together] : [...measures, ...alone, ...together];
  if (kept.length > 1 && others.length === 1 && reference === undefined)
    offers.push(offer(kept, {reference: others[0].name}, `, and ${quote(others[0].name)} is a reference standard`));
  const distinct = new Map(offers.filter(Boolean).map((each) => [JSON.stringify(each.options), each]));
  return new InputQuestion("Which columns hold the scores?", [...distinct.values()].slice(0, MOST_CHOICES), {
    text: "If none of these is right, name the columns of scores yourself.",
    settings: ["score", "wide"]
  });
}

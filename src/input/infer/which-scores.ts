import {quote, quoteAll} from "../../format/words.js";
import type {ColumnOptions, Role} from "../options.js";
import {InputQuestion} from "../question.js";
import type {SheetColumn} from "../shape/column.js";
import {columnNames} from "./named.js";
import type {ScoreFamily} from "./tracking.js";

/** Asks which of `all` hold scores: those that were kept, some others, or both. */
export function whichScores(
  {kept, doubtful, rival}: Omit<ScoreFamily, "unlike">,
  all: SheetColumn[],
  options: ColumnOptions
): InputQuestion {
  function inOrder(columns: SheetColumn[]): SheetColumn[] {
    const chosen = new Set(columns);
    return all.filter((column) => chosen.has(column));
  }
  function choice(columns: SheetColumn[], reference?: string) {
    const names = columnNames(inOrder(columns));
    const roles = names.map((name): [string, Role] => [name, "score"]);
    const scores = names.length === 1 && !options.layout ? {score: names[0]} : {wide: names};
    const label = `The scores are in ${quoteAll(names, 6)}`;
    if (reference === undefined) return {label, options: scores, roles};
    roles.push([reference, "reference"]);
    return {label: `${label}, and ${quote(reference)} is a reference`, options: {...scores, reference}, roles};
  }
  const others = inOrder([...doubtful, ...rival]);
  const choices = [choice(kept)];
  if (rival.length > 0) choices.push(choice(rival));
  else if (kept.length === 1) choices.push(...others.slice(0, 6).map((other) => choice([other])));
  else if (others.length > 1) choices.push(...others.slice(0, 4).map((other) => choice([...kept, other])));
  choices.push(choice([...kept, ...others]));
  if (kept.length > 1 && others.length === 1 && options.reference === undefined)
    choices.push(choice(kept, others[0].name));
  const which = `${quoteAll(columnNames(others), 6)} ${others.length === 1 ? "holds" : "hold"}`;
  return new InputQuestion(
    `It is not clear whether ${which} scores like those of ${quoteAll(columnNames(kept), 4)}.`,
    choices
  );
}

/** Says what was taken from a sheet, and what was left. */
import {formatList, quote, quoteAll} from "../format/words.js";
import type {Message} from "../study/message.js";
import {columnsAs, columnsText, rolesByColumn} from "./columns.js";
import type {Inference} from "./infer/infer.js";
import {isCounter} from "./infer/patterns.js";
import type {Scene} from "./infer/scene.js";
import {roleOf} from "./names/roles.js";
import {listed, type HeadingRole} from "./options.js";

const PLURALS: Record<HeadingRole, string> = {
  reader: "readers",
  modality: "modalities",
  case: "cases",
  replicate: "replicates",
  measure: "measures",
  item: "items"
};
const MOST_NAMED = 12;

function unreadText({columns, sheet}: Scene, inference: Inference): string {
  const used = rolesByColumn(inference.columns);
  const unread = columns
    .slice(sheet.added)
    .filter((column) => !used.has(column.index) && (column.written !== "" || (!column.isEmpty && !isCounter(column))));
  const items = unread
    .slice(0, MOST_NAMED)
    .map((column) => quote(column.name) + (inference.left.has(column) ? ` (${inference.left.get(column)!.name})` : ""));
  if (unread.length > MOST_NAMED) items.push(`${unread.length - MOST_NAMED} more`);
  return unread.length > 0 ? ` Columns not read: ${formatList(items)}.` : "";
}

export function describeLayout(scene: Scene, inference: Inference): Message[] {
  const {columns, headings} = inference;
  const {header} = scene.sheet;
  const notes: Message[] = [];
  const ids = [...rolesByColumn({...columns, wide: [], cluster: undefined, reference: undefined})].map(
    ([index, role]) => ({column: scene.columns[index], role})
  );
  const isInferred =
    ids.some(({column, role}) => roleOf(column.written)?.role !== role && !listed(scene.options[role]).length) ||
    columns.case.length > listed(scene.options.case).length + 1;
  const taken = columnsText(
    {names: scene.columns.map(({name}) => name)},
    {...columns, wide: [], cluster: undefined, reference: undefined},
    0
  );
  if (header.row === 0 && !scene.sheet.tables[0].header)
    notes.push({
      code: "no-header",
      finding: "No row names the columns, so they are numbered.",
      advice: "If one does, say which.",
      settings: ["headerRow"]
    });
  if (columns.differences !== undefined) {
    notes.push({
      code: "differences",
      finding: `${quote(scene.columns[columns.differences].name)} holds differences, so each is set against zero. Without the scores themselves, it cannot be seen whether agreement depends on the score.${unreadText(scene, inference)}`
    });
  } else if (columns.beside) {
    const scores = quoteAll(columns.wide.map((index) => scene.columns[index].name));
    notes.push({
      code: "layout",
      finding: `The scores in ${scores} are each by the ${columns.beside.role} named beside them: the rows give ${taken}.${unreadText(scene, inference)}`
    });
  } else if (columns.layout !== "long") {
    const parts = Object.entries(headings).map(
      ([role, labels]) => `${PLURALS[role as HeadingRole]} ${quoteAll([...new Set(labels)], role === "case" ? 4 : 30)}`
    );
    const where = header.tiers ? `the ${header.tiers.length} rows of the header` : "the columns";
    const rest = columns.case.length === 0 && !headings.case ? " Each row is a case." : "";
    notes.push({
      code: "layout",
      finding: `Wide format: ${where} give ${parts.join(", and ")}${taken && `; the rows give ${taken}`}.${rest}${unreadText(scene, inference)}`,
      settings: ["layout", "wide"]
    });
  } else if (
    isInferred ||
    inference.left.size > 0 ||
    (columns.reader === undefined && scene.options.reader === undefined)
  ) {
    notes.push({
      code: "layout",
      finding: `The columns were read as ${taken}.${unreadText(scene, inference)}`,
      settings: ["reader", "case", "modality", "score"]
    });
  }
  if (headings.item || columns.item !== undefined)
    notes.push({code: "items-added", finding: "Each score is the sum of its items, and is missing if any of them is."});
  if (listed(scene.options.case).join() === inference.rowOrder?.name)
    notes.push({
      code: "matched-by-position",
      finding: "Rows were matched by their position, which is right only if every list has the cases in the same order."
    });
  const filled = ids.filter(({column, role}) => role !== "score" && column.isFilledDown).map(({column}) => column.name);
  if (filled.length > 0)
    notes.push({code: "filled-down", finding: `An ID in ${quoteAll(filled)} also holds for the empty cells below it.`});
  if (columnsAs("reader", columns).length === 0 && !headings.reader)
    notes.push({
      code: "one-reader",
      finding: "No reader column was found, so the scores are those of one reader.",
      settings: ["reader"]
    });
  if (columnsAs("modality", columns).length === 0 && !headings.modality) {
    notes.push({
      code: "one-modality",
      finding: "No modality column was found, so the scores are of one modality.",
      settings: ["modality"]
    });
  }
  return [...notes, ...inference.notes];
}

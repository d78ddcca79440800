import {html} from "npm:htl";
import type {Role} from "../../engine/input/options.js";
import type {Header} from "../../engine/input/shape/header.js";
import {table} from "../ui/table.js";

const CELL_LENGTH = 24;
const MOST_COLUMNS = 60;

const clip = (text = "") => (text.length > CELL_LENGTH ? `${text.slice(0, 10)}…${text.slice(-12)}` : text);

interface Shown {
  caption: string;
  id?: string;
  rows: number;
  /** The role of each column that has one, by its index. */
  roles?: Map<number, Role>;
  /** What the headings of the score columns stand for. */
  headings?: string[];
  /** Only some roles are settled, so a column with none may yet be used. */
  isPartial?: boolean;
}

/** The first rows as the file has them. The columns in use come first, each coloured by its role and labelled with it. */
export function sheetPreview(
  {names, sample}: Header,
  {caption, id, rows, roles, headings = [], isPartial}: Shown
): HTMLElement {
  const order = [...names.keys()].sort((a, b) => Number(!roles?.has(a)) - Number(!roles?.has(b)));
  const columns = order.slice(0, MOST_COLUMNS).map((i) => {
    const role = roles?.get(i);
    const named = role === "score" ? headings : [];
    const words = role === "by" ? "subgroup" : named.length > 0 ? `scores of a ${named.join(" and ")}` : role;
    return {
      label: html`<span data-role=${named[0] ?? role}
        >${clip(names[i])}<small>${words ?? (roles?.size && !isPartial ? "not used" : null)}</small></span
      >`,
      value: ({cells}: Header["sample"][number]) => html`<span data-role=${role}>${clip(cells[i])}</span>`,
      text: true
    };
  });
  const more = names.length > MOST_COLUMNS ? `, in ${MOST_COLUMNS} of ${names.length} columns` : "";
  const element = table(sample.slice(0, rows), [{label: "Row", value: ({row}) => row}, ...columns], {
    caption: caption + more,
    id
  });
  element.classList.add("sheet");
  return element;
}

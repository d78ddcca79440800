import {html} from "npm:htl";
import type {Role} from "../../engine/input/options.js";
import type {Header} from "../../engine/input/shape/header.js";
import {table} from "../ui/table.js";

const CELL_LENGTH = 24;
const MOST_COLUMNS = 60;

export const shortCell = (text = ""): string =>
  text.length > CELL_LENGTH ? `${text.slice(0, 10)}…${text.slice(-12)}` : text;

interface Shown {
  caption: string;
  rows: number;
  /** The role of each column that has one so far, by its name. */
  roles: Map<string, Role>;
  /** What the headings of the score columns stand for. */
  headings?: string[];
}

/** The first rows as a choice would take them. The columns in use come first, each coloured by its role and labelled with it. */
export function sheetPreview({names, sample}: Header, {caption, rows, roles, headings = []}: Shown): HTMLElement {
  const order = [...names.keys()].sort((a, b) => Number(!roles.has(names[a])) - Number(!roles.has(names[b])));
  const columns = order.slice(0, MOST_COLUMNS).map((i) => {
    const role = roles.get(names[i]);
    const named = role === "score" ? [...new Set(headings)] : [];
    const words = role === "by" ? "subgroup" : named.length > 0 ? `scores by ${named.join(" and ")}` : role;
    return {
      label: html`<span data-role=${named[0] ?? role}>${shortCell(names[i])}<small>${words}</small></span>`,
      value: ({cells}: Header["sample"][number]) => html`<span data-role=${role}>${shortCell(cells[i])}</span>`,
      text: true
    };
  });
  const more = names.length > MOST_COLUMNS ? `, in ${MOST_COLUMNS} of ${names.length} columns` : "";
  const element = table(sample.slice(0, rows), [{label: "Row", value: ({row}) => row}, ...columns], {
    caption: caption + more
  });
  element.classList.add("sheet");
  return element;
}

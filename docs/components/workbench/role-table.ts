/** The first rows of a sheet, with a list over each column and beside each part of the headings to give it a role. */
import {html} from "npm:htl";
import {headingParts, withColumnRole, type GivenRoles} from "../../engine/notebook/workbench/by-hand.js";
import {ROW_ORDER, type HeadingRole, type Role} from "../../engine/input/options.js";
import type {Header} from "../../engine/input/shape/header.js";
import type {Choice} from "./fields.js";
import {shortCell} from "./sheet-preview.js";

const ROWS = 5;
const MOST_COLUMNS = 300;

const OF_COLUMN: Choice<Role | "rest" | undefined>[] = [
  [undefined, "Not used"],
  ["score", "Scores"],
  ["rest", "Scores from here on"],
  ["case", "Case"],
  ["reader", "Reader"],
  ["modality", "Modality"],
  ["replicate", "Repeat"],
  ["measure", "Measure"],
  ["by", "Subgroup"],
  ["cluster", "Cluster"],
  ["reference", "Reference"],
  ["item", "Item to add up"],
  ["differences", "Differences"]
];

const OF_PART: Choice<HeadingRole>[] = [
  ["reader", "Readers"],
  ["modality", "Modalities"],
  ["replicate", "Repeats"],
  ["measure", "Measures"],
  ["case", "Cases"],
  ["item", "Items to add up"]
];

const OF_ORDER: Choice<Role | undefined>[] = [
  [undefined, "Order not used"],
  ["replicate", "Order gives repeats"],
  ["case", "Order gives cases"],
  ["reader", "Order gives readers"]
];

function roleList<T>(
  id: string,
  label: string,
  choices: Choice<T>[],
  chosen: T,
  choose: (value: T) => void
): HTMLElement {
  const onchange = ({target}: Event) => choose(choices[(target as HTMLSelectElement).selectedIndex][0]);
  return html`<select id=${id} aria-label=${label} onchange=${onchange}>
    ${choices.map(([value, text]) => html`<option selected=${value === chosen}>${text}</option>`)}
  </select>`;
}

export function roleTable(header: Header, given: GivenRoles, onChange: (given: GivenRoles) => void): HTMLElement {
  const all = header.names.filter((name) => name !== ROW_ORDER);
  const names = all.slice(0, MOST_COLUMNS);
  const give = (own: string[], role?: Role) => onChange(withColumnRole(header, given, own, role));
  const cell = (role: string | undefined, content: unknown) => html`<td><span data-role=${role}>${content}</span></td>`;
  const heads = names.map((name, i) => {
    const choose = (role?: Role | "rest") => (role === "rest" ? give(all.slice(i), "score") : give([name], role));
    const list = roleList(`role-${i}`, `Role of ${name}`, OF_COLUMN, given.columns.get(name), choose);
    return html`<th scope="col"><span data-role=${given.columns.get(name)}>${shortCell(name)}${list}</span></th>`;
  });
  const order = roleList(
    "role-order",
    "Role of the order of the rows",
    OF_ORDER,
    given.columns.get(ROW_ORDER),
    (role) => give([ROW_ORDER], role)
  );
  const parts = headingParts(header, given).map((labels, p, {length}) => {
    const title = length > 1 ? `Part ${p + 1} of the headings` : "The headings";
    const list = roleList(`part-${p}`, `Role of ${title.toLowerCase()}`, OF_PART, given.parts[p], (role) =>
      onChange({...given, parts: given.parts.with(p, role)})
    );
    const open = () => (list.focus(), (list as HTMLSelectElement).showPicker?.());
    const label = (name: string) => html`<a onclick=${open}>${shortCell(labels.get(name))}</a>`;
    return html`<tr class="part">
      <th scope="row"><span data-role=${given.parts[p]}>${title}${list}</span></th>
      ${names.map((name) => (labels.has(name) ? cell(given.parts[p], label(name)) : html`<td></td>`))}
    </tr>`;
  });
  const rows = header.sample.slice(0, ROWS).map(
    ({row, cells}) =>
      html`<tr>
        <th scope="row">${row}</th>
        ${names.map((name, i) => cell(given.columns.get(name), shortCell(cells[i])))}
      </tr>`
  );
  const more = all.length > names.length ? `, in ${names.length} of ${all.length} columns` : "";
  return html`<div class="sheet roles" id="preview">
    <table aria-label=${`The first rows${more}`}>
      <thead>
        <tr>
          <th scope="col"><span>Row${order}</span></th>
          ${heads}
        </tr>
      </thead>
      <tbody>
        ${parts}${rows}
      </tbody>
    </table>
  </div>`;
}

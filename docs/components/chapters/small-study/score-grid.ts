import {html} from "npm:htl";
import {
  entryAt,
  isSameSize,
  LARGEST_SIZE,
  PANELS,
  placesIn,
  toggled,
  type Entry,
  type Panel,
  type Place,
  type SmallStudy,
  type GridSize
} from "../../../engine/notebook/small-study/small-study.js";
import {Setting} from "../../runtime/setting.js";
import {placeName} from "../../ui/names.js";
import {compact} from "../../ui/numbers.js";
import {drag, edit, nudge} from "./editor.js";
import {change, current} from "./state.js";

/** Whether a click opens a score for editing, which is how a finger edits. Otherwise it removes or restores. */
export const clickEdits = new Setting(false);

const TITLES = ["Modality A", "Modality B", "A, read again"];
const MOVES: Record<string, [rows: number, columns: number]> = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
  Home: [0, -LARGEST_SIZE.cases],
  End: [0, LARGEST_SIZE.cases]
};

const toggle = (places: readonly Place[]) => change(toggled(current.value, places));

function scoreCell(place: Place): HTMLElement {
  const cell = html`<button type="button" class="score" tabindex="-1"></button>`;
  const isBlank = () => entryAt(current.value, place).score === null;
  cell.onclick = ({detail}) => (isBlank() || (clickEdits.value && detail > 0) ? edit(cell, place) : toggle([place]));
  cell.ondblclick = () => clickEdits.value || edit(cell, place);
  cell.onpointerdown = (press) => drag(press, cell, place);
  cell.onkeydown = (event) => {
    const {key, shiftKey, ctrlKey, metaKey, altKey} = event;
    if (ctrlKey || metaKey || altKey) return;
    // The box takes the focus in time to receive the digit.
    if (/^[\d.-]$/.test(key)) return edit(cell, place);
    if (key === "Enter" || key === "F2") edit(cell, place);
    else if (shiftKey && (key === "ArrowUp" || key === "ArrowDown")) nudge(place, key === "ArrowUp" ? 1 : -1);
    else if (key === "Delete" || key === "Backspace") toggle(entryAt(current.value, place).read ? [place] : []);
    else return;
    event.preventDefault();
  };
  return cell;
}

function showEntry(cell: HTMLElement, place: Place, {score, read}: Entry): void {
  const [text, label] = [score === null ? "" : compact(score, 2), `${placeName(place)}: ${score ?? "no score"}`];
  if (cell.textContent !== text) cell.textContent = text;
  cell.classList.toggle("long", text.length > 3);
  cell.setAttribute("aria-pressed", String(read));
  cell.setAttribute("aria-label", label);
  cell.title = read || score === null ? label : `${label} (removed)`;
}

/** A panel's table for studies of one size, and the function that puts a study's scores in it. */
function scoreTable(panel: Panel, size: GridSize): {table: HTMLElement; show(study: SmallStudy): void} {
  const {readers, cases} = size;
  const places = placesIn(size).filter((place) => place.panel === panel);
  const cells = places.map(scoreCell);
  let shown: readonly Entry[] = [];
  function show(study: SmallStudy): void {
    const entries = places.map((place) => entryAt(study, place));
    entries.forEach((entry, n) => entry !== shown[n] && showEntry(cells[n], places[n], entry));
    shown = entries;
  }

  const heading = (text: string, what: string, members: readonly Place[]) => {
    const label = `${text}: remove or restore ${what} in ${PANELS[panel]}`;
    return html`<button type="button" tabindex="-1" aria-label=${label} title=${label} onclick=${() => toggle(members)}>
      ${text}
    </button>`;
  };
  const caseHeadings = places.slice(0, cases).map(({kase: k}) => {
    const column = places.filter(({kase}) => kase === k);
    return heading(`C${k + 1}`, `case ${k + 1}`, column);
  });
  const rows = Array.from({length: readers}, (_, j) => {
    const row = places.filter(({reader}) => reader === j);
    return [heading(`R${j + 1}`, `reader ${j + 1}`, row), ...cells.slice(j * cases, (j + 1) * cases)];
  });
  const corner = heading("all", "every reading", places);

  // The grid is one stop for Tab, and the arrows move within it.
  const buttons = [[corner, ...caseHeadings], ...rows];
  let [row, column] = [1, 1];
  buttons[row][column].tabIndex = 0;
  function follow({target}: FocusEvent): void {
    const r = buttons.findIndex((line) => line.includes(target as HTMLElement));
    if (r < 0) return;
    buttons[row][column].tabIndex = -1;
    [row, column] = [r, buttons[r].indexOf(target as HTMLElement)];
    buttons[row][column].tabIndex = 0;
  }
  function move(event: KeyboardEvent): void {
    if (event.defaultPrevented || event.altKey || !Object.hasOwn(MOVES, event.key)) return;
    event.preventDefault();
    const [down, right] = MOVES[event.key];
    buttons[row + down]?.[Math.max(0, Math.min(cases, column + right))].focus();
  }

  const table = html`<table role="grid" aria-label=${TITLES[panel]} onkeydown=${move}>
    <tr>
      <td>${corner}</td>
      ${caseHeadings.map((button) => html`<th scope="col">${button}</th>`)}
    </tr>
    ${rows.map(
      ([head, ...cells]) =>
        html`<tr>
          <th scope="row">${head}</th>
          ${cells.map((cell) => html`<td>${cell}</td>`)}
        </tr>`
    )}
  </table>`;
  table.addEventListener("focusin", follow);
  return {table, show};
}

/** One panel of the study, with the scores in it, to be changed by mouse, finger or keyboard. */
export function scoreGrid(panel: Panel): HTMLElement {
  const title = html`<div class="title">${TITLES[panel]}</div>`;
  const board = html`<div class="board" data-panel=${panel}></div>`;
  let size: GridSize | undefined;
  let grid: ReturnType<typeof scoreTable>;
  current.watch((study) => {
    if (!size || !isSameSize(size, study)) {
      grid = scoreTable(panel, (size = study));
      board.replaceChildren(title, grid.table);
    }
    grid.show(study);
  });
  return board;
}

import {html} from "npm:htl";
import {formatCount} from "../../../engine/format/numbers.js";
import {
  entryAt,
  isScore,
  nearestScore,
  SCORE_DECIMALS,
  SCORE_LIMIT,
  withScore,
  type Place
} from "../../../engine/notebook/small-study/small-study.js";
import {placeName} from "../../ui/names.js";
import {change, current} from "./state.js";

const RULE = `A score lies within ±${formatCount(SCORE_LIMIT)} and has at most ${SCORE_DECIMALS} decimals.`;

/** Opens a box over a cell. The study follows each keystroke; Enter keeps the score, and Escape takes it back. */
export function edit(cell: HTMLElement, place: Place): void {
  const before = current.value;
  const box = html<HTMLInputElement>`<input type="number" step="any" aria-label=${`Score of ${placeName(place)}`} />`;
  const complaint = html`<div class="complaint" role="alert"></div>`;
  box.value = String(entryAt(before, place).score ?? "");
  box.oninput = () => {
    const isValid = isScore(box.valueAsNumber);
    box.setAttribute("aria-invalid", String(!isValid));
    // An empty box, or a lone minus sign, is a score on its way.
    complaint.textContent = isValid || box.value === "" ? "" : RULE;
    change(isValid ? withScore(before, place, box.valueAsNumber) : before, box);
  };
  box.onkeydown = (event) => {
    event.stopPropagation();
    if (event.key === "Escape") change(before, box);
    else if (event.key !== "Enter") return;
    event.preventDefault();
    if (event.key === "Escape" || !complaint.textContent) cell.focus();
  };
  box.onblur = () => [box, complaint].forEach((part) => part.remove());
  cell.after(box, complaint);
  box.focus();
  box.select();
}

export function nudge(place: Place, by: number, gesture?: object, from = current.value): void {
  const {score} = entryAt(from, place);
  if (score !== null) change(withScore(from, place, nearestScore(score + by)), gesture);
}

/** Pixels that the mouse must travel before a press is a drag, and then for each unit of the score. */
const SLACK = 5;
const PIXELS_PER_UNIT = 3;

/** Follows a press of the mouse. Dragging up or down changes the score, and then the release is no click. */
export function drag(press: PointerEvent, cell: HTMLElement, place: Place): void {
  if (press.pointerType !== "mouse" || press.button !== 0) return;
  const before = current.value;
  let isDrag = false;
  cell.setPointerCapture(press.pointerId);
  cell.onpointermove = ({clientY}) => {
    isDrag ||= Math.abs(press.clientY - clientY) > SLACK;
    if (isDrag) nudge(place, Math.round((press.clientY - clientY) / PIXELS_PER_UNIT), press, before);
  };
  cell.onlostpointercapture = () => {
    cell.onpointermove = null;
    if (!isDrag) return;
    const swallow = (click: Event) => click.stopPropagation();
    addEventListener("click", swallow, true);
    setTimeout(() => removeEventListener("click", swallow, true));
  };
}

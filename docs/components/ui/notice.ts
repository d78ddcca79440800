import type {Child} from "../../engine/format/element.js";
import type {Tone} from "../../engine/review/report/blocks.js";
import {element} from "./element.js";

/** A message that stands out, headed by its label or else its kind. `<div class="note" label="…">` looks the same. */
export function notice(message: Child, {kind = "note", label}: {kind?: Tone; label?: string} = {}): HTMLElement {
  return element("div", {class: kind, label, role: kind === "caution" ? "alert" : "status"}, message);
}

import {followRange, wholePercent} from "../../engine/notebook/slider.js";
import {setInput, Setting} from "../runtime/setting.js";
import {setAddress} from "../runtime/steps.js";

const control = (name: string) => document.getElementById(`lesson-${name}`) as HTMLInputElement;

/** Takes over the controls that the loader wrote, as they stand: the reader may have moved one already. */
export function lessonControls(): Record<string, EventTarget> {
  const [missing, design, readers, cases, model] = ["missing", "design", "readers", "cases", "model"].map(control);
  followRange(missing, wholePercent)();
  for (const size of [readers, cases]) followRange(size)();
  const draw = new Setting(0);
  control("draw").onclick = () => draw.set(draw.value + 1);
  return {missing, design, readers, cases, model, draw};
}

/** Moves some controls, as the reader would, and goes to the lesson to show what that does. */
export function showLesson(values: Record<string, number>): void {
  for (const [name, value] of Object.entries(values)) setInput(control(name), String(value));
  // Setting the address, and not scrolling, also takes presenting mode to the right screen.
  setAddress("");
  location.hash = "lesson";
  control("missing").focus({preventScroll: true});
}

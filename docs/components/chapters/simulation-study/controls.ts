import * as Inputs from "npm:@observablehq/inputs";
import {range} from "d3";
import {html} from "npm:htl";
import {percent} from "../../../engine/format/numbers.js";
import {INCOMPLETE_DESIGNS, UNEVEN_MODEL} from "../../../engine/notebook/experiments/parameter-sets.js";
import type {DesignName} from "../../../engine/simulation/designs.js";
import {PAPER_MODEL, type ScoreModel} from "../../../engine/simulation/score-models.js";
import {DEFAULT_SETTINGS} from "../../../engine/simulation/settings.js";
import {DESIGN_NAMES} from "../../ui/design-names.js";
import {slider, type SliderOptions} from "../../ui/slider.js";

export type Control<T> = HTMLElement & {value: T};

/** 0, 0.05, … 0.95. */
export const SHARES = range(20).map((step) => step / 20);

/** A slider over some rising values, which need not be evenly spaced. */
export function stepSlider(values: readonly number[], {label, value, format = String}: SliderOptions): Control<number> {
  const place = slider([0, values.length - 1], {label, value: values.indexOf(value), format: (i) => format(values[i])});
  return Object.defineProperty(html<Control<number>>`<div>${place}</div>`, "value", {
    get: () => values[place.value],
    set: (next: number) => (place.value = values.indexOf(next))
  });
}

export function designMenu(value: DesignName = DEFAULT_SETTINGS.design): Control<DesignName> {
  return Inputs.select(INCOMPLETE_DESIGNS, {label: "Design", value, format: (name: DesignName) => DESIGN_NAMES[name]});
}

export function modelMenu(value: ScoreModel = PAPER_MODEL): Control<ScoreModel> {
  const format = (model: ScoreModel): string => (model === PAPER_MODEL ? "The paper’s model" : "Normal, like HTT");
  return Inputs.select<ScoreModel>([PAPER_MODEL, UNEVEN_MODEL], {label: "Scores", value, format});
}

export interface DesignControls {
  design: Control<DesignName>;
  readers: Control<number>;
  cases: Control<number>;
  missing: Control<number>;
}

/** A study's design, size and missing share, starting from the paper's central setting. */
export function designControls(most: {readers: number; cases: number}): DesignControls {
  const {readers, cases, missing} = DEFAULT_SETTINGS;
  return {
    design: designMenu(),
    missing: slider([0, SHARES.at(-1)!], {
      label: "Missing",
      value: missing,
      step: SHARES[1],
      format: (w) => percent(w, 0)
    }),
    readers: slider([2, most.readers], {label: "Readers", value: readers}),
    cases: slider([10, most.cases], {label: "Cases", value: cases, step: 10})
  };
}

/** Controls in two columns. */
export function controlGrid(controls: Iterable<Node>): HTMLElement {
  return html`<div class="control-grid">${controls}</div>`;
}

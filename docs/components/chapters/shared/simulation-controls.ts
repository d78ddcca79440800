import * as Inputs from "npm:@observablehq/inputs";
import {html} from "npm:htl";
import {SCORE_MODELS, SHARES} from "../../../engine/notebook/chapters/lesson/settings.js";
import {INCOMPLETE_DESIGNS} from "../../../engine/notebook/chapters/simulation-study/parameter-sets.js";
import {DESIGN_NAMES} from "../../../engine/notebook/design-names.js";
import {wholePercent, type SliderOptions} from "../../../engine/notebook/slider.js";
import type {DesignName} from "../../../engine/simulation/designs.js";
import {PAPER_MODEL, type ScoreModel} from "../../../engine/simulation/score-models.js";
import {DEFAULT_SETTINGS} from "../../../engine/simulation/settings.js";
import {slider} from "../../ui/slider.js";

export type Control<T> = HTMLElement & {value: T};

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
  return Inputs.select<ScoreModel>(new Map(Object.entries(SCORE_MODELS)) as never, {label: "Scores", value});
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
      format: wholePercent
    }),
    readers: slider([2, most.readers], {label: "Readers", value: readers}),
    cases: slider([10, most.cases], {label: "Cases", value: cases, step: 10})
  };
}

/** Controls in two columns. */
export function controlGrid(controls: Iterable<Node>): HTMLElement {
  return html`<div class="control-grid">${controls}</div>`;
}

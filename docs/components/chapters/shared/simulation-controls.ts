import * as Inputs from "npm:@observablehq/inputs";
import {html} from "npm:htl";
import {SCORE_MODELS} from "../../../engine/notebook/chapters/lesson/settings.js";
import {INCOMPLETE_DESIGNS} from "../../../engine/notebook/chapters/simulation-study/parameter-sets.js";
import {DESIGN_NAMES} from "../../../engine/notebook/design-names.js";
import type {DesignName} from "../../../engine/simulation/designs.js";
import {PAPER_MODEL, type ScoreModel} from "../../../engine/simulation/score-models.js";
import {DEFAULT_SETTINGS} from "../../../engine/simulation/settings.js";

export type Control<T> = HTMLElement & {value: T};

export function designMenu(value: DesignName = DEFAULT_SETTINGS.design): Control<DesignName> {
  return Inputs.select(INCOMPLETE_DESIGNS, {label: "Design", value, format: (name: DesignName) => DESIGN_NAMES[name]});
}

export function modelMenu(): Control<ScoreModel> {
  return Inputs.select<ScoreModel>(new Map(Object.entries(SCORE_MODELS)) as never, {
    label: "Scores",
    value: PAPER_MODEL
  });
}

/** Controls in two columns. */
export function controlGrid(controls: Iterable<Node>): HTMLElement {
  return html`<div class="control-grid">${controls}</div>`;
}

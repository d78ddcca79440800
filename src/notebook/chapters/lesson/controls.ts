import type {Builder} from "../../../format/element.js";
import {DESIGN_NAMES} from "../../design-names.js";
import {INCOMPLETE_DESIGNS} from "../simulation-study/parameter-sets.js";
import {sliderElement, wholePercent} from "../../slider.js";
import {LESSON, SCORE_MODELS, SHARES} from "./settings.js";

export function missingSlider(h: Builder): HTMLElement {
  const options = {label: "Missing", value: LESSON.missing, step: SHARES[1], format: wholePercent};
  return sliderElement(h, "lesson-missing", [0, SHARES.at(-1)!], options);
}

/** The rest of the settings. Each control's id is "lesson-" and the name of what it sets. */
export function lessonSettings(h: Builder): HTMLElement[] {
  function menu(name: string, label: string, choices: [value: string, text: string][], chosen: string): HTMLElement {
    const options = choices.map(([value, text]) => h("option", {value, selected: value === chosen ? "" : null}, text));
    return h(
      "div",
      {class: "menu"},
      h("label", {for: `lesson-${name}`}, label),
      h("select", {id: `lesson-${name}`}, options)
    );
  }
  const models = Object.entries(SCORE_MODELS);
  return [
    menu(
      "design",
      "Design",
      INCOMPLETE_DESIGNS.map((name) => [name, DESIGN_NAMES[name]]),
      LESSON.design
    ),
    sliderElement(h, "lesson-readers", [2, 20], {label: "Readers", value: LESSON.readers}),
    h("button", {type: "button", id: "lesson-draw"}, "Draw another study"),
    menu(
      "model",
      "Scores",
      models.map(([name]) => [name, name]),
      models.find(([, model]) => model === LESSON.model)![0]
    ),
    sliderElement(h, "lesson-cases", [10, 120], {label: "Cases", value: LESSON.cases, step: 10})
  ];
}

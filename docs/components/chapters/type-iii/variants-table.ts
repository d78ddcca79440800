import {percent, signedPercent} from "../../../engine/format/numbers.js";
import {plural} from "../../../engine/format/words.js";
import {SOUND_METHODS, TYPE_III_CHOICES} from "../../../engine/notebook/chapters/lesson/settings.js";
import type {Sampled} from "../../../engine/notebook/chapters/type-iii/sampling.js";
import {biasText} from "../../../engine/simulation/describe.js";
import type {DesignSettings} from "../../../engine/simulation/designs.js";
import type {Update} from "../../runtime/messages.js";
import {element} from "../../ui/element.js";
import {METHOD_NAMES} from "../../ui/names.js";
import {table} from "../../ui/table.js";

const CODINGS = {treatment: "treatment", sum: "sum to zero"};

/** Every method, and Type III in its four forms, on the same studies. */
export function variantsTable({done, result}: Update<Sampled[]>, {missing}: DesignSettings): HTMLElement[] {
  const names = [
    ...SOUND_METHODS.map((method) => METHOD_NAMES[method]),
    ...TYPE_III_CHOICES.map(({coding, rule}, i) => {
      const name = `Type III, ${CODINGS[coding]}${rule === "complete" ? ", complete" : ""}`;
      return i ? name : element("strong", {}, `${name} (the paper’s)`);
    })
  ];
  const studies = `${plural(done, "study", "studies")} at ${percent(missing, 0)} missing`;
  return [
    table(
      result,
      [
        {label: "Method", value: (_, i) => names[i]},
        {label: "Exact bias", value: ({exact}) => exact && signedPercent(exact.fixed)},
        {label: "Simulated", value: ({bias}) => bias && biasText(bias)},
        {label: "SD", value: ({cv}) => cv && percent(cv.value, 0)},
        {label: "No estimate", value: ({estimated}) => percent(1 - estimated / done, 0)}
      ],
      {id: "methods", caption: `${studies}. The bias and the standard deviation (SD) are shares of the true variance.`}
    ),
    element(
      "p",
      {class: "caption"},
      "The exact bias comes from the expected mean squares, with no shift between the modalities. ± is one Monte Carlo error. A dash means that too few studies gave an estimate."
    )
  ];
}

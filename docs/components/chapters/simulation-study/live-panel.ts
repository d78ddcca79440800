import * as Inputs from "npm:@observablehq/inputs";
import {range, sort, union} from "d3";
import {html} from "npm:htl";
import {brief, formatCount} from "../../../engine/format/numbers.js";
import {SHARES} from "../../../engine/notebook/chapters/lesson/settings.js";
import type {PaperRun} from "../../../engine/notebook/chapters/simulation-study/paper-task.js";
import {wholePercent, type SliderOptions} from "../../../engine/notebook/slider.js";
import {PAPER_MODEL, type BetweenModalities, type InverseGammaModel} from "../../../engine/simulation/score-models.js";
import type {SimulationSettings} from "../../../engine/simulation/settings.js";
import {slider} from "../../ui/slider.js";
import {controlGrid, designMenu, type Control} from "../shared/simulation-controls.js";
import {FIGURE_LAYOUTS, FIGURES, type PaperFigure} from "./layouts.js";

interface LivePanel extends Control<{settings: SimulationSettings; comparison: BetweenModalities}> {
  /** Takes a point's settings, and comes into view. */
  open(run: PaperRun, figure: PaperFigure): void;
}

/** A slider over some rising values, which need not be evenly spaced. */
function stepSlider(values: readonly number[], {label, value, format = String}: SliderOptions): Control<number> {
  const place = slider([0, values.length - 1], {label, value: values.indexOf(value), format: (i) => format(values[i])});
  return Object.defineProperty(html<Control<number>>`<div>${place}</div>`, "value", {
    get: () => values[place.value],
    set: (next: number) => (place.value = values.indexOf(next))
  });
}

/** Every setting of a simulation, starting from any point of the figures. */
export function livePanel(runs: readonly PaperRun[], first: PaperRun): LivePanel {
  const base = first.settings;
  const caseVariances = [0, 0.1, 0.2, 0.4, 2 / 3, 1, 2];
  const trialCounts = sort(union([100, 200, 500, 1000, 2000, 5000, 10_000, 20_000], [base.trials]));
  const inputs = {
    design: designMenu(),
    missing: slider([0, SHARES.at(-1)!], {
      label: "Missing",
      value: base.missing,
      step: SHARES[1],
      format: wholePercent
    }),
    readers: slider([2, 50], {label: "Readers", value: base.readers}),
    cases: slider([10, 150], {label: "Cases", value: base.cases, step: 10}),
    alpha: stepSlider([2.5, 3, 4, 6, 11, 21, 41], {label: "Reader α", value: 6}),
    caseVariance: stepSlider(caseVariances, {label: "Case variance", value: 0.4, format: (x) => brief(x, 2)}),
    shift: stepSlider(range(0, 4.1, 0.25), {label: "Modality shift", value: 0}),
    batchSize: stepSlider([2, 5, 10, 20, 25], {label: "Batch size", value: base.batchSize}),
    trials: stepSlider(trialCounts, {label: "Trials", value: base.trials, format: formatCount}),
    seed: slider([1, 200], {label: "Seed", value: 1}),
    comparison: Inputs.radio<BetweenModalities>(["BRBM", "WRBM"], {label: "Comparison", value: "BRBM"})
  };
  const start = startMenu(runs);
  const back = html<HTMLAnchorElement>`<a hidden></a>`;
  const root = html<LivePanel>`<div class="controls">${start} ${controlGrid([...Object.values(inputs), back])}</div>`;

  function load(run: PaperRun): void {
    const values = {...run.settings, ...(run.settings.model as InverseGammaModel)};
    for (const [name, input] of Object.entries(inputs)) {
      if (name in values) (input as Control<unknown>).value = values[name as keyof typeof values];
    }
    start.querySelector("select")!.value = String(runs.indexOf(run));
  }

  root.addEventListener("input", ({target}) => {
    const menu = start.querySelector("select")!;
    if (target === menu) load(runs[Number(menu.value)]);
    else if (target !== root && !inputs.comparison.contains(target as Node)) menu.value = "";
    inputs.batchSize.querySelector("input")!.disabled = inputs.design.value !== "batches";
  });

  root.open = (run, {name, comparison}) => {
    load(run);
    inputs.comparison.value = comparison;
    Object.assign(back, {hidden: false, href: `#figure-${name.toLowerCase()}`, textContent: `Back to Figure ${name}`});
    root.dispatchEvent(new Event("input"));
    root.scrollIntoView();
    start.querySelector("select")!.focus({preventScroll: true});
  };

  load(first);
  return Object.defineProperty(root, "value", {
    get() {
      const {comparison, alpha, caseVariance, shift, ...rest} = valuesOf(inputs);
      const model = {
        ...PAPER_MODEL,
        alpha,
        modalityAlpha: alpha,
        caseVariance,
        modalityCaseVariance: caseVariance,
        shift
      };
      return {comparison, settings: {...base, ...rest, model}};
    }
  });
}

function valuesOf<T>(inputs: {[K in keyof T]: Control<T[K]>}): T {
  return Object.fromEntries(Object.entries<Control<unknown>>(inputs).map(([name, {value}]) => [name, value])) as T;
}

/** The points of the figures as a menu, for those who use a keyboard. */
function startMenu(runs: readonly PaperRun[]): HTMLElement {
  const groups = Object.entries(FIGURE_LAYOUTS).map(([set, {panel, x, xText}]) => {
    const names = FIGURES.filter((figure) => figure.set === set).map(({name}) => name);
    const options = runs.map((run, i) =>
      run.set === set
        ? html`<option value=${i}>Figure ${names[0]}: ${panel(run.settings)}, ${xText(x(run.settings))}</option>`
        : null
    );
    return html`<optgroup label=${`Figures ${names.join(" and ")}`}>${options}</optgroup>`;
  });
  return html`<label class="start-menu"
    >Start from
    <select>
      <option value="" disabled>Your own settings</option>
      ${groups}
    </select></label
  >`;
}

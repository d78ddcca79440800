import type {ScaleOptions} from "@observablehq/plot";
import type {Method} from "../../../engine/agreement/methods.js";
import {brief} from "../../../engine/format/numbers.js";
import type {PaperRun} from "../../../engine/notebook/chapters/simulation-study/paper-task.js";
import type {ParameterSet} from "../../../engine/notebook/chapters/simulation-study/parameter-sets.js";
import {resultOf} from "../../../engine/notebook/chapters/simulation-study/runs.js";
import {DESIGN_NAMES} from "../../../engine/notebook/design-names.js";
import {biasText, cvText, shareText} from "../../../engine/simulation/describe.js";
import {simulatedShare, type Simulated} from "../../../engine/simulation/monte-carlo.js";
import {
  trueComponents,
  type BetweenModalities,
  type InverseGammaModel
} from "../../../engine/simulation/score-models.js";
import type {SimulationSettings} from "../../../engine/simulation/settings.js";
import {negativeFigure, simulatedFigure} from "../../../engine/simulation/tally.js";
import {COMPONENTS} from "../../../engine/study/terms.js";

/** How a parameter set is laid out: one parameter runs along each panel, and the other picks the panel. */
interface FigureLayout {
  xLabel: string;
  xScale?: ScaleOptions;
  x(settings: SimulationSettings): number;
  xText(x: number): string;
  panel(settings: SimulationSettings): string;
}

export const FIGURE_LAYOUTS: Record<ParameterSet, FigureLayout> = {
  readers: {xLabel: "Readers", x: (s) => s.readers, xText: (x) => `${x} readers`, panel: (s) => `${s.cases} cases`},
  cases: {xLabel: "Cases", x: (s) => s.cases, xText: (x) => `${x} cases`, panel: (s) => `${s.readers} readers`},
  missing: {
    xLabel: "Missing readings (%)",
    x: (s) => Math.round(100 * s.missing),
    xText: (x) => `${x}% missing`,
    panel: (s) => DESIGN_NAMES[s.design]
  },
  variability: {
    xLabel: "Case variance (log scale)",
    xScale: {type: "log", ticks: [0.1, 0.2, 0.4, 1], tickFormat: (variance: number) => brief(variance)},
    x: (s) => trueComponents(s.model).case,
    xText: (x) => `case variance ${brief(x)}`,
    panel: (s) => `α = ${(s.model as InverseGammaModel).alpha}`
  }
};

export interface PaperFigure {
  name: string;
  set: ParameterSet;
  comparison: BetweenModalities;
}

export const FIGURES: readonly PaperFigure[] = [
  {name: "2", set: "readers", comparison: "BRBM"},
  {name: "3", set: "cases", comparison: "BRBM"},
  {name: "4", set: "missing", comparison: "BRBM"},
  {name: "S1", set: "variability", comparison: "BRBM"},
  {name: "S2", set: "readers", comparison: "WRBM"},
  {name: "S3", set: "cases", comparison: "WRBM"},
  {name: "S4", set: "missing", comparison: "WRBM"},
  {name: "S5", set: "variability", comparison: "WRBM"}
];

/** What a row of panels shows. */
export interface Outcome {
  label: string;
  of(run: PaperRun, comparison: BetweenModalities, method: Method): Simulated | null;
  text(figure: Simulated | null): string;
  tick(value: number): string;
  /** Drawn as a line. */
  ideal?: number;
  isShare?: boolean;
}

const whole = (share: number): string => `${brief(100 * share)}%`;

export const BIAS: Outcome = {
  label: "Relative bias",
  of: (...point) => simulatedFigure(resultOf(...point), "relativeBias"),
  text: biasText,
  tick: (bias) => (bias > 0 ? "+" : "") + whole(bias),
  ideal: 0
};

export const CV: Outcome = {
  label: "CV",
  of: (...point) => simulatedFigure(resultOf(...point), "cv"),
  text: cvText,
  // Plot also passes the tick's index, which `brief` would take for the number of digits.
  tick: (cv) => brief(cv)
};

const share = {text: shareText, tick: whole, isShare: true};

/** What the paper did not plot. */
export const FURTHER: readonly Outcome[] = [
  {
    ...share,
    label: "Coverage of the 95% limits",
    of: (...point) => simulatedFigure(resultOf(...point), "coverage"),
    ideal: 0.95
  },
  {
    ...share,
    label: "Trials not estimable",
    of: (run, ...rest) => simulatedShare(resultOf(run, ...rest).notEstimable, run.settings.trials),
    ideal: 0
  },
  ...COMPONENTS.map((source): Outcome => ({
    ...share,
    label: `Negative ${source} component`,
    of: (run, ...rest) => negativeFigure(resultOf(run, ...rest), source, run.settings.trials),
    ideal: 0
  }))
];

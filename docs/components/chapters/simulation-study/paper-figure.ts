import {csvFormat, extent, groups, sum} from "d3";
import {html} from "npm:htl";
import type {Method} from "../../../engine/agreement/methods.js";
import {formatCount} from "../../../engine/format/numbers.js";
import {formatList} from "../../../engine/format/words.js";
import type {PaperRun} from "../../../engine/notebook/chapters/simulation-study/paper-task.js";
import {flatResults, resultOf} from "../../../engine/notebook/chapters/simulation-study/runs.js";
import {downloadButton} from "../../ui/download.js";
import {figure} from "../../ui/figure.js";
import {notice} from "../../ui/notice.js";
import {panels, type PanelOptions} from "./panels.js";
import {BIAS, CV, FIGURES, FIGURE_LAYOUTS, type Outcome} from "./paper-figures.js";

/** In a two-way model these methods equal another, and are not drawn over it. */
const TWO_WAY_TWINS: Partial<Record<Method, Method>> = {III: "II", "I-modality": "I-reader"};

/** One of the paper's figures, by its number, with a caption and its numbers as CSV. Or its settings' other outcomes. */
export function paperFigure(
  all: readonly PaperRun[],
  name: string,
  options: PanelOptions,
  outcomes = [BIAS, CV]
): HTMLElement {
  if (options.methods.length === 0) return notice("Every method is switched off. Switch one on to draw this figure.");
  const spec = FIGURES.find((candidate) => candidate.name === name)!;
  const {comparison, set} = spec;
  const isTwin = (method: Method): boolean => comparison === "WRBM" && options.methods.includes(TWO_WAY_TWINS[method]!);
  const methods = options.methods.filter((method) => !isTwin(method));
  const runs = all.filter((run) => run.set === set);
  const {trials} = runs[0].settings;

  function summary(outcome: Outcome): string {
    const ranges = methods.map((method) => {
      const [low, high] = extent(runs, (run) => outcome.of(run, comparison, method)?.value);
      return low === undefined ? `${method} none` : `${method} ${outcome.tick(low)} to ${outcome.tick(high!)}`;
    });
    return `${outcome.label}: ${ranges.join("; ")}.`;
  }

  const lost = groups(methods, (method) => sum(runs, (run) => resultOf(run, comparison, method).notEstimable));
  const counts = lost.map(([count, names]) => `${formatCount(count)} for ${formatList(names)}`);
  const losses = `Not estimable and left out, of ${formatCount(trials * runs.length)} trials: ${counts.join("; ")}.`;
  const csv = (): string => csvFormat(flatResults(runs).filter((row) => row.comparison === comparison));
  const hasFigures = (outcome: Outcome): boolean => runs.some((run) => outcome.of(run, comparison, methods[0]));
  if (!outcomes.every(hasFigures)) return notice(`The two-way model of ${comparison} has no such component.`);

  return figure(
    html`<div class="pickable">${outcomes.map((outcome) => panels(runs, spec, outcome, {...options, methods}))}</div>`,
    {
      wide: true,
      alt: `${comparison} variance by ${FIGURE_LAYOUTS[set].xLabel.toLowerCase()}. ${outcomes.map(summary).join(" ")}`,
      caption: html`${comparison}, T&nbsp;=&nbsp;${formatCount(trials)} at each point; bars are ±&nbsp;2 Monte Carlo
      errors. ${losses} ${downloadButton(`Figure ${name} as CSV`, `figure-${name.toLowerCase()}.csv`, csv)}`
    }
  );
}

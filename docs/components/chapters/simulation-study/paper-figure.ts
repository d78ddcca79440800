import * as Inputs from "npm:@observablehq/inputs";
import * as Plot from "@observablehq/plot";
import {csvFormat, extent, groups, mean, sum} from "d3";
import {html} from "npm:htl";
import type {Method} from "../../../engine/agreement/methods.js";
import {MOMENT_METHODS} from "../../../engine/anova/tables.js";
import {formatCount} from "../../../engine/format/numbers.js";
import {formatList, plural} from "../../../engine/format/words.js";
import type {PaperRun} from "../../../engine/notebook/chapters/simulation-study/paper-task.js";
import {flatResults, resultOf} from "../../../engine/notebook/chapters/simulation-study/runs.js";
import {AXIS} from "../../../engine/plots/axis.js";
import {METHOD_LOOKS} from "../../../engine/plots/palette.js";
import {downloadButton} from "../../ui/download.js";
import {figure} from "../../ui/figure.js";
import {notice} from "../../ui/notice.js";
import {swatch} from "../shared/legend.js";
import type {Control} from "../shared/simulation-controls.js";
import {BIAS, CV, FIGURE_LAYOUTS, FIGURES, type Outcome, type PaperFigure} from "./layouts.js";

interface PanelOptions {
  methods: readonly Method[];
  width: number;
  onPick(run: PaperRun, figure: PaperFigure): void;
}

const TITLE = 24;
const PANEL_HEIGHT = 200;
const LEAST_PANEL_WIDTH = 120;

/** One row of a figure: an outcome for each method, in a panel for each level. A narrow page wraps the panels. */
function panels(runs: readonly PaperRun[], figure: PaperFigure, outcome: Outcome, options: PanelOptions): Element {
  const {methods, width, onPick} = options;
  const layout = FIGURE_LAYOUTS[figure.set];
  const titles = [...new Set(runs.map(({settings}) => layout.panel(settings)))];
  const fitting = Math.max(1, Math.floor((width - 60) / LEAST_PANEL_WIDTH));
  const isWrapped = fitting < titles.length;
  // Three panels in two columns would leave a hole, and they have the most points.
  const columns = !isWrapped ? titles.length : titles.length === 3 ? 1 : 2;
  const rows = Math.ceil(titles.length / columns);
  const height = isWrapped ? PANEL_HEIGHT * 0.55 : PANEL_HEIGHT;
  const cell = (title: string) => ({
    fx: titles.indexOf(title) % columns,
    fy: Math.floor(titles.indexOf(title) / columns)
  });
  const cells = titles.map((title) => ({title, ...cell(title)}));
  const places = runs.map((run) => ({
    run,
    ...cell(layout.panel(run.settings)),
    x: layout.x(run.settings),
    figures: methods.map((method) => outcome.of(run, figure.comparison, method))
  }));
  const facet = {fx: "fx", fy: "fy"};
  const bound = (y: number): number => (outcome.isShare ? Math.min(1, Math.max(0, y)) : y);
  // Methods stand side by side, as far as the settings leave room.
  const gap = runs.length / titles.length > 5 ? 1.5 : 4;

  const series = methods.flatMap((method, m) => {
    const {color, symbol, dash} = METHOD_LOOKS[method];
    const points = places.flatMap((place) => (place.figures[m] ? {...place, ...place.figures[m]} : []));
    const at = {...facet, x: "x", dx: gap * (m - (methods.length - 1) / 2)};
    return [
      Plot.ruleX(points, {
        ...at,
        y1: ({value, error}) => bound(value - 2 * error),
        y2: ({value, error}) => bound(value + 2 * error),
        stroke: color,
        strokeOpacity: 0.55
      }),
      Plot.line(points, {...at, y: "value", stroke: color, strokeWidth: 1.2, strokeDasharray: dash}),
      Plot.dot(points, {...at, y: "value", fill: color, symbol, r: 2.8})
    ];
  });

  function tip({run, x, figures}: (typeof places)[number]): string {
    const lines = methods.map((method, m) => {
      const {notEstimable} = resultOf(run, figure.comparison, method);
      return `${method}: ${outcome.text(figures[m])}${notEstimable ? ` (${plural(notEstimable, "trial")} lost)` : ""}`;
    });
    return [`${layout.panel(run.settings)}, ${layout.xText(x)}`, ...lines, "Click to run it live"].join("\n");
  }

  const middle = ({figures}: (typeof places)[number]) => mean(figures, (simulated) => simulated?.value);
  const plot = Plot.plot({
    width,
    height: rows * (height + TITLE) + 42,
    marginTop: TITLE,
    marginLeft: 60,
    marginRight: 8,
    marginBottom: 42,
    style: {overflow: "visible"},
    fx: {axis: null, padding: 0.06},
    fy: {axis: null, paddingInner: TITLE / (height + TITLE), paddingOuter: 0},
    x: {
      label: layout.xLabel,
      ...AXIS,
      inset: 10,
      ticks: Math.max(3, width / columns / 50),
      ...layout.xScale
    },
    y: {
      label: outcome.label,
      ...AXIS,
      inset: 8,
      ticks: 4,
      tickFormat: outcome.tick,
      tickSize: 0
    },
    marks: [
      Plot.frame({fill: "currentColor", fillOpacity: 0.035}),
      Plot.gridY({ticks: 4}),
      Plot.text(cells, {...facet, text: "title", frameAnchor: "top", dy: -16, fontWeight: 600}),
      Plot.ruleY(outcome.ideal === undefined ? [] : cells, {...facet, y: outcome.ideal, strokeOpacity: 0.5}),
      ...series,
      Plot.ruleX(places, Plot.pointerX({...facet, x: "x", strokeOpacity: 0.15, strokeWidth: 9})),
      Plot.tip(places, Plot.pointerX({...facet, x: "x", y: middle, title: tip, fontSize: 13, lineWidth: 30}))
    ]
  });
  whenPicked(
    plot,
    () => plot.value?.run,
    (run) => onPick(run, figure)
  );
  return plot;
}

/** A click picks the run that the tooltip shows. A finger cannot hover, so its first tap only shows the tooltip. */
function whenPicked(plot: Element, pointed: () => PaperRun | undefined, pick: (run: PaperRun) => void): void {
  let isTouch = false;
  let tapped: PaperRun | undefined;
  plot.addEventListener(
    "pointerdown",
    (event) => {
      isTouch = (event as PointerEvent).pointerType === "touch";
      event.stopImmediatePropagation(); // Plot would pin the tooltip
    },
    {capture: true}
  );
  plot.addEventListener("click", () => {
    const run = pointed();
    if (run && (!isTouch || run === tapped)) pick(run);
    tapped = run;
  });
}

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

/** A switch for each method, which is also the legend. */
export function methodSwitches(value: readonly Method[]): Control<Method[]> {
  return Inputs.checkbox<Method>(MOMENT_METHODS, {
    value,
    format: (method: Method) => swatch(method, METHOD_LOOKS[method])
  });
}

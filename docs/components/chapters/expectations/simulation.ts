import {nice} from "d3";
import {html} from "npm:htl";
import {formatCount} from "../../../engine/format/numbers.js";
import {plural} from "../../../engine/format/words.js";
import {rssTrials, type RssRequest, type Snapshot} from "../../../engine/notebook/chapters/expectations/rss-trials.js";
import {FOUR_MODELS} from "../../../engine/notebook/chapters/two-way.js";
import {AXIS} from "../../../engine/plots/axis.js";
import {backdrop} from "../../../engine/plots/backdrop.js";
import {PALETTE} from "../../../engine/plots/palette.js";
import {finish} from "../../../engine/simulation/work.js";
import {runner} from "../../runtime/runner.js";
import {Setting} from "../../runtime/setting.js";
import {element} from "../../ui/element.js";
import {figure} from "../../ui/figure.js";
import {num} from "../../ui/numbers.js";
import {table} from "../../ui/table.js";
import {value} from "../../ui/working.js";
import {symbolPath} from "../symbol.js";

const MOST = 10_000;

/** How many studies the reader has asked for. The first is drawn unasked. */
export const draws = new Setting({trials: 1, seed: 1});

/** The worker finishes too soon to watch, so after the button is pressed its snapshots are replayed one by one. */
let isReplayed = false;

export function drawButtons(): HTMLElement {
  function drawOne(): void {
    const {trials, seed} = draws.value;
    draws.set(trials < MOST ? {trials: trials + 1, seed} : {trials: 1, seed: seed + 1});
  }
  function drawAll(): void {
    const {trials, seed} = draws.value;
    isReplayed = !matchMedia("(prefers-reduced-motion: reduce)").matches;
    draws.set({trials: MOST, seed: trials < MOST ? seed : seed + 1});
  }
  return html`<div class="actions">
    <button type="button" onclick=${drawOne}>Simulate one more</button>
    <button type="button" class="primary" onclick=${drawAll}>Simulate ${formatCount(MOST)}</button>
  </div>`;
}

const run = runner<RssRequest, readonly Snapshot[]>("rss");

/** Up to this many studies are simulated on the page itself, which is quicker than asking a worker. */
const FEW = 50;

/** The simulation's snapshots: at once for a few studies, and otherwise as a stream, which the next request cancels. */
export function simulate(request: RssRequest): readonly Snapshot[] | AsyncGenerator<readonly Snapshot[]> {
  return request.trials <= FEW ? finish(rssTrials(request)) : streamOf(request);
}

async function* streamOf(request: RssRequest): AsyncGenerator<readonly Snapshot[]> {
  let shown = isReplayed ? 0 : Infinity;
  isReplayed = false;
  for await (const {result} of run(request)) {
    while (++shown < result.length) yield result.slice(0, shown);
    yield result;
  }
}

const LOOKS = [PALETTE.grey, PALETTE.blue, PALETTE.orange, PALETTE.purple];

/** The running mean of each RSS, closing in on its expectation. */
export function settlingView(
  expected: readonly number[],
  snapshots: readonly Snapshot[],
  width: number
): HTMLElement[] {
  const last = snapshots.at(-1)!;
  // A round number, so that the axis holds still for much of a drag.
  const [, top] = nice(0, 1.5 * Math.max(...expected) || 1, 4);
  // Labels are kept a line apart, from the lowest up.
  const heights: number[] = [];
  let floor = -Infinity;
  for (const m of [...expected.keys()].sort((a, b) => expected[a] - expected[b])) {
    floor = (heights[m] = Math.max(expected[m], floor)) + 0.055 * top;
  }
  const {svg, x, y} = backdrop(["settling", top], {width}, () => ({
    height: 250,
    marginLeft: 50,
    marginRight: 66,
    marginBottom: 42,
    x: {
      type: "log",
      domain: [1, MOST],
      inset: 6,
      ticks: [1, 10, 100, 1000, MOST],
      tickFormat: formatCount,
      label: "Studies simulated",
      ...AXIS
    },
    y: {domain: [0, top], ticks: 5, label: "Mean RSS so far", ...AXIS}
  }));
  const [left, right] = [x(1) - 6, x(MOST) + 6];
  LOOKS.forEach((look, m) => {
    const places = snapshots.map(({trials, models}) => `${x(trials)},${y(Math.min(top, models[m].mean))}`);
    const line = {fill: "none", stroke: look.color};
    svg.append(
      element("path", {...line, d: `M${left},${y(expected[m])}H${right}`, "stroke-dasharray": "4,4"}),
      element("path", {...line, d: `M${places.join("L")}`, "stroke-width": 2}),
      element("path", {d: symbolPath(look, 80), fill: look.color, transform: `translate(${places.at(-1)})`}),
      element("text", {x: right + 6, y: y(heights[m]) + 4, "text-anchor": "start"}, `RSS(${FOUR_MODELS[m].name})`)
    );
  });
  const done = plural(last.trials, "study", "studies");
  return [
    figure(svg, {
      alt: `The mean of each RSS over ${done}, against its expectation. The table below gives the numbers.`,
      caption:
        "Dashed lines are the expectations that we derived. The marker on each is the mean of the simulated RSS so far, and leaves a solid line as studies are added."
    }),
    table(
      FOUR_MODELS,
      [
        {label: "", value: ({name}) => `RSS(${name})`},
        {label: "Expected", value: ({name}, m) => value(`expected-${name}`, expected[m])},
        {label: "Latest study", value: (_, m) => num(last.models[m].latest)},
        {label: "Mean", value: ({name}, m) => value(`mean-${name}`, last.models[m].mean)},
        {label: "Its standard error", value: (_, m) => (last.trials > 1 ? num(last.models[m].error!) : null)}
      ],
      {caption: element("span", {}, "After ", value("trials", done))}
    )
  ];
}

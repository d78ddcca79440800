import * as Plot from "@observablehq/plot";
import {html} from "npm:htl";
import {formatCount} from "../../../engine/format/numbers.js";
import {plural} from "../../../engine/format/words.js";
import type {RssRequest, Snapshot} from "../../../engine/notebook/steps/rss-trials.js";
import {FOUR_MODELS} from "../../../engine/notebook/steps/table-4.js";
import {AXIS} from "../../../engine/plots/axis.js";
import {PALETTE} from "../../../engine/plots/palette.js";
import {runner} from "../../runtime/runner.js";
import {Setting} from "../../runtime/setting.js";
import {figure} from "../../ui/figure.js";
import {num} from "../../ui/numbers.js";
import {table} from "../../ui/table.js";
import {value} from "../../ui/working.js";

const MOST = 10_000;

/** How many studies the reader has asked for. The first is drawn unasked, which also has the worker ready. */
export const draws = new Setting({trials: 1, seed: 1});

/** Whether the next run is to be shown a snapshot at a time. The worker is too quick to watch. */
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

/** The snapshots so far, as a stream for a cell. The next change ends it. */
export async function* simulate(request: RssRequest): AsyncGenerator<readonly Snapshot[]> {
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
  const top = 1.6 * Math.max(...expected) || 1;
  // Labels are kept a line apart, from the lowest up.
  const heights: number[] = [];
  let floor = -Infinity;
  for (const m of [...expected.keys()].sort((a, b) => expected[a] - expected[b])) {
    floor = (heights[m] = Math.max(expected[m], floor)) + 0.055 * top;
  }
  const plot = Plot.plot({
    width,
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
    y: {domain: [0, top], ticks: 5, label: "Mean RSS so far", ...AXIS},
    marks: LOOKS.map(({color, symbol}, m) => {
      const place = {x: "trials", y: ({models}: Snapshot) => Math.min(top, models[m].mean)};
      return [
        Plot.ruleY([expected[m]], {stroke: color, strokeDasharray: "4,4"}),
        Plot.line(snapshots, {...place, stroke: color, strokeWidth: 2}),
        Plot.dot(snapshots.slice(-1), {...place, fill: color, symbol, r: 5}),
        Plot.text([`RSS(${FOUR_MODELS[m].name})`], {y: heights[m], frameAnchor: "right", textAnchor: "start", dx: 6})
      ];
    })
  });
  const done = plural(last.trials, "study", "studies");
  return [
    figure(plot, {
      alt: `The mean of each RSS over ${done}, against its expectation. The table below gives the numbers.`,
      caption: "Dashed lines are Table 3’s expectations. Solid lines are the means of the simulated RSS."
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
      {caption: html`<span>After ${value("trials", done)}</span>`}
    )
  ];
}

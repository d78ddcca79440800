/** The views of the chapter on expectations. */
import {nice} from "d3";
import {html} from "npm:htl";
import {formatCount} from "../../engine/format/numbers.js";
import {plural} from "../../engine/format/words.js";
import {rssTrials, type RssRequest, type Snapshot} from "../../engine/notebook/chapters/expectations.js";
import {FOUR_MODELS, TWO_WAY_SOURCES, type TwoWayComponents} from "../../engine/notebook/chapters/shared/two-way.js";
import {caseNames, gridOfRows, readerNames, type DifferenceRow} from "../../engine/notebook/small-study/rows.js";
import {AXIS} from "../../engine/plots/axis.js";
import {backdrop} from "../../engine/plots/backdrop.js";
import {PALETTE, SOURCE_LOOKS} from "../../engine/plots/palette.js";
import {finish} from "../../engine/simulation/work.js";
import {runner} from "../runtime/runner.js";
import {Setting} from "../runtime/setting.js";
import {element} from "../ui/element.js";
import {figure} from "../ui/figure.js";
import {inComponents, lit, math, raw, rssOf, sigma} from "../ui/math.js";
import {inkOf} from "../ui/names.js";
import {isZero, num} from "../ui/numbers.js";
import {table} from "../ui/table.js";
import {valueGrid} from "../ui/value-grid.js";
import {value, working} from "../ui/working.js";
import {symbolPath} from "./shared/legend.js";
import {togglePair} from "./small-study/dock.js";
import {current} from "./small-study/state.js";

/** For each of FOUR_MODELS, the weight of each component that its RSS holds. */
const WEIGHTS: readonly Partial<Record<keyof TwoWayComponents, string>>[] = [
  {reader: "N_{1R}", case: "N_{1C}", error: "N-1"},
  {case: "N-J", error: "N-J"},
  {reader: "N-K", error: "N-K"},
  {error: "\\nu"}
];

/** The expectation of one of FOUR_MODELS' RSS. */
export function expectationWorking(m: number, row: TwoWayComponents): HTMLElement {
  const terms = TWO_WAY_SOURCES.flatMap((source) => {
    const weight = WEIGHTS[m][source];
    return weight ? `${lit(`row-${m}`, weight.includes("-") ? `(${weight})` : weight)}\\,${sigma(source)}` : [];
  });
  const of = raw`\E[${rssOf(FOUR_MODELS[m])}]`;
  return working({name: `expected-${m}`, of, symbols: terms.join(" + "), numbers: inComponents(row)});
}

/** `rows` holds the weights for each of FOUR_MODELS, where there are any. */
export function table3View(rows: readonly (TwoWayComponents | null)[]): HTMLElement {
  const column = (source: keyof TwoWayComponents) => ({
    label: math(sigma(source)),
    text: true,
    value({name}: {name: string}, m: number) {
      const [weight, x] = [WEIGHTS[m][source], rows[m]?.[source]];
      const term = m === 0 && source !== "error" ? `row-0 N1${source === "reader" ? "R" : "C"}` : `row-${m}`;
      const yours = x !== undefined && (weight || x !== 0) && value(`weight-${name}-${source}`, x);
      return element("div", {"data-term": term, class: "entry"}, weight ? math(weight) : "0", yours && ["= ", yours]);
    }
  });
  return table(FOUR_MODELS, [{label: "Expected", value: ({name}) => `RSS(${name})`}, ...TWO_WAY_SOURCES.map(column)], {
    caption: "The paper’s Table 3: the weight of each variance in each expected RSS, for your design"
  });
}

type Factor = "reader" | "case";

/** How many differences each reader has, or each case. */
type Margin = ReadonlyMap<string, number>;

const SIDE = 144;

/** The covariance matrix of the differences, sorted by a factor. The entries that hold its variance are coloured. */
function covariancePicture(factor: Factor, margin: Margin, N: number): HTMLElement {
  const unit = SIDE / N;
  let corner = 0;
  const blocks = Array.from(margin.values(), (n) => {
    const [at, side] = [corner * unit, n * unit];
    corner += n;
    return [
      element("rect", {
        x: at,
        y: at,
        width: side,
        height: side,
        fill: SOURCE_LOOKS[factor].color,
        "fill-opacity": 0.45
      }),
      element("text", {x: at + side / 2, y: at + side / 2 + 4}, side >= 16 && `${n}²`)
    ];
  });
  const lines = Array.from({length: N}, (_, n) => `M${n * unit},0V${SIDE}M0,${n * unit}H${SIDE}`).join("");
  const square = element(
    "svg",
    {viewBox: `0 0 ${SIDE} ${SIDE}`},
    element("rect", {width: SIDE, height: SIDE, "fill-opacity": 0.08}),
    element("path", {d: lines}),
    blocks
  );
  return element(
    "div",
    {class: "covariances"},
    element("div", {class: `title ${factor}`}, "The covariance matrix"),
    square
  );
}

/** Which differences there are, with their totals in one margin or both. */
export function countGrid(
  differences: readonly DifferenceRow[],
  margins: Partial<Record<Factor, Margin>>
): HTMLElement {
  const study = current.value;
  const totals = (names: readonly string[], margin?: Margin) => margin && names.map((name) => margin.get(name) ?? 0);
  const [readers, cases] = [totals(readerNames(study), margins.reader), totals(caseNames(study), margins.case)];
  return valueGrid(
    gridOfRows(
      study,
      differences,
      differences.map(() => 1)
    ),
    {
      title: "Which differences there are",
      cell: () => element("div", {class: "cell present"}, 1),
      margins: {readers, cases, total: differences.length},
      onPick: togglePair
    }
  );
}

/** A factor's weight in the expected RSS(1), as a picture and as a formula. */
export function sharingCount(
  factor: Factor,
  differences: readonly DifferenceRow[],
  margin: Margin,
  result: number
): HTMLElement[] {
  const N = differences.length;
  const name = factor === "reader" ? "1R" : "1C";
  const sum = factor === "reader" ? raw`\sum_j n_j^2` : raw`\sum_k n_k^2`;
  const boards = [countGrid(differences, {[factor]: margin}), covariancePicture(factor, margin, N)];
  return [
    figure(element("div", {class: "boards margins"}, boards), {
      alt: `The ${factor}s have ${[...margin.values()].join(", ")} differences: ${N} in all.`,
      caption: `Only the entries that contain the ${factor} variance are coloured. There is a block of them for each ${factor}.`
    }),
    working({
      name: `N${name}`,
      of: lit(`N${name}`, `N_{${name}}`),
      symbols: raw`N - \tfrac{1}{N} \textstyle ${sum}`,
      numbers: raw`${N} - \tfrac{1}{${N}}(${Array.from(margin.values(), (n) => raw`${n}^2`).join(" + ")})`,
      result
    })
  ];
}

const sourceOf = (name: string) => (name.startsWith("R") ? "reader" : "case");

/** The normal equations, one to a row. `names` are the readers and the cases: each has an unknown and an equation. */
export function equation3View(names: readonly string[], left: number[][], right: readonly number[]): HTMLElement {
  const heading = (scope: string, name: string) => element("th", {scope, class: sourceOf(name)}, name);
  const entry = (x: number, u: number) =>
    isZero(x) ? element("td") : element("td", {class: "filled", style: `--ink:${inkOf(sourceOf(names[u]))}`}, num(x));
  const head = element(
    "tr",
    {},
    element("td"),
    names.map((name) => heading("col", name)),
    element("td")
  );
  const rows = names.map((name, i) =>
    element("tr", {}, heading("row", name), left[i].map(entry), element("td", {class: "total"}, `= ${num(right[i])}`))
  );
  const table = element("table", {class: "system", "aria-label": "The normal equations"}, head, rows);
  const caption =
    "The normal equations. Each row multiplies the coefficients named along the top by these counts, and must " +
    "come to that reader’s or that case’s total.";
  return element("figure", {}, element("div", {class: "scroll"}, table), element("figcaption", {}, caption));
}

const MOST = 10_000;

/** How many studies the reader has asked for. The first is drawn unasked. */
export const draws = new Setting({trials: 1, seed: 1});

/**
 * Whether to play the next run's snapshots one by one. The worker finishes too quickly to watch, so the button for many
 * studies asks for this.
 */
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
  // Going from the lowest label up, each is raised if need be to stay a line above the last.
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

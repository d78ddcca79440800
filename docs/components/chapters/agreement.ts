/** The views of the chapter on agreement. */
import {html} from "npm:htl";
import type {PaperComparison} from "../../engine/agreement/comparisons.js";
import {plural} from "../../engine/format/words.js";
import type {Interval} from "../../engine/math/interval.js";
import type {Averaged} from "../../engine/notebook/chapters/agreement.js";
import type {Compared} from "../../engine/notebook/chapters/shared/comparisons.js";
import {readerNames, type ScoreRow} from "../../engine/notebook/small-study/rows.js";
import {PANELS} from "../../engine/notebook/small-study/small-study.js";
import {blandAltmanPlot} from "../../engine/plots/bland-altman.js";
import {METHOD_LOOKS, SOURCE_LOOKS} from "../../engine/plots/palette.js";
import type {Setting} from "../runtime/setting.js";
import {element} from "../ui/element.js";
import {figure} from "../ui/figure.js";
import {math} from "../ui/math.js";
import {notice} from "../ui/notice.js";
import {compact, range} from "../ui/numbers.js";
import {option} from "../ui/pickers.js";
import {value} from "../ui/working.js";
import {coverageChart} from "./shared/coverage-chart.js";
import type {WorkedLimits} from "./shared/solving.js";
import {current} from "./small-study/state.js";

interface OneReader extends WorkedLimits {
  readonly reader: string;
  readonly cases: readonly {A: number; B: number}[];
  readonly d: readonly number[];
}

/** The plot of one reader, on axes that hold every reader's. */
export function classicalPlot(own: OneReader, all: readonly Averaged[], width: number): HTMLElement {
  const {reader, cases, d, mean, limits} = own;
  const extent = (values: number[]): Interval => [Math.min(0, ...values), Math.max(1, ...values)];
  const plot = blandAltmanPlot(
    {mean: cases.map(({A, B}) => (A + B) / 2), difference: d},
    {
      width,
      height: 220,
      limits: [{limits, meanDifference: mean, label: `Limits of ${reader}`, look: SOURCE_LOOKS.reader}],
      xDomain: extent(all.flatMap((one) => one.points.map(({mean}) => mean))),
      yDomain: extent(all.flatMap((one) => one.result.limits ?? [])),
      yLabel: "Difference, A − B"
    }
  );
  return figure(plot, {
    alt: `Bland–Altman plot of reader ${reader}, with limits ${range(limits)}.`,
    caption: "A Bland–Altman plot. Each dot is a case. The thin line is the mean, and the thick lines are the limits."
  });
}

/** Table 2, in its own order. */
const KINDS: Readonly<Record<PaperComparison, {who: string; how: string; asks: string; tex: string}>> = {
  WRWM: {
    who: "Within reader",
    how: "within modality",
    asks: "Would this reader give the same score again?",
    tex: "X_{ijk} - X^\\text{again}_{ijk}"
  },
  BRWM: {
    who: "Between readers",
    how: "within modality",
    asks: "Would a colleague give the same score?",
    tex: "X_{ijk} - X_{ij'k}"
  },
  WRBM: {
    who: "Within reader",
    how: "between modalities",
    asks: "Would this reader give it in the other modality?",
    tex: "X_{Ajk} - X_{Bjk}"
  },
  BRBM: {
    who: "Between readers",
    how: "between modalities",
    asks: "Would a colleague give it in the other modality?",
    tex: "X_{Ajk} - X_{Bj'k}"
  }
};

type Comparisons = Readonly<Record<PaperComparison, Compared>>;

type Pair = readonly [first: ScoreRow, second: ScoreRow];

/** The pairs of readings of each kind. */
type Kinds = ReadonlyMap<string, readonly Pair[]>;

const COLUMNS = [100, 182, 38];
const at = ({modality, reader}: Pick<ScoreRow, "modality" | "reader">) => ({
  x: COLUMNS[PANELS.indexOf(modality)],
  y: 32 + 24 * readerNames(current.value).indexOf(reader)
});

function wire(pair: Pair): SVGElement {
  const [a, b] = pair.map(at);
  const bulge = a.x + 18 + 0.55 * Math.abs(b.y - a.y);
  const side = b.x < a.x ? -14 : 14;
  const d =
    a.x === b.x
      ? `M${a.x + 14},${a.y}C${bulge},${a.y} ${bulge},${b.y} ${b.x + 14},${b.y}`
      : `M${a.x + side},${a.y}L${b.x - side},${b.y}`;
  return element("path", {d, class: "wire"});
}

/** One case's readings, with a line for each difference of a kind. */
function wiring(readings: readonly ScoreRow[], pairs: readonly Pair[]): SVGElement {
  const nodes = readings.map((reading) => {
    const {x, y} = at(reading);
    return element(
      "g",
      {class: "node", "data-panel": PANELS.indexOf(reading.modality)},
      element("rect", {x: x - 14, y: y - 10, width: 28, height: 20, rx: 4}),
      element("text", {x, y: y + 4}, compact(reading.score, 0))
    );
  });
  return element(
    "svg",
    {class: "wiring", viewBox: `0 0 200 ${22 + 24 * current.value.readers}`, "aria-hidden": "true"},
    PANELS.map((name, panel) => element("text", {x: COLUMNS[panel], y: 14}, name)),
    readerNames(current.value).map((reader) =>
      element("text", {class: "reader", x: 10, y: at({modality: "A", reader}).y + 4}, reader)
    ),
    element("g", {}, pairs.map(wire)),
    nodes
  );
}

/** Table 2 as four cards to choose from. */
export function kindCards(readings: readonly ScoreRow[], kinds: Kinds, chosen: Setting<PaperComparison>): HTMLElement {
  const kase = kinds.get(chosen.value)?.[0]?.[0].case ?? "C1";
  const ofCase = readings.filter((reading) => reading.case === kase);
  const cards = (Object.keys(KINDS) as PaperComparison[]).map((name) => {
    const {who, how, asks, tex} = KINDS[name];
    const pairs = kinds.get(name) ?? [];
    return option(
      "kind",
      name === chosen.value,
      () => chosen.set(name),
      element("span", {}, element("strong", {}, name), " ", element("span", {class: "muted"}, `${who}, ${how}`)),
      wiring(
        ofCase,
        pairs.filter(([first]) => first.case === kase)
      ),
      element("span", {}, asks),
      element("span", {class: "foot"}, math(tex), " ", value(`pairs-${name}`, plural(pairs.length, "difference")))
    );
  });
  return element(
    "figure",
    {},
    element("div", {class: "cards kinds", role: "radiogroup", "aria-label": "Comparison"}, cards),
    element(
      "figcaption",
      {},
      `The paper’s Table 2. Each card shows the scores of case ${kase}, with a line for each difference. The counts are over all cases.`
    )
  );
}

/** All the differences of one kind, under the limits that the library gives them. */
export function kindPlot(kinds: Kinds, compared: Compared, width: number): (HTMLElement | false)[] {
  const {comparison} = compared;
  const pairs = kinds.get(comparison) ?? [];
  const result = compared.estimate("I-reader");
  const refusal = !result.estimable && notice(result.reason, {kind: "warning", label: "Not with this study"});
  if (pairs.length === 0) return [refusal];
  const plot = blandAltmanPlot(
    {mean: pairs.map(([a, b]) => (a.score + b.score) / 2), difference: pairs.map(([a, b]) => a.score - b.score)},
    {width, height: 220, limits: result.estimable ? [{...result, label: `${comparison} limits`}] : []}
  );
  const limits = result.estimable ? `limits ${range(result.limits)}` : "no limits";
  return [
    figure(plot, {
      alt: `Bland–Altman plot of ${plural(pairs.length, `${comparison} difference`)}, with ${limits}.`,
      caption: `Every ${comparison} difference in your study, with the limits that the next chapters derive.`
    }),
    refusal
  ];
}

/** The limits of an average of readers, tried on the differences between single readers. */
export function averagingFigure(
  {readers, differences, limits}: {readers: number; differences: readonly number[]; limits: Interval},
  brbm: Compared,
  width: number
): HTMLElement {
  const singles = brbm.differences.map(({difference}) => difference);
  const {color} = METHOD_LOOKS.consensus;
  const own = {limits: brbm.estimate("I-reader").limits, color: METHOD_LOOKS["I-reader"].color};
  return coverageChart(
    [
      {label: `Average of ${plural(readers, "reader")}`, limits, color, differences},
      {label: "The same limits, for single readers", limits, color, differences: singles},
      {label: "BRBM limits", ...own, differences: singles}
    ],
    width,
    "Each box is a set of limits, and hollow dots fall outside it. In the top row a dot is one case’s difference of averages. In the other two it is one BRBM difference."
  );
}

const TWO_WAY = "Two-way: reader, case";

const ROUTES: readonly [PaperComparison, response: string, model: string, chapter: string][] = [
  ["WRWM", "Differences, A − A again", TWO_WAY, "./three-way.html#wrwm"],
  ["WRBM", "Differences, A − B", TWO_WAY, "./moments.html#limits"],
  ["BRWM", "Scores in A", TWO_WAY, "./three-way.html#supplement-c"],
  ["BRBM", "Scores in A and B", "Three-way: reader, case, modality", "./three-way.html#system"]
];

/** The paper's Figure 5, followed through to the current study's limits. */
export function modelMap(all: Comparisons): HTMLElement {
  const routes = ROUTES.map(([name, response, model, chapter]) => {
    const result = all[name].estimate("I-reader");
    return html`<li>
      <a class="stop" href=${chapter}>${name}</a>
      <span class=${response.startsWith("Scores") ? "stop scores" : "stop"}>${response}</span>
      <span class=${model === TWO_WAY ? "stop" : "stop three"}>${model}</span>
      <span class="end">
        ${result.estimable ? html`<span>limits ${value(`limits-${name}`, range(result.limits))}</span>` : html`<span class="muted">${result.reason}</span>`}
      </span>
    </li>`;
  });
  return html`<figure>
    <ul class="routes">
      ${routes}
    </ul>
    <figcaption>
      The paper’s Figure 5: for each comparison, the numbers that are analysed and the ANOVA that is used. The limits
      are your study’s, by the method that chapters 4 to 7 derive.
    </figcaption>
  </figure>`;
}

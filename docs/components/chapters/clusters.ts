/** The views of the chapter on clusters. */
import * as Plot from "@observablehq/plot";
import {fixed, percent} from "../../engine/format/numbers.js";
import {plural} from "../../engine/format/words.js";
import {
  SLIDE_METHODS,
  SLIDE_STUDY,
  SLIDES_SHOWN,
  type SlideRepeats,
  type TermList,
  type WorkedSlides
} from "../../engine/notebook/chapters/clusters.js";
import {AXIS} from "../../engine/plots/axis.js";
import {backdrop} from "../../engine/plots/backdrop.js";
import {METHOD_LOOKS, PALETTE} from "../../engine/plots/palette.js";
import {
  meaningOf,
  MIXED_COMPONENTS,
  sourceName,
  type ByComponent,
  type MixedComponent
} from "../../engine/study/terms.js";
import {element} from "../ui/element.js";
import {figure} from "../ui/figure.js";
import {linear, math} from "../ui/math.js";
import {table} from "../ui/table.js";
import {twoLines} from "./shared/coverage-table.js";

/** One method's upper limit in each of the first studies, in its interval. */
export function slidesPanel({truth, methods, studies}: SlideRepeats, m: number, width: number): HTMLElement {
  const {shown, covered} = methods[m];
  const [bottom, top] = [0.5 * truth, 1.9 * truth];
  const {svg, x, y} = backdrop(["slides", truth], {width}, () => ({
    height: 330,
    marginTop: 24,
    marginLeft: 46,
    marginBottom: 40,
    x: {...AXIS, domain: [0, SLIDES_SHOWN + 1], label: `The first ${SLIDES_SHOWN} studies`, ticks: 5},
    y: {...AXIS, domain: [bottom, top], label: "Upper limit, in its 95% interval", grid: true, ticks: 6},
    marks: [
      Plot.ruleY([truth], {strokeWidth: 1.5}),
      Plot.text([`The line is the true limit, ${fixed(truth, 2)}`], {frameAnchor: "top-right", dy: -18})
    ]
  }));
  const within = (value: number): number => y(Math.min(top, Math.max(bottom, value)));
  shown.forEach(({upper, interval: [low, high]}, n) => {
    const holds = low <= truth && truth <= high;
    const [cx, cy] = [x(n + 1), within(upper)];
    const mark = holds ? "m-2,0a2,2 0 1 0 4,0a2,2 0 1 0-4,0" : "m-4,-4l8,8m0,-8l-8,8";
    const stroke = holds ? METHOD_LOOKS[SLIDE_METHODS[m]].color : PALETTE.red.color;
    const arrows = `${high > top ? `M${cx},${y(top)}l3,6h-6z` : ""}${low < bottom ? `M${cx},${y(bottom)}l3,-6h-6z` : ""}`;
    const d = `M${cx},${within(low)}V${within(high)}M${cx},${cy}${mark}${arrows}`;
    svg.append(element("path", {d, stroke, fill: stroke, "stroke-width": holds ? 1.5 : 2}));
  });
  const others = `The interval of the mean does so in ${percent(covered.mean, 0)}, and that of the variance in ${percent(covered.variance, 0)}.`;
  const isCut = shown.some(({interval: [low, high]}) => low < bottom || high > top);
  const key = `a cross is a miss${isCut ? ", and an arrow runs off the scale" : ""}`;
  const rest = ` of ${plural(studies, "study", "studies")}; ${key}. ${others}`;
  return figure(svg, {
    alt: `Intervals of the upper limit in repeated studies. They hold the truth in ${percent(covered.upper, 0)}.`,
    caption: ["The interval holds the truth in ", element("b", {}, percent(covered.upper, 0)), rest]
  });
}

export function slidesMoral({truth, methods: [plain, mixed], settings}: SlideRepeats): HTMLElement {
  const limits = `On average the upper limit is ${fixed(plain.meanUpper, 2)} by Type II and ${fixed(mixed.meanUpper, 2)} with cluster terms, for a true ${fixed(truth, 2)}.`;
  const intervals =
    settings.share === 0
      ? "Here the cases are independent, so Type II is right, and the terms only make the intervals wider. Now drag the slider."
      : `But Type II treats the cases of one cluster as independent, so its intervals are too narrow.`;
  return element("p", {}, element("b", {}, "The limits hardly move."), ` ${limits} ${intervals}`);
}

export function slideComponentTable(components: ByComponent): HTMLElement {
  return table(
    MIXED_COMPONENTS.filter((term) => term in components),
    [
      {label: "Term", value: sourceName},
      {label: "Meaning", value: meaningOf, text: true},
      {label: "Variance", value: (term) => fixed(components[term]!, 3)}
    ],
    {id: "slide-components", caption: "The variance components of one study’s scores, as REML estimates them"}
  );
}

export function termListTable(lists: readonly TermList[]): HTMLElement {
  const columns = lists.map(({comparison, isDifferences, coefficients}) => ({
    label: twoLines(comparison, isDifferences ? "differences" : "scores"),
    value: (term: keyof ByComponent) => coefficients[term]?.toString() ?? null
  }));
  return table(
    MIXED_COMPONENTS.filter((term) => lists.some(({coefficients}) => term in coefficients)),
    [{label: "Term", value: sourceName}, ...columns],
    {
      id: "term-lists",
      caption:
        "How often each term counts in the variance of a difference. A dash marks a term that the model lacks. Under each comparison stands what its model is fitted to"
    }
  );
}

const {readers, clusters, cases} = SLIDE_STUDY;

/** The rows of the balanced table of differences. Each term has its variance in TeX, and its weight in an expectation. */
const ROWS: readonly {term: MixedComponent; symbol: string; weight: number; holds: MixedComponent[]}[] = [
  {term: "reader", symbol: "\\vR", weight: cases, holds: ["reader:cluster", "error"]},
  {
    term: "cluster",
    symbol: "\\sigma^2_S",
    weight: (readers * cases) / clusters,
    holds: ["case", "reader:cluster", "error"]
  },
  {term: "case", symbol: "\\vC", weight: readers, holds: ["error"]},
  {term: "reader:cluster", symbol: "\\sigma^2_{RS}", weight: cases / clusters, holds: ["error"]},
  {term: "error", symbol: "\\vE", weight: 1, holds: []}
];

export function slideAnovaTable(df: readonly number[], ss: readonly number[], components: ByComponent): HTMLElement {
  function expected({term, holds}: (typeof ROWS)[number]): HTMLElement {
    const held = ROWS.filter((row) => row.term === term || holds.includes(row.term));
    return math(linear(held.map(({weight, symbol}) => [weight, symbol])));
  }
  const drawn = table(
    ROWS,
    [
      {label: "Source", value: ({term}) => sourceName(term)},
      {label: "df", value: (_, r) => fixed(df[r], 0)},
      {label: "MS", value: (_, r) => fixed(ss[r] / df[r], 2)},
      {label: "E[MS]", value: expected, text: true},
      {label: "REML", value: ({term}) => fixed(components[term]!, 3)}
    ],
    {id: "slide-anova", caption: "The ANOVA table of the differences, and each component as REML estimates it"}
  );
  drawn.dataset.anova = "";
  return drawn;
}

/** `df` and `ss` are the ANOVA table's, and null if the reader's edit of their cell cannot run. */
export function strataTable(strata: WorkedSlides["strata"], df: number[] | null, ss: number[] | null): HTMLElement {
  return table(
    strata,
    [
      {label: "Stratum", value: ({term}) => sourceName(term)},
      {label: "df", value: (stratum) => fixed(stratum.df)},
      {label: "Fitted", value: ({fitted}) => fixed(fitted, 3)},
      {label: "Observed", value: ({observed}) => fixed(observed, 3)},
      {label: "ANOVA", value: (_, s) => df && ss && fixed(ss[s] / df[s] / ROWS[s].weight, 3)}
    ],
    {
      id: "strata",
      caption:
        "The rows that the engine recovers from its fit of the differences, beside the ANOVA table’s. Each mean square is divided by the weight of its own component"
    }
  );
}

import {fixed} from "../../../engine/format/numbers.js";
import {SLIDE_STUDY} from "../../../engine/notebook/chapters/clusters/slides.js";
import type {TermList, WorkedSlides} from "../../../engine/notebook/chapters/clusters/worked.js";
import {meaningOf, MIXED_COMPONENTS, type ByComponent, type MixedComponent} from "../../../engine/study/terms.js";
import {twoLines} from "../../ui/coverage-table.js";
import {linear, math} from "../../ui/math.js";
import {sourceName} from "../../ui/names.js";
import {table} from "../../ui/table.js";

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

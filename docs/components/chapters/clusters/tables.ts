import {fixed} from "../../../engine/format/numbers.js";
import type {TermList, WorkedSlides} from "../../../engine/notebook/chapters/clusters/worked.js";
import {meaningOf, MIXED_COMPONENTS, type ByComponent} from "../../../engine/study/terms.js";
import {element} from "../../ui/element.js";
import {table} from "../../ui/table.js";

export function slideComponentTable(components: ByComponent): HTMLElement {
  return table(
    MIXED_COMPONENTS.filter((term) => term in components),
    [
      {label: "Term", value: (term) => term},
      {label: "Meaning", value: meaningOf, text: true},
      {label: "Variance", value: (term) => fixed(components[term]!, 3)}
    ],
    {id: "slide-components", caption: "The terms of one slide study’s scores, as REML estimates them"}
  );
}

export function termListTable(lists: readonly TermList[]): HTMLElement {
  const columns = lists.map(({comparison, isDifferences, coefficients}) => ({
    label: element("span", {}, comparison, element("small", {}, isDifferences ? "differences" : "scores")),
    value: (term: keyof ByComponent) => coefficients[term]?.toString() ?? null
  }));
  return table(
    MIXED_COMPONENTS.filter((term) => lists.some(({coefficients}) => term in coefficients)),
    [{label: "Term", value: (term) => term}, ...columns],
    {id: "term-lists", caption: "What each model is fitted to, and how often each of its terms counts in the variance"}
  );
}

export function strataTable(strata: WorkedSlides["strata"], byHand: number[] | null): HTMLElement {
  return table(
    strata,
    [
      {label: "Stratum", value: ({term}) => term},
      {label: "df", value: ({df}) => fixed(df)},
      {label: "Fitted", value: ({fitted}) => fixed(fitted, 3)},
      {label: "Observed", value: ({observed}) => fixed(observed, 3)},
      {label: "By hand", value: (_, s) => byHand && fixed(byHand[s], 3)}
    ],
    {id: "strata", caption: "The engine’s strata for WRBM. Each mean square is scaled to hold its own term once"}
  );
}

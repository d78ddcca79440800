import {resultWarnings} from "../../engine/agreement/checks/warnings.js";
import {componentsOf, type Combination, type Equation} from "../../engine/anova/moments.js";
import type {MomentMethod} from "../../engine/anova/tables.js";
import type {Compared} from "../../engine/notebook/steps/comparisons.js";
import {COMPONENTS, type Component} from "../../engine/study/terms.js";
import {bars} from "../ui/bars.js";
import {inComponents, linear, raw, sigma} from "../ui/math.js";
import {sourceName} from "../ui/names.js";
import {notice} from "../ui/notice.js";
import {isZero} from "../ui/numbers.js";
import {working} from "../ui/working.js";

/** The estimates of an ANOVA table's components, without those that the design does not identify. */
export function estimatesOf(equations: readonly Equation[], sums: readonly number[]): Combination {
  const components = componentsOf(equations, sums);
  return Object.fromEntries(
    equations.flatMap(({source}, r) => (components[r] === null ? [] : [[source, components[r]]]))
  );
}

/** Solves a triangular system from its last row up. A row that needs an unknown component is passed over. */
export function backSubstitution(
  equations: readonly Equation[],
  sums: readonly number[],
  symbols: Partial<Record<Component, string>> = {}
): HTMLElement[] {
  const known = estimatesOf(equations, sums);
  const steps = equations.flatMap(({source, coefficients, df}, r) => {
    if (source === "modality" || df === 0) return [];
    const others = COMPONENTS.filter((other) => other !== source && !isZero(coefficients[other]));
    if ([source, ...others].some((component) => known[component] === undefined)) return [];
    const top = [raw`${sums[r]}`, ...others.map((other) => linear([[-coefficients[other], known[other]!]]))]
      .map((term, t) => (t === 0 || term.startsWith("-") ? term : `+ ${term}`))
      .join(" ");
    // A fraction cannot break across lines.
    const divisor = coefficients[source];
    const numbers = others.length > 1 ? raw`(${top}) \,/\, ${divisor}` : raw`\frac{${top}}{${divisor}}`;
    const of = sigma(source, "estimated");
    return working({name: `component-${source}`, of, symbols: symbols[source], numbers, result: known[source]});
  });
  return steps.reverse();
}

/** A variance as the sum of its components' estimates. */
export function varianceWorking(name: string, of: Combination, known: Combination, result: number): HTMLElement {
  const sources = COMPONENTS.filter((source) => of[source]);
  const isKnown = sources.every((source) => known[source] !== undefined);
  return working({
    name,
    of: raw`\hat V`,
    symbols: inComponents(of, "estimated"),
    numbers: isKnown ? linear(sources.map((source) => [of[source]!, known[source]!])) : undefined,
    result
  });
}

export function componentBars(known: Combination, caption: string): HTMLElement {
  const rows = COMPONENTS.filter((source) => known[source] !== undefined).map((source) => ({
    label: sourceName(source),
    segments: [{from: 0, to: known[source]!, source, label: ""}]
  }));
  return bars(rows, {caption, rule: {at: 0, label: "The baseline"}});
}

/** What the library would warn an analyst of. */
export function warningsView(compared: Compared, method: MomentMethod): HTMLElement[] {
  const {comparison} = compared.setup;
  const result = {comparison, modalities: ["A", "B"], method, ...compared.estimate(method)};
  return resultWarnings([result], compared).map(({message}) => notice(message, {label: "The library warns"}));
}

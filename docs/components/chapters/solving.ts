import {resultWarnings} from "../../engine/agreement/checks/warnings.js";
import type {Combination} from "../../engine/anova/moments.js";
import type {MomentMethod} from "../../engine/anova/tables.js";
import type {Compared} from "../../engine/notebook/chapters/comparisons.js";
import {COMPONENTS, type Component} from "../../engine/study/terms.js";
import {bars} from "./bars.js";
import {inComponents, linear, lit, raw, sigma} from "../ui/math.js";
import {sourceName} from "../ui/names.js";
import {notice} from "../ui/notice.js";
import {isZero} from "../ui/numbers.js";
import {working} from "../ui/working.js";

/** One equation, and the estimates so far, its own among them. */
export interface Substitution {
  readonly source: Component;
  readonly ss: number;
  readonly weights: Combination;
  readonly known: Combination;
}

/** One row of a triangular system, solved for its own component. */
export function substitutionWorking(
  {source, ss, weights, known}: Substitution,
  term: string,
  symbols?: string
): HTMLElement {
  const others = COMPONENTS.filter((other) => other !== source && other in known && !isZero(weights[other] ?? 0));
  const less = others.map((other) => linear([[-weights[other]!, known[other]!]]));
  const top = [raw`${ss}`, ...less.map((part) => (part.startsWith("-") ? part : `+ ${part}`))].join(" ");
  // A fraction cannot break across lines.
  const divisor = weights[source]!;
  const numbers = others.length > 1 ? raw`(${top}) \,/\, ${divisor}` : raw`\frac{${top}}{${divisor}}`;
  const of = lit(term, sigma(source, "estimated"));
  return working({name: `component-${source}`, of, symbols, numbers, result: known[source]});
}

/** A variance as the sum of its components' estimates. */
export function varianceWorking(name: string, of: Combination, known: Combination, result: number): HTMLElement {
  return working({
    name,
    of: lit("variance", raw`\hat V`),
    symbols: inComponents(of, "estimated"),
    numbers: linear(COMPONENTS.filter((source) => of[source]).map((source) => [of[source]!, known[source]!])),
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
  const {comparison} = compared;
  const result = {comparison, modalities: ["A", "B"], method, ...compared.estimate(method)};
  return resultWarnings([result], compared).map(({message}) => notice(message, {label: "The library warns"}));
}

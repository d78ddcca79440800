import {resultWarnings} from "../../../engine/agreement/checks/warnings.js";
import type {Combination} from "../../../engine/anova/moments.js";
import type {MomentMethod} from "../../../engine/anova/tables.js";
import type {Interval} from "../../../engine/math/interval.js";
import type {AnovaColumns, BySource} from "../../../engine/notebook/chapters/shared/anova-columns.js";
import type {Compared} from "../../../engine/notebook/chapters/shared/comparisons.js";
import type {TwoWayMethod} from "../../../engine/notebook/chapters/shared/two-way.js";
import {symbolOf} from "../../../engine/notebook/formula.js";
import {COMPONENTS, sourceName, type Component} from "../../../engine/study/terms.js";
import type {Setting} from "../../runtime/setting.js";
import {inComponents, linear, lit, raw, sigma} from "../../ui/math.js";
import {notice} from "../../ui/notice.js";
import {isZero, range} from "../../ui/numbers.js";
import {segmented} from "../../ui/pickers.js";
import {working} from "../../ui/working.js";
import {bars} from "./bars.js";

/** The choice among the two-way table's types of sums of squares. */
export function typePicker(setting: Setting<TwoWayMethod>): HTMLElement {
  return segmented(setting, "Type", [
    ["I-reader", "I, reader first"],
    ["I-case", "I, case first"],
    ["II", "II and III"]
  ]);
}

/**
 * One row of an ANOVA table, solved for its own component. `known` holds that estimate and those of the rows below.
 * `term` is what a step lights it by.
 */
export function substitutionWorking(
  {ms, expectedMs}: Pick<AnovaColumns, "ms" | "expectedMs">,
  source: Component,
  known: BySource,
  term: string
): HTMLElement {
  const weights = expectedMs[source]!;
  const others = COMPONENTS.filter((other) => other !== source && other in known && !isZero(weights[other] ?? 0));
  function solved(meanSquare: string | number, estimate: (other: Component) => string | number): string {
    const top = linear([[1, meanSquare], ...others.map((other) => [-weights[other]!, estimate(other)] as const)]);
    if (others.length === 0) return top;
    // A fraction cannot break across lines, so a long one is written with a stroke.
    return others.length > 2 ? raw`(${top}) \,/\, ${weights[source]!}` : raw`\frac{${top}}{${weights[source]!}}`;
  }
  return working({
    name: `component-${source}`,
    of: lit(term, sigma(source, "estimated")),
    symbols: solved(`\\MS_{${symbolOf(source)}}`, (other) => sigma(other, "estimated")),
    numbers: others.length > 0 ? solved(ms[source]!, (other) => known[other]!) : undefined,
    result: known[source]
  });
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

/** Limits, with what a cell made them from. */
export interface WorkedLimits {
  readonly mean: number;
  readonly z: number;
  readonly variance: number;
  readonly limits: Interval;
}

/** The last step of every derivation: from a mean and a variance to the limits. */
export function limitsWorking(name: string, {mean, z, variance, limits}: WorkedLimits): HTMLElement {
  return working({
    name,
    of: raw`\text{limits}`,
    symbols: raw`\bar d \pm ${z}\sqrt{${lit("limits", "\\hat V")}}`,
    numbers: raw`${mean} \pm ${z}\sqrt{${variance}}`,
    result: range(limits)
  });
}

/** What the library would warn an analyst of. */
export function warningsView(compared: Compared, method: MomentMethod): HTMLElement[] {
  const {comparison} = compared;
  const result = {comparison, modalities: ["A", "B"], method, ...compared.estimate(method)};
  return resultWarnings([result], compared).map(({message}) => notice(message, {label: "The engine warns"}));
}

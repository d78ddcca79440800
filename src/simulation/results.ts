import {brief, percent} from "../format/numbers.js";
import type {TextTable} from "../format/table.js";
import {formatList, plural} from "../format/words.js";
import {COMPONENTS} from "../study/terms.js";
import {biasText, cvText, shareText} from "./describe.js";
import {simulatedFigure} from "./tally.js";
import type {SimulationResult} from "./trials.js";

export function byComparison(results: readonly SimulationResult[]): SimulationResult[][] {
  const comparisons = new Set(results.map(({comparison}) => comparison));
  return [...comparisons].map((name) => results.filter(({comparison}) => comparison === name));
}

/** Each method's performance in one comparison. */
export function performanceTable(results: readonly SimulationResult[], level: number): TextTable {
  const [{comparison, truth}] = results;
  return {
    id: "performance",
    caption: `${comparison}: true variance ${brief(truth)}`,
    header: ["Method", "Relative bias", "CV", "Estimable", `Coverage (${brief(100 * level)}%)`],
    rows: results.map((result) => [
      result.method,
      biasText(simulatedFigure(result, "relativeBias")),
      cvText(simulatedFigure(result, "cv")),
      percent(result.estimableShare),
      shareText(simulatedFigure(result, "coverage"))
    ])
  };
}

/** How often each component was negative: one table, or none if nothing was estimated. */
export function negativeTables(results: readonly SimulationResult[]): TextTable[] {
  const sources = COMPONENTS.filter((source) => results.some(({negativeShare}) => source in negativeShare));
  const rows = results.map(({method, negativeShare}) => [
    method,
    ...sources.map((source) => (source in negativeShare ? percent(negativeShare[source]!) : "–"))
  ]);
  const caption = `${results[0].comparison}: how often each component is negative`;
  return sources.length ? [{id: "negative", caption, header: ["Method", ...sources], rows}] : [];
}

/** Notes on the trials of one comparison that gave no estimate or no limits. Methods that fared alike share one. */
export function shortfalls(results: readonly SimulationResult[]): string[] {
  const methodsOf = new Map<string, string[]>();
  for (const {method, noLimits, reasons} of results) {
    const notes = reasons.map(({reason, trials}) => `${plural(trials, "trial")} could not be estimated. ${reason}`);
    if (noLimits)
      notes.push(
        `${plural(noLimits, "trial")} gave a negative variance, which counts in bias and CV but has no limits.`
      );
    for (const note of notes) methodsOf.set(note, [...(methodsOf.get(note) ?? []), method]);
  }
  return [...methodsOf].map(([note, methods]) => `${formatList(methods)}: ${note}`);
}

/** A plan as sentences and tables of text, for the command and the page alike. */
import {brief, formatCount, formatNumber, levelText, percent} from "../format/numbers.js";
import {NOTHING, type TextTable} from "../format/table.js";
import {plural} from "../format/words.js";
import type {Simulated} from "../simulation/monte-carlo.js";
import type {Candidate} from "./candidate.js";
import {PLANNED_METHOD, type Forecast} from "./forecast.js";
import type {PlanSettings} from "./options.js";
import type {Plan} from "./plan.js";

const costText = (cost: number): string => (cost >= 1000 ? formatCount(Math.round(cost)) : brief(cost));

/** The figure that the target is about. */
export function targetFigure({halfWidth, probability}: Forecast): string {
  return probability === null ? formatNumber(halfWidth, 3) : `${Math.floor(100 * probability + 1e-9)}%`;
}

export function targetName({target}: PlanSettings): string {
  return "margin" in target ? `Chance of meeting ±${brief(target.margin)}` : "Half-width of a limit's interval";
}

/** What is expected, and what is wanted. */
export function aimSentence({settings: {comparison, level, confidence, target}, limits}: Plan): string {
  const wanted =
    "margin" in target
      ? `both limits' ${levelText(confidence)} intervals lie within ±${brief(target.margin)}, with a probability of ${levelText(target.probability)}`
      : `each limit's ${levelText(confidence)} interval has a half-width of ${brief(target.halfWidth)} or less, on average`;
  const expected = limits.map((limit) => formatNumber(limit)).join(" to ");
  return `These components put the ${levelText(level)} ${comparison} limits at ${expected}. The target: ${wanted}.`;
}

export function recommendation({design, readers, cases, readings, cost, unused}: Candidate): string {
  const idle = [unused.readers && plural(unused.readers, "reader"), unused.cases && plural(unused.cases, "case")];
  const left = idle.filter(Boolean).join(" and ");
  return (
    `The cheapest study that meets it has the ${design} design, with ${plural(readers, "reader")} and ` +
    `${plural(cases, "case")}: ${plural(readings, "reading")}, at a cost of ${costText(cost)}.` +
    `${left && ` Chance leaves ${left} with no readings, at no cost.`} Analyse it by Type ${PLANNED_METHOD}.`
  );
}

export function cheapestTable({designs, settings}: Plan): TextTable {
  return {
    id: "cheapest",
    caption: "The cheapest size of each design",
    header: ["Design", "Readers", "Cases", "Readings", "Cost", targetName(settings)],
    rows: designs.map(({design, cheapest: c}) =>
      c
        ? [design, ...[c.readers, c.cases, c.readings].map(formatCount), costText(c.cost), targetFigure(c.forecast!)]
        : [design, NOTHING, NOTHING, NOTHING, NOTHING, "misses the target"]
    )
  };
}

export function checkTable({recommended, check}: Plan): TextTable | null {
  if (!recommended || !check) return null;
  const forecast = recommended.forecast!;
  const row = (name: string, promised: number, found: Simulated | null, write: (x: number) => string): string[] => [
    name,
    write(promised),
    ...(found ? [write(found.value), write(found.error)] : [NOTHING, NOTHING])
  ];
  const decimals = Math.min(20, Math.max(0, 3 - Math.floor(Math.log10(forecast.halfWidth))));
  const write = (x: number): string => x.toFixed(decimals);
  const rows = [
    row("Standard error of a limit", forecast.limitStandardError, check.limitStandardError, write),
    row("Half-width of its interval", forecast.halfWidth, check.halfWidth, write)
  ];
  if (forecast.probability !== null) {
    rows.push(row("Chance of meeting the margin", forecast.probability, check.probability, percent));
  }
  return {
    id: "check",
    caption: `The recommended study, simulated ${plural(check.trials, "time")}`,
    header: ["Figure", "Forecast", "Simulated", "Monte Carlo error"],
    rows,
    notes:
      check.withoutIntervals > 0 ? [`${plural(check.withoutIntervals, "study", "studies")} gave no intervals.`] : []
  };
}

/** One design's precision over readers and cases. */
export function sizeTable({design, grid}: Plan["designs"][number], settings: PlanSettings): TextTable {
  const cases = [...new Set(grid.map((size) => size.cases))];
  const cell = ({forecast, meetsTarget}: Candidate): string =>
    `${meetsTarget ? "*" : ""}${forecast ? targetFigure(forecast) : NOTHING}`;
  return {
    id: `sizes-${design}`,
    caption: `${design}: ${targetName(settings).toLowerCase()}`,
    header: ["Readers \\ cases", ...cases.map(formatCount)],
    rows: [...new Set(grid.map((size) => size.readers))].map((readers) => [
      String(readers),
      ...grid.filter((size) => size.readers === readers).map(cell)
    ]),
    notes: [`* meets the target${grid.some(({forecast}) => !forecast) ? `; ${NOTHING} gives no intervals` : ""}`]
  };
}

/** A plan as sentences and tables of text, for the command and the page alike. */
import {brief, formatCount, formatNumber, levelText, percent} from "../format/numbers.js";
import {NOTHING, type TextTable} from "../format/table.js";
import {plural} from "../format/words.js";
import type {Simulated} from "../simulation/monte-carlo.js";
import type {Candidate} from "./candidate.js";
import {targetFigure} from "./forecast.js";
import type {PlanSettings} from "./options.js";
import type {Plan} from "./plan.js";

const costText = (cost: number): string => (cost >= 1000 ? formatCount(Math.round(cost)) : brief(cost));

export function targetName({target}: PlanSettings): string {
  return "margin" in target ? `Chance of meeting ±${brief(target.margin)}` : "Half-width of a limit's interval";
}

/** The figures that a plan takes for the truth. */
export function expectations(settings: PlanSettings): string {
  const {components, meanDifference, scatterCv, clusterSize, clusterCorrelation} = settings;
  const listed = (figures: object, digits: number): string =>
    Object.entries(figures)
      .map(([source, figure]) => `${source} ${brief(figure, digits)}`)
      .join(", ");
  return [
    `Components: ${listed(components, 4)}. Mean difference: ${brief(meanDifference)}.`,
    scatterCv > 0 && `The readers' SDs vary with a CV of ${brief(scatterCv, 2)}.`,
    clusterSize > 1 &&
      `Clusters of ${clusterSize} cases, with these correlations within them: ${listed(clusterCorrelation, 2)}.`
  ]
    .filter(Boolean)
    .join(" ");
}

/** What is expected, and what is wanted. */
export function aimSentence({settings: {comparison, level, confidence, target, maxReaders}, limits}: Plan): string {
  const wanted =
    "margin" in target
      ? `the analysis calls a margin of ±${brief(target.margin)} met, with a probability of ${levelText(target.probability)}`
      : `each limit's ${levelText(confidence)} interval has a half-width of ${brief(target.halfWidth)} or less, on average`;
  const expected = limits.map((limit) => formatNumber(limit)).join(" to ");
  return `These figures put the ${levelText(level)} ${maxReaders === 1 ? "Bland–Altman" : comparison} limits at ${expected}. The target: ${wanted}.`;
}

export function recommendation({
  design,
  readers,
  cases,
  clusters,
  readings,
  cost,
  unused,
  forecast
}: Candidate): string {
  const idle = [unused.readers && plural(unused.readers, "reader"), unused.cases && plural(unused.cases, "case")];
  const left = idle.filter(Boolean).join(" and ");
  const who = readers > 1 ? `the ${design} design, with ${plural(readers, "reader")} and ` : "";
  const chance =
    forecast!.probability === null ? "" : ` Its chance of meeting the margin is about ${targetFigure(forecast!)}.`;
  return (
    `The cheapest study that meets the target has ${who}${plural(cases, "case")}${clusters ? ` in ${plural(clusters, "cluster")}` : ""}: ` +
    `${plural(readings, "reading")}, at a cost of ${costText(cost)}.` +
    `${left && ` Chance leaves ${left} with no readings, at no cost.`}${chance}`
  );
}

/** Null for one reader, who has no designs to choose from. */
export function cheapestTable({designs, settings}: Plan): TextTable | null {
  if (settings.maxReaders === 1) return null;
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
    caption: `The recommended study, checked on ${plural(check.trials, "new simulation")}`,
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

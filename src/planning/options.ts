import {formatCount} from "../format/numbers.js";
import {formatList} from "../format/words.js";
import {DESIGNS, PAPER_BATCH_SIZE, type DesignName} from "../simulation/designs.js";
import {InputError} from "../study/error.js";
import {COMPONENTS, type Component} from "../study/terms.js";

export const PLANNED_COMPARISONS = ["BRBM", "WRBM"] as const;

/** Either the mean half-width of each limit's confidence interval; or that both intervals lie within ±margin. */
export type Target = {halfWidth: number} | {margin: number; probability?: number};

/** The cost of recruiting a reader, of preparing a case, and of one reading, in any one unit. */
export interface Costs {
  reader: number;
  case: number;
  reading: number;
}

export interface PlanOptions {
  /** The six variances of the three-way model. `pilotOf` estimates them from a pilot study. */
  components: Record<Component, number>;
  /** The probability of meeting a margin is 0.8 unless given. */
  target: Target;
  /** The expected mean difference, which only a margin depends on. Default 0. */
  meanDifference?: number;
  /** Default BRBM. */
  comparison?: (typeof PLANNED_COMPARISONS)[number];
  /** Default: 100 a reader, 5 a case and 1 a reading. */
  costs?: Partial<Costs>;
  /** Default: all five. */
  designs?: readonly DesignName[];
  /** The share of readings that every design but `crossed` leaves out. Default 0.4. */
  missing?: number;
  /** Default 10. */
  batchSize?: number;
  /** The readers to try: from 3 to 40 by default. */
  minReaders?: number;
  maxReaders?: number;
  /** The cases to try: from 20 to 1,000 by default. A few cases may give the precision, but not span the scale. */
  minCases?: number;
  maxCases?: number;
  /** Default 0.95. */
  level?: number;
  /** Default 0.95. */
  confidence?: number;
  /** Simulated studies with which to check the recommendation; 0 for none. Default 1,000. */
  trials?: number;
  /** Decides who reads what. Default 1. */
  seed?: number;
}

/** The options, with every default filled in. */
export interface PlanSettings extends Required<PlanOptions> {
  target: {halfWidth: number} | {margin: number; probability: number};
  costs: Costs;
}

/** The coverage of the intervals was studied from three readers up. */
const FEWEST = {readers: 3, cases: 5};
export const MOST = {readers: 100, cases: 5000, trials: 100_000, missing: 0.9};

export const PLAN_DEFAULTS = {
  meanDifference: 0,
  comparison: "BRBM",
  costs: {reader: 100, case: 5, reading: 1},
  designs: DESIGNS,
  missing: 0.4,
  batchSize: PAPER_BATCH_SIZE,
  minReaders: 3,
  maxReaders: 40,
  minCases: 20,
  maxCases: 1000,
  level: 0.95,
  confidence: 0.95,
  trials: 1000,
  seed: 1
} as const;
export const DEFAULT_PROBABILITY = 0.8;

/** Squares of sums of squares must stay within double precision. */
const LARGEST = 1e50;

function demand(name: string, value: unknown, test: (x: number) => boolean, rule: string): void {
  if (typeof value === "number" && Math.abs(value) <= LARGEST && test(value)) return;
  const given = value === undefined || Number.isNaN(value) ? "it is missing" : `it is ${String(value)}`;
  throw new InputError(`${name} must be ${rule}; ${given}.`);
}

function whole(name: string, value: number, least: number, most: number): void {
  const rule = `a whole number from ${least} to ${formatCount(most)}`;
  demand(name, value, (n) => Number.isInteger(n) && n >= least && n <= most, rule);
}

const atLeastZero = (name: string, value: number): void => demand(name, value, (x) => x >= 0, "a number, 0 or more");
const positive = (name: string, value: number): void => demand(name, value, (x) => x > 1 / LARGEST, "above 0");
const share = (name: string, value: number): void => demand(name, value, (x) => x > 0 && x < 1, "between 0 and 1");

function among(name: string, value: string, allowed: readonly string[]): void {
  if (allowed.includes(value)) return;
  throw new InputError(`“${value}” is not a ${name} that can be planned. Choose ${formatList(allowed, "or")}.`);
}

function given<T extends object>(options: T | undefined): T {
  return Object.fromEntries(Object.entries(options ?? {}).filter(([, value]) => value !== undefined)) as T;
}

function targetOf(target: Target): PlanSettings["target"] {
  const {halfWidth, margin, probability = DEFAULT_PROBABILITY} = {...target} as Record<string, number>;
  if ((halfWidth === undefined) === (margin === undefined)) {
    throw new InputError("Give one target: a half-width for the limits' intervals, or a margin.");
  }
  if (margin === undefined) {
    positive("The half-width", halfWidth);
    return {halfWidth};
  }
  positive("The margin", margin);
  demand("The probability", probability, (p) => p >= 0.05 && p <= 0.99, "from 0.05 to 0.99");
  return {margin, probability};
}

/** Fills in the defaults. Throws an InputError for the first option that makes no sense. */
export function planSettings(options: PlanOptions): PlanSettings {
  const settings = {...PLAN_DEFAULTS, ...given(options)};
  const {components, designs} = settings;
  for (const source of COMPONENTS) atLeastZero(`The ${source} variance`, components?.[source]);
  positive("The error variance", components.error);
  const costs = {...PLAN_DEFAULTS.costs, ...given(settings.costs)};
  for (const [unit, cost] of Object.entries(costs)) atLeastZero(`The cost of a ${unit}`, cost);
  positive("At least one cost", costs.reader + costs.case + costs.reading);
  demand("The mean difference", settings.meanDifference, () => true, "a number");
  among("comparison", settings.comparison, PLANNED_COMPARISONS);
  if (!Array.isArray(designs) || designs.length === 0) throw new InputError("Choose at least one design.");
  for (const design of designs) among("design", design, DESIGNS);
  demand("The missing share", settings.missing, (x) => x >= 0 && x <= MOST.missing, `from 0 to ${MOST.missing}`);
  whole("The batch size", settings.batchSize, 1, MOST.cases);
  whole("The fewest readers", settings.minReaders, FEWEST.readers, MOST.readers);
  whole("The most readers", settings.maxReaders, settings.minReaders, MOST.readers);
  whole("The fewest cases", settings.minCases, FEWEST.cases, MOST.cases);
  whole("The most cases", settings.maxCases, settings.minCases, MOST.cases);
  share("The level", settings.level);
  share("The confidence", settings.confidence);
  whole("The number of trials", settings.trials, 0, MOST.trials);
  whole("The seed", settings.seed, 0, Number.MAX_SAFE_INTEGER);
  const known = Object.keys(PLAN_DEFAULTS).map((key) => [key, settings[key as keyof typeof PLAN_DEFAULTS]]);
  return {
    ...Object.fromEntries(known),
    components: Object.fromEntries(COMPONENTS.map((c) => [c, components[c]])) as PlanSettings["components"],
    target: targetOf(settings.target),
    costs,
    designs: [...new Set(designs)]
  };
}

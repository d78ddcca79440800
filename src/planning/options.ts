import {formatCount} from "../format/numbers.js";
import {formatList} from "../format/words.js";
import {DESIGNS, PAPER_BATCH_SIZE, type DesignName} from "../simulation/designs.js";
import {InputError} from "../study/error.js";
import {COMPONENTS, factorsOf, without, type Component} from "../study/terms.js";
import {componentsFromPaper, type PublishedFigures, type StudyKind} from "./published.js";

export const PLANNED_COMPARISONS = ["BRBM", "WRBM", "BRWM"] as const;

/** Each component that is new for every case, and the term for what the cases of a cluster share of it. */
export const CLUSTER_TERMS = [
  ["case", "cluster"],
  ["reader:case", "reader:cluster"],
  ["case:modality", "cluster:modality"],
  ["error", "reader:cluster:modality"]
] as const;

export type ClusterCorrelations = Record<(typeof CLUSTER_TERMS)[number][0], number>;

/** Either the mean half-width of each limit's confidence interval; or that the verdict on ±margin is `met`. */
export type Target = {halfWidth: number} | {margin: number; probability?: number};

/** The cost of recruiting a reader, of obtaining a cluster, of preparing a case, and of one reading, in any one unit. */
export interface Costs {
  reader: number;
  cluster?: number;
  case: number;
  reading: number;
}

export interface PlanOptions {
  /**
   * The six variances of the three-way model. `pilotOf` estimates them from a pilot study. With none that involves the
   * modality the plan is for BRWM, and with none that involves the reader it is for one reader.
   */
  components?: Partial<Record<Component, number>>;
  /** In place of the components: an SD and an ICC from a paper. */
  published?: PublishedFigures;
  /** The probability of meeting a margin is 0.8 unless given. */
  target: Target;
  /** The expected mean difference, which only a margin depends on. Default 0. */
  meanDifference?: number;
  /** How much the readers' own SDs vary, as a coefficient of variation: 0.25 for a quarter. Default 0. */
  scatterCv?: number;
  /** The cases in each slide, patient or site. Default 1, for independent cases. */
  clusterSize?: number;
  /** Needed with clusters: the share of a component that a cluster's cases have in common. One number serves for all four. */
  clusterCorrelation?: number | ClusterCorrelations;
  /** Default BRBM; WRBM for one reader. */
  comparison?: (typeof PLANNED_COMPARISONS)[number];
  /** Default: 100 a reader, 0 a cluster, 5 a case and 1 a reading. */
  costs?: Partial<Costs>;
  /** Default: all five, of which BRWM has four. With one reader or with clusters, `crossed` alone. */
  designs?: readonly DesignName[];
  /** The share of readings that every design but `crossed` leaves out. Default 0.4. */
  missing?: number;
  /** Default 10. */
  batchSize?: number;
  /** The readers to try: from 3 to 40 by default. With `maxReaders: 1` the plan is for Bland and Altman's study of one. */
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
export interface PlanSettings extends Required<Omit<PlanOptions, "published">> {
  components: Record<Component, number>;
  clusterCorrelation: ClusterCorrelations;
  target: {halfWidth: number} | {margin: number; probability: number};
  costs: Costs;
}

/** A design at one size. With the plan's settings, it decides every reading. */
export interface StudySize {
  design: DesignName;
  readers: number;
  cases: number;
}

/** With fewer readers or clusters, no margin is called met. */
export const FEWEST = {readers: 3, clusters: 6, cases: 5};
export const MOST = {readers: 100, cases: 5000, trials: 100_000, missing: 0.9, scatterCv: 1};

export const PLAN_DEFAULTS = {
  meanDifference: 0,
  scatterCv: 0,
  clusterSize: 1,
  comparison: "BRBM",
  costs: {reader: 100, cluster: 0, case: 5, reading: 1},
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
const fraction = (name: string, value: number): void =>
  demand(name, value, (x) => x >= 0 && x < 1, "0 or more, and below 1");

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

/** Whether some components were given, and none of them involves a factor. */
function lacks(factor: "reader" | "modality", {components}: Pick<PlanOptions, "components">): boolean {
  const known = COMPONENTS.filter((source) => components?.[source] !== undefined);
  return known.length > 0 && !known.some((source) => factorsOf(source).includes(factor));
}

/** The designs that are tried unless some are named. In one modality nothing is paired, so `paired` is `random-workload`. */
export function usualDesigns({
  comparison,
  maxReaders,
  clusterSize
}: Pick<PlanSettings, "comparison" | "maxReaders" | "clusterSize">): readonly DesignName[] {
  if (maxReaders === 1 || clusterSize > 1) return ["crossed"];
  return DESIGNS.filter((design) => design !== "paired" || comparison !== "BRWM");
}

/** Some defaults follow from the kind of study, which the options show, or else the components at hand. */
function withDefaults(options: PlanOptions): PlanSettings {
  const {minReaders, maxReaders} = options;
  const isAlone =
    maxReaders === 1 || (minReaders === undefined ? lacks("reader", options) : minReaders === 1 && !maxReaders);
  const comparison = isAlone ? "WRBM" : lacks("modality", options) ? "BRWM" : "BRBM";
  const settings = {
    ...PLAN_DEFAULTS,
    comparison,
    ...(isAlone && {minReaders: 1}),
    ...options,
    ...(isAlone && {maxReaders: 1})
  } as PlanSettings;
  return {...settings, designs: options.designs ?? usualDesigns(settings)};
}

export function studyKindOf({comparison, maxReaders}: PlanSettings): StudyKind {
  return maxReaders === 1 ? "one reader" : comparison;
}

function checkPublished({scoreSd, differenceSd, icc, readerShare, caseShare}: PublishedFigures): void {
  if (scoreSd !== undefined) positive("The SD of the scores", scoreSd);
  if (differenceSd !== undefined) positive("The SD of the differences", differenceSd);
  if (icc !== undefined) share("The ICC", icc);
  if (readerShare !== undefined) fraction("The readers' share", readerShare);
  if (caseShare !== undefined) fraction("The cases' share", caseShare);
}

/** All six components. Those that the planned study could not tell from others may be left out. */
function sixComponents(options: PlanOptions & PlanSettings): PlanSettings["components"] {
  const {published, comparison} = options;
  const isAlone = options.maxReaders === 1;
  if (published && options.components) throw new InputError("Give the components or a paper's figures, and not both.");
  if (published) checkPublished(published);
  const known = published ? componentsFromPaper(published, studyKindOf(options)) : given(options.components);
  // A misspelt name would otherwise pass for a component that was left out, and so change the kind of study.
  if (COMPONENTS.some((source) => !(source in known)))
    for (const name of Object.keys(known)) among("component", name, COMPONENTS);
  const needed: readonly Component[] = isAlone
    ? ["case", "error"]
    : comparison === "BRWM"
      ? without("modality", COMPONENTS).filter((source) => source !== "reader:case")
      : COMPONENTS;
  const absent = isAlone
    ? undefined
    : lacks("reader", options)
      ? "reader"
      : comparison !== "BRWM" && lacks("modality", options) && "modality";
  if (absent) {
    throw new InputError(
      `These variances are of one ${absent}, and say nothing of how ${absent === "reader" ? "readers" : "modalities"} differ. This plan needs that too.`
    );
  }
  const entries = COMPONENTS.map(
    (source) => [source, source in known || needed.includes(source) ? known[source]! : 0] as const
  );
  for (const [source, variance] of entries) atLeastZero(`The ${source} variance`, variance);
  positive("The error variance", known.error!);
  return Object.fromEntries(entries) as PlanSettings["components"];
}

function correlationsOf({
  clusterSize = 1,
  clusterCorrelation = clusterSize > 1 ? NaN : 0
}: PlanOptions): ClusterCorrelations {
  const entries = CLUSTER_TERMS.map(([source]) => {
    const isOne = typeof clusterCorrelation !== "object" || clusterCorrelation === null;
    const correlation = isOne ? clusterCorrelation : clusterCorrelation[source];
    const name = `The correlation ${isOne ? "" : `of ${source} effects `}within a cluster`;
    // All of any other component may be the cluster's, but a reading needs some noise of its own.
    if (source === "error") fraction(name, correlation);
    else demand(name, correlation, (x) => x >= 0 && x <= 1, "from 0 to 1");
    return [source, correlation];
  });
  return Object.fromEntries(entries);
}

/** Fills in the defaults. Throws an InputError for the first option that makes no sense. */
export function planSettings(options: PlanOptions): PlanSettings {
  const settings = withDefaults(given(options));
  const {designs, comparison, clusterSize} = settings;
  const isAlone = settings.maxReaders === 1;
  among("comparison", comparison, PLANNED_COMPARISONS);
  if (isAlone && comparison !== "WRBM") {
    throw new InputError(
      `${comparison} compares readers, and the pilot or the plan has only one. One reader's comparison is WRBM.`
    );
  }
  const components = sixComponents(settings);
  const costs = {...PLAN_DEFAULTS.costs, ...given(settings.costs)};
  for (const [unit, cost] of Object.entries(costs)) atLeastZero(`The cost of a ${unit}`, cost);
  positive("At least one cost", costs.reader + costs.cluster + costs.case + costs.reading);
  demand("The mean difference", settings.meanDifference, () => true, "a number");
  demand("The readers' CV", settings.scatterCv, (x) => x >= 0 && x <= MOST.scatterCv, `from 0 to ${MOST.scatterCv}`);
  if (!Array.isArray(designs) || designs.length === 0) throw new InputError("Choose at least one design.");
  for (const design of designs) among("design", design, DESIGNS);
  demand("The missing share", settings.missing, (x) => x >= 0 && x <= MOST.missing, `from 0 to ${MOST.missing}`);
  whole("The batch size", settings.batchSize, 1, MOST.cases);
  if (isAlone) {
    demand("The fewest readers", settings.minReaders, (n) => n === 1, "1 too, in a plan for one reader");
    if (designs.some((design) => design !== "crossed"))
      throw new InputError("One reader reads every case: the design is crossed.");
  } else whole("In a plan for several readers, the fewest", settings.minReaders, FEWEST.readers, MOST.readers);
  whole("The most readers", settings.maxReaders, settings.minReaders, MOST.readers);
  whole("The fewest cases", settings.minCases, FEWEST.cases, MOST.cases);
  whole("The most cases", settings.maxCases, settings.minCases, MOST.cases);
  whole("The cluster size", clusterSize, 1, MOST.cases);
  if (options.clusterCorrelation && options.clusterSize === undefined) {
    throw new InputError("A correlation within clusters needs their size too.", {settings: ["clusterSize"]});
  }
  if (clusterSize > 1) {
    const least = clusterSize * Math.max(FEWEST.clusters, Math.ceil(settings.minCases / clusterSize));
    const rule = `${formatCount(least)} or more, to make up ${least / clusterSize} clusters of ${clusterSize}`;
    demand("The most cases", settings.maxCases, (n) => n >= least, rule);
  }
  share("The level", settings.level);
  share("The confidence", settings.confidence);
  whole("The number of trials", settings.trials, 0, MOST.trials);
  whole("The seed", settings.seed, 0, Number.MAX_SAFE_INTEGER);
  const known = Object.keys(PLAN_DEFAULTS).map((key) => [key, settings[key as keyof typeof PLAN_DEFAULTS]]);
  return {
    ...Object.fromEntries(known),
    components,
    // Neither of two readers comes first, so their differences have a mean of 0.
    ...(comparison === "BRWM" && {meanDifference: 0}),
    clusterCorrelation: correlationsOf(settings),
    target: targetOf(settings.target),
    costs,
    designs: [...new Set(designs)]
  };
}

import {limitsOf} from "../agreement/limits.js";
import type {Interval} from "../math/interval.js";
import type {DesignName} from "../simulation/designs.js";
import {Random} from "../simulation/random.js";
import {finish, type Work} from "../simulation/work.js";
import type {Warning} from "../study/message.js";
import {leastMargin, planWarnings, UNEVEN_CV, whyNone} from "./advice.js";
import {calibrationsBy, roundsFor, trialsIn, type Calibrations, type Round} from "./calibration.js";
import {candidateAt, surveyAt, type Candidate} from "./candidate.js";
import {checkOf, shareMet, trialsAt, type PlanCheck, type Trial} from "./check.js";
import {plannedVariance} from "./model.js";
import {planSettings, type PlanOptions, type PlanSettings, type StudySize} from "./options.js";
import {protocolOf} from "./protocol.js";
import {cheapestOf, fewestCases, gridSizes} from "./search.js";

/** What `plan` returns and `mrmc-loa plan --json` prints. */
export interface Plan {
  schemaVersion: 1;
  settings: PlanSettings;
  /** The limits of agreement that the components and the mean difference imply. */
  limits: Interval;
  /** The cheapest study that meets the target. */
  recommended: Candidate | null;
  /** Why there is none, and what would help. */
  reason?: string;
  /** With a margin: on how many simulated studies, of the recommended size or near it, its probability rests. */
  judgedStudies?: number;
  /** Further simulated studies of the recommended design; null if there is none, or no trials were asked for. */
  check: PlanCheck | null;
  /** The paragraph on the sample size, for a protocol. */
  protocol?: string;
  designs: {design: DesignName; cheapest: Candidate | null; grid: Candidate[]}[];
  warnings: Warning[];
}

/** What has been found so far. */
interface Findings extends Pick<Plan, "designs" | "judgedStudies"> {
  checked: Trial[];
  uneven: Trial[];
}

/** Work that can pause. Each time it does, it tells what share of it is done. */
type Task<Result = void> = Generator<number, Result>;

function* scaled<Result>(task: Task<Result>, from: number, to: number): Task<Result> {
  for (let next = task.next(); ; next = task.next()) {
    if (next.done) return next.value;
    yield from + (to - from) * next.value;
  }
}

const bestIn = ({designs}: Findings): Candidate | null => cheapestOf(designs.map(({cheapest}) => cheapest));

/** Each design's grid, and then its cheapest size. They replace the last search's only when all are found. */
function* searching(
  findings: Findings,
  settings: PlanSettings,
  calibrations: Calibrations | undefined,
  isAttainable: boolean
): Task {
  const {minReaders, maxReaders} = settings;
  const sizes = gridSizes(settings);
  const designs = settings.designs.map((design): Plan["designs"][number] => ({design, cheapest: null, grid: []}));
  if (!calibrations) findings.designs = designs;
  for (const [row, readers] of sizes.readers.entries()) {
    for (const entry of designs) {
      for (const cases of sizes.cases) {
        entry.grid.push(candidateAt({design: entry.design, readers, cases}, settings, calibrations));
        yield row / sizes.readers.length / 2;
      }
      entry.cheapest = cheapestOf(entry.grid);
    }
  }
  for (let readers = maxReaders; isAttainable && readers >= minReaders; readers--) {
    for (const entry of designs) {
      const found = fewestCases(entry.design, readers, entry.cheapest?.cost ?? Infinity, settings, calibrations);
      entry.cheapest = cheapestOf([entry.cheapest, found]);
      yield 1 - (readers - minReaders + 1) / (maxReaders - minReaders + 1) / 2;
    }
  }
  findings.designs = designs;
}

/** Each purpose has random streams of its own, from this one on. Stream 0 draws the design. */
const STREAMS = {check: 1, calibration: 1_000_000, uneven: 2_000_000};

function* simulating(
  size: StudySize,
  settings: PlanSettings,
  stream: number,
  count: number,
  trials: Trial[] = []
): Task<Trial[]> {
  const trial = trialsAt(size, settings);
  for (let t = 0; t < count; t++) {
    trials.push(trial(new Random(settings.seed, stream + t)));
    yield t / count;
  }
  return trials;
}

/** A probability rests on so many simulated studies, which leaves it a standard error of about one point. */
export const JUDGED_STUDIES = 1400;
const FIRST_ROUND = 100;

/** A verdict takes time. Studies of more readings than this are simulated less often, down to this share. */
const LARGE = {readings: 2500, least: 0.2};

/** With clusters, a reading takes about this many times as long to analyse. */
const COST_OF_CLUSTERS = 5;

function affordable(trials: number, readings: number): number {
  return Math.ceil(trials * Math.min(1, Math.max(LARGE.least, LARGE.readings / readings)));
}

/** Where no study is forecast to meet the target: the cheapest of those that come within a point of the best. */
function bestHope({designs}: Findings): Candidate | undefined {
  const tried = designs.flatMap(({grid}) => grid).filter(({forecast}) => forecast);
  const most = Math.max(...tried.map(({forecast}) => forecast!.probability!));
  return tried.filter(({forecast}) => forecast!.probability! >= most - 0.01).sort((a, b) => a.cost - b.cost)[0];
}

/**
 * Simulates the cheapest study, calibrates the forecast by its verdicts, and searches again. The rounds double in
 * length, and end when enough studies have been judged at or near the size that the search then gives.
 */
function* calibrating(findings: Findings, settings: PlanSettings, wanted: number, studies: number): Task {
  const rounds: Round[] = [];
  for (;;) {
    const size = bestIn(findings) ?? bestHope(findings);
    if (!size) return;
    const [done, total] = [trialsIn(roundsFor(size, rounds)), trialsIn(rounds)];
    const needed = affordable(studies, size.readings);
    const isHopeless = size.forecast!.probability! + 1 / Math.sqrt(done + 50) < wanted;
    findings.judgedStudies = done;
    if (done >= needed || isHopeless || total > 4 * needed) return;

    const count = Math.min(needed - done, Math.max(FIRST_ROUND, done));
    const [from, to] = [done, done + count].map((trials) => trials / needed);
    const trials = yield* scaled(simulating(size, settings, STREAMS.calibration + total, count), from, to);
    const [met, withheld] = (["isMet", "isWithheld"] as const).map(
      (key) => trials.filter((trial) => trial[key]).length
    );
    rounds.push({size, outlook: surveyAt(size, settings).outlook!, trials: count, met, withheld});
    yield* scaled(searching(findings, settings, calibrationsBy(rounds), true), to, to);
  }
}

/** The most studies that are simulated to show what uneven readers would do. */
const UNEVEN_TRIALS = 200;

function* allSteps(findings: Findings, settings: PlanSettings, studies: number): Task {
  const {target, trials, scatterCv} = settings;
  const canBeMet = "margin" in target && leastMargin(settings) < target.margin;
  const [searched, calibrated] = canBeMet ? [0.1, 0.65] : [0.6, 0.6];
  yield* scaled(searching(findings, settings, undefined, canBeMet || "halfWidth" in target), 0, searched);
  if (canBeMet) yield* scaled(calibrating(findings, settings, target.probability, studies), searched, calibrated);
  const best = bestIn(findings);
  if (!best) return;
  const work = best.readings * (best.clusters ? COST_OF_CLUSTERS : 1);
  const count = canBeMet || best.clusters ? affordable(trials, work) : trials;
  yield* scaled(simulating(best, settings, STREAMS.check, count, findings.checked), calibrated, 0.95);
  if (!canBeMet || scatterCv > 0 || best.readers === 1) return;
  const uneven = {...settings, scatterCv: UNEVEN_CV};
  yield* scaled(simulating(best, uneven, STREAMS.uneven, Math.min(count, UNEVEN_TRIALS), findings.uneven), 0.95, 1);
}

const STEPS = 2000;

/** A plan in steps: the search, its calibration, and then the check. A partial result has the best so far. */
export function planning(options: PlanOptions, studies: number = JUDGED_STUDIES): Work<Plan> {
  const settings = planSettings(options);
  const limits = limitsOf(settings.meanDifference, plannedVariance(settings), settings.level);
  const findings: Findings = {designs: [], checked: [], uneven: []};
  const task = allSteps(findings, settings, studies);
  let share = 0;

  function step(index: number): void {
    while (share < (index + 1) / STEPS) {
      const next = task.next();
      share = next.done ? 1 : Math.min(next.value, 1 - 1e-9);
    }
  }

  function result(): Plan {
    const {designs, judgedStudies, checked, uneven} = findings;
    const recommended = bestIn(findings);
    const found = {schemaVersion: 1, settings, limits} as const;
    if (!recommended) {
      const reason = whyNone(
        settings,
        limits,
        designs.flatMap(({grid}) => grid)
      );
      return {...found, recommended, reason, check: null, designs, warnings: []};
    }
    const ifUneven = uneven.length > 1 && {probabilityIfUneven: shareMet(uneven)};
    const check = checked.length > 0 ? {...checkOf(checked, settings), ...ifUneven} : null;
    const planned = {...found, recommended, ...(judgedStudies !== undefined && {judgedStudies}), check};
    const warnings = planWarnings(planned, options.published);
    return {...planned, protocol: protocolOf(planned), designs, warnings};
  }

  return {steps: STEPS, step, result};
}

/**
 * The cheapest study whose limits of agreement will be as precise as wanted, and each design's precision over readers
 * and cases. Throws an InputError for bad options. If no study will do, `recommended` is null and there is a `reason`.
 *
 * @example
 * const {recommended} = plan({...pilotOf(rows), target: {halfWidth: 3}});
 */
export function plan(options: PlanOptions): Plan {
  return finish(planning(options));
}

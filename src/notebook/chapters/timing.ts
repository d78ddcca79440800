import {estimatorOf} from "../../agreement/estimator.js";
import {dense} from "../../anova/dense.js";
import {threeWay} from "../../anova/fast/three-way.js";
import {modelsOf} from "../../anova/moments.js";
import type {Regressions} from "../../anova/regressions.js";
import {THREE_WAY} from "../../anova/tables.js";
import {DEFAULT_SETTINGS} from "../../simulation/settings.js";
import {drawStudy} from "../../simulation/study.js";
import type {Work} from "../../simulation/work.js";
import type {Readings} from "../../study/design.js";

const METHODS = ["I-reader", "II", "III"] as const;

/** One method on one study, by both routes. Each time is in seconds, and null until it has been taken. */
export interface Timing {
  readers: number;
  cases: number;
  readings: number;
  method: (typeof METHODS)[number];
  fast: number | null;
  dense: number | null;
  /** The BRBM variance that each route gave. */
  fastVariance: number | null;
  denseVariance: number | null;
}

interface TimingRequest {
  readers: number;
  cases: readonly number[];
  /** The dense route skips studies with more cases than this. */
  denseCases: number;
  /** How long to repeat the fast route, which is too quick for a browser's clock to time once. */
  milliseconds: number;
}

/** The paper's Table 7, by the fast route and then by the dense one. Each method starts from the bare readings. */
export function timing({readers, cases, denseCases, milliseconds}: TimingRequest): Work<Timing[]> {
  const blank = {fast: null, dense: null, fastVariance: null, denseVariance: null};
  const races = cases.flatMap((cases) => {
    const study = drawStudy({...DEFAULT_SETTINGS, readers, cases}, 0);
    const readings = study.scores.length;
    return METHODS.map((method) => ({study, row: {readers, cases, readings, method, ...blank} as Timing}));
  });
  const steps = [
    ...races.map((race) => () => timeFast(race.row, race.study, milliseconds)),
    ...races.flatMap(({row, study}) => (row.cases <= denseCases ? denseSteps(row, study) : []))
  ];
  return {steps: steps.length, step: (index) => steps[index](), result: () => races.map(({row}) => row)};
}

function varianceBy({method}: Timing, regressions: Regressions, scores: Float64Array): number | null {
  const estimator = estimatorOf({comparison: "BRBM", regressions}, THREE_WAY[method]);
  return estimator.estimable ? estimator.variance(regressions.fit(scores)) : null;
}

function timeFast(row: Timing, {design, scores}: Readings, milliseconds: number): void {
  // The first round lets the compiler warm up, and the second overwrites it.
  for (let round = 0; round < 2; round++) {
    const began = performance.now();
    let calls = 0;
    do {
      row.fastVariance = varianceBy(row, threeWay(design), scores);
      calls++;
    } while (performance.now() - began < milliseconds);
    row.fast = (performance.now() - began) / calls / 1000;
  }
}

/** A step for each regression, so that progress can be shown. Only the time within the steps counts. */
function denseSteps(row: Timing, {design, scores}: Readings): (() => void)[] {
  let regressions: Regressions | undefined;
  let seconds = 0;
  const timed = (step: () => unknown) => (): void => {
    const began = performance.now();
    step();
    seconds += (performance.now() - began) / 1000;
  };
  return [
    timed(() => (regressions = dense(design, {maxReadings: scores.length}))),
    ...modelsOf(THREE_WAY[row.method]).map((model) => timed(() => regressions!.of(model))),
    () => {
      timed(() => (row.denseVariance = varianceBy(row, regressions!, scores)))();
      row.dense = seconds;
      regressions = undefined; // it holds an N × N matrix for each regression
    }
  ];
}

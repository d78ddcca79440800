/** Makes the quick forecast agree with simulated studies that the real verdict has judged. */
import {oncePer} from "../math/once.js";
import {countBelow} from "../math/search.js";
import {sum} from "../math/vectors.js";
import type {Outlook} from "./forecast.js";
import type {StudySize} from "./options.js";

export interface Calibration {
  /** The room that a study needs to be `met`. */
  readonly threshold: number;
  /** The share of studies in which no failed check withholds `met`. */
  readonly ceiling: number;
}

/** The imitation is a little stricter than the verdict, which may use either of two bounds. This is the usual result. */
export const UNCALIBRATED: Calibration = {threshold: 0.8, ceiling: 1};

export function chanceOf({room}: Outlook, {threshold, ceiling}: Calibration): number {
  return ceiling * (1 - countBelow(room, threshold) / room.length);
}

/** Simulated studies of one size. */
export interface Round {
  readonly size: StudySize;
  readonly outlook: Outlook;
  readonly trials: number;
  readonly met: number;
  readonly withheld: number;
}

/** No verdict is this many times as strict as its imitation, or as lax. */
const WIDEST = 20;

/** The calibration that forecasts as many `met` as these rounds had, and of those the nearest to the usual one. */
export function calibrationBy(rounds: readonly Round[]): Calibration {
  const total = (figure: (round: Round) => number): number => sum(rounds.map(figure));
  const met = total((round) => round.met);
  const ceiling = 1 - total((round) => round.withheld) / total((round) => round.trials);
  const excessAt = (threshold: number): number =>
    total(({outlook, trials}) => trials * chanceOf(outlook, {threshold, ceiling})) - met;
  const side = Math.sign(excessAt(UNCALIBRATED.threshold));
  let [near, far] = [UNCALIBRATED.threshold, side * WIDEST];
  for (let step = 0; step < 40 && side !== 0; step++) {
    const middle = (near + far) / 2;
    if (side * excessAt(middle) > 1e-6) near = middle;
    else far = middle;
  }
  return {threshold: side === 0 ? near : far, ceiling};
}

export const trialsIn = (rounds: readonly Round[]): number => sum(rounds.map(({trials}) => trials));

/** Studies with one design and the same readers share a calibration if neither has this many times the other's cases. */
const NEAR = 1.25;

const isNear = (a: number, b: number): boolean => Math.max(a / b, b / a) < NEAR;

const latestLike = ({design, readers}: StudySize, rounds: readonly Round[]): Round | undefined =>
  rounds.findLast(({size}) => size.design === design && size.readers === readers);

/** The rounds that calibrate a size, if it is near the last one to be simulated with its design and readers. */
export function roundsFor(size: StudySize, rounds: readonly Round[]): Round[] {
  const latest = latestLike(size, rounds)?.size;
  if (!latest || !isNear(size.cases, latest.cases)) return [];
  return rounds.filter((round) => latestLike(size, [round]) && isNear(round.size.cases, latest.cases));
}

export type Calibrations = (size: StudySize) => Calibration;

/** A study that has not been simulated is held to a slightly higher threshold, so that the search soon settles. */
const CAUTION = 0.02;

/** Each design and number of readers has a calibration of its own, once it has been simulated. The rest borrow the latest. */
export function calibrationsBy(rounds: readonly Round[]): Calibrations {
  const around = oncePer(({size}: Round) => calibrationBy(roundsFor(size, rounds)));
  const {threshold, ceiling} = around(rounds.at(-1)!);
  return (size) => {
    const latest = latestLike(size, rounds);
    return latest ? around(latest) : {threshold: threshold + CAUTION, ceiling};
  };
}

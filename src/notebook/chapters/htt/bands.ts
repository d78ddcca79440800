/** Where the limits of the HTT study hold, by score. */
import {caseSummaryOf} from "../../../agreement/profile/case-summary.js";
import type {Answer, Estimate, Evidence} from "../../../agreement/report.js";
import type {Interval} from "../../../math/interval.js";
import {scatterOf} from "../../../review/scatter.js";
import type {Row} from "../../../study/rows.js";
import {isInside} from "../shared/differences.js";
import {workedAnswer} from "../shared/worked-answer.js";

const RANGE = [0, 100];

/** The ends of the bands of case means. A band holds its lower end. */
const EDGES = [0, 5, 10, 20, 40, 100];

export interface HttBand {
  from: number;
  to: number;
  cases: number;
  pairs: number;
  /** The shares of its differences that the constant limits and the profile hold. */
  share: number;
  profileShare: number;
}

/** BRBM's answer with its profile, and how that and some constant limits fare in each band that has a difference. */
export function httProfile(
  rows: readonly Row[],
  constant: Interval,
  at: readonly number[]
): {answer: Answer & Estimate & Evidence; bands: HttBand[]} {
  const {answer, compared} = workedAnswer(rows, "BRBM", {range: RANGE, at});
  const {mean, difference} = scatterOf(compared);
  const {profile} = workedAnswer(rows, "BRBM", {range: RANGE, at: [...new Set(mean)], intervals: false}).answer;
  const limitsAt = new Map(profile!.map(({score, limits}) => [score, limits]));
  const levels = caseSummaryOf(compared).levelOf;
  const bands = EDGES.slice(1).map((to, b) => {
    const isIn = (score: number): boolean => score >= EDGES[b] && (score < to || to === RANGE[1]);
    const own = [...mean.keys()].filter((n) => isIn(mean[n]));
    const heldBy = (limitsOf: (n: number) => Interval): number =>
      own.filter((n) => isInside(difference[n], limitsOf(n))).length / own.length;
    return {
      from: EDGES[b],
      to,
      cases: levels.filter(isIn).length,
      pairs: own.length,
      share: heldBy(() => constant),
      profileShare: heldBy((n) => limitsAt.get(mean[n])!)
    };
  });
  return {answer, bands: bands.filter(({pairs}) => pairs > 0)};
}

export function bandWords({from, to}: HttBand): string {
  return from === RANGE[0] ? `under ${to}` : to === RANGE[1] ? `${from} and over` : `${from}–${to}`;
}

import type {Interval} from "../../math/interval.js";
import {asGiven, type ScaleOptions} from "../../study/scale.js";
import {forEachDifference, type ComparedReadings} from "../compared.js";
import {isBetween} from "../comparisons.js";
import {scoreAlong, type CaseSummary} from "../profile/case-summary.js";
import type {LimitsAt} from "../profile/profile.js";
import type {Held} from "../report.js";

const MOST_BANDS = 5;
const CASES_A_BAND = 5;

/** The roundest number near x that stays well between its neighbours. */
function rounded(x: number, room: number): number {
  if (!(room > 0)) return x;
  const unit = 10 ** Math.floor(Math.log10(room / 2));
  const step = [5, 2, 1].map((digit) => digit * unit).find((each) => each <= room / 2)!;
  return Number((Math.round(x / step) * step).toPrecision(12));
}

/** The ends of the bands, as scores are given. A band holds its lower end, and the last one its upper end too. */
function edgesOf(summary: CaseSummary, scale: ScaleOptions): number[] {
  const bands = Math.max(1, Math.min(MOST_BANDS, Math.floor(summary.level.length / CASES_A_BAND)));
  const edges = Array.from({length: bands + 1}, (_, b) => asGiven(scoreAlong(summary, b / bands), scale));
  return edges.map((x, b) => (b % bands === 0 ? x : rounded(x, Math.min(x - edges[b - 1], edges[b + 1] - x))));
}

/** The share of the observed differences that the limits hold, in all and by the case's mean score. */
export function heldBy(
  limits: Interval,
  compared: ComparedReadings,
  summary: CaseSummary,
  scale: ScaleOptions,
  limitsAt?: LimitsAt
): Held {
  const {scores, kase} = compared.readings;
  const edges = edgesOf(summary, scale);
  const bands = edges.slice(1).map((to, b) => ({from: edges[b], to, pairs: 0, constant: 0, varying: 0}));
  let [lowest, highest, current, band, own] = [Infinity, -Infinity, -1, bands[0], limits];
  forEachDifference(compared, (a, b) => {
    if (kase[a] !== current) {
      const level = summary.levelOf[(current = kase[a])];
      band = bands.find(({to}) => asGiven(level, scale) < to) ?? bands.at(-1)!;
      own = limitsAt?.(level).limits ?? limits;
    }
    const difference = scores[a] - scores[b];
    band.pairs++;
    if (difference >= limits[0] && difference <= limits[1]) band.constant++;
    if (difference >= own[0] && difference <= own[1]) band.varying++;
    if (difference < lowest) lowest = difference;
    if (difference > highest) highest = difference;
  });
  const total = (key: "pairs" | "constant"): number => bands.reduce((count, each) => count + each[key], 0);
  const widest = Math.max(-lowest, highest);
  return {
    share: total("constant") / total("pairs"),
    extremes: isBetween("modality", compared.comparison) ? [lowest, highest] : [-widest, widest],
    bands: bands
      .filter(({pairs}) => pairs > 0)
      .map(({from, to, pairs, constant, varying}) => ({
        from,
        to,
        pairs,
        share: constant / pairs,
        ...(limitsAt && {profileShare: varying / pairs})
      }))
  };
}

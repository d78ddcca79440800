import type {Interval} from "../../math/interval.js";
import {sampling} from "../../math/sample.js";
import {concatenate, sum} from "../../math/vectors.js";
import {asGiven, type ScaleOptions} from "../../study/scale.js";
import {forEachDifference, type ComparedReadings} from "../compared.js";
import {isBetween} from "../comparisons.js";
import {scoresAlong} from "../profile/along.js";
import {caseSummaryOf, type CaseSummary} from "../profile/case-summary.js";
import type {Estimate, Held} from "../report.js";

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
  const edges = scoresAlong(summary.sorted, bands).map((score) => asGiven(score, scale));
  return edges.map((x, b) => (b % bands === 0 ? x : rounded(x, Math.min(x - edges[b - 1], edges[b + 1] - x))));
}

/** Of more differences than this, the quantiles come from an even sample. */
const MOST_KEPT = 200_000;

/** The middle of some differences, given in sorted parts, leaving out a share `tail` in all. Those with no sign are given by their size. */
function bulkOf(parts: readonly Float64Array[], tail: number, isSigned: boolean): Interval {
  const out = Math.floor((sum(parts.map(({length}) => length)) * tail) / (isSigned ? 2 : 1));
  const endsOf = (take: (part: Float64Array) => Float64Array): Float64Array =>
    parts.map(take).reduce(concatenate).toSorted();
  const high = endsOf((part) => part.subarray(-1 - out)).at(-1 - out)!;
  return [isSigned ? endsOf((part) => part.subarray(0, out + 1))[out] : -high, high];
}

/** The share of the observed differences that the limits hold, in all and by the case's level. */
export function heldBy(
  {limits, pairs}: Estimate,
  compared: ComparedReadings,
  options: ScaleOptions & {level?: number},
  limitsAt?: (score: number) => Interval
): Held {
  const {
    scores,
    design: {kase}
  } = compared.readings;
  const summary = caseSummaryOf(compared);
  const edges = edgesOf(summary, options);
  const bands = edges
    .slice(1)
    .map((to, b) => ({from: edges[b], to, pairs: 0, constant: 0, varying: 0, kept: [] as number[]}));
  const isSigned = isBetween("modality", compared.comparison);
  const isSampled = sampling(pairs, MOST_KEPT);
  let [current, band, own] = [-1, bands[0], limits];
  forEachDifference(compared, (a, b) => {
    if (kase[a] !== current) {
      const level = summary.levelOf[(current = kase[a])];
      band = bands.find(({to}) => asGiven(level, options) < to) ?? bands.at(-1)!;
      own = limitsAt?.(level) ?? limits;
    }
    const difference = scores[a] - scores[b];
    // A band keeps its first difference in any case, so that none is empty.
    const isFirst = band.pairs++ === 0;
    if (isSampled() || isFirst) band.kept.push(isSigned ? difference : Math.abs(difference));
    if (difference >= limits[0] && difference <= limits[1]) band.constant++;
    if (difference >= own[0] && difference <= own[1]) band.varying++;
  });
  const bulk = (parts: Float64Array[]): Interval => bulkOf(parts, (1 - (options.level ?? 0.95)) / 5, isSigned);
  const filled = bands.filter(({pairs}) => pairs > 0);
  const sorted = filled.map(({kept}) => new Float64Array(kept).sort());
  return {
    share: sum(bands.map(({constant}) => constant)) / pairs,
    bulk: bulk(sorted),
    bands: filled.map(({from, to, pairs, constant, varying}, b) => ({
      from,
      to,
      pairs,
      share: constant / pairs,
      bulk: bulk([sorted[b]]),
      ...(limitsAt && {profileShare: varying / pairs})
    }))
  };
}

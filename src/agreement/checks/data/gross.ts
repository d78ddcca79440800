/** Scores that lie far from their case's others, whatever the cause. */
import {studentQuantile} from "../../../math/distributions.js";
import {samplePlace} from "../../../math/sample.js";
import {countBelow} from "../../../math/search.js";
import {byReader, sampleQuantiles} from "./peers.js";
import type {Inspected, Suspect} from "./suspicion.js";

/** The share of normal studies in which some score passes the cut by chance, were the scatter estimated efficiently. */
const CHANCE = 0.002;
/** However large the study, a gross error is at least this many standard deviations out. */
const LEAST_CUT = 6;
/** A score that would fit with its decimal point moved needs only this share of the cut. */
const SLIP = 0.7;
const FEWEST_DF = 8;
/** A reader with fewer readings is not given an offset or a scatter of their own. */
const FEWEST_OWN = 6;
/** The scatter near a level comes from at least this many of a sample of the readings. */
const NEIGHBOURS = 30;
const LOCAL_SAMPLE = 600;

/** A standard deviation from the 80th centile of the absolute values, which a few wild ones do not move. */
const robustSd = (count: number, valueAt: (i: number) => number): number =>
  sampleQuantiles(count, (i) => Math.abs(valueAt(i)), 0.8)[0] / 1.2816;

/** The scatter among the readings whose cases lie nearest to a level, and their typical level. */
function localScatter({middle}: Inspected, residuals: Float64Array): (level: number) => {sd: number; at: number} {
  const order = Array.from({length: Math.min(middle.length, LOCAL_SAMPLE)}, (_, i) =>
    samplePlace(i, middle.length, LOCAL_SAMPLE)
  ).filter((n) => !Number.isNaN(middle[n]));
  order.sort((a, b) => middle[a] - middle[b]);
  const levels = order.map((n) => middle[n]);
  const size = Math.min(order.length, Math.max(NEIGHBOURS, Math.ceil(order.length / 10)));
  const known = new Map<number, number>();
  return (level) => {
    const from = Math.max(0, Math.min(order.length - size, countBelow(levels, level) - (size >> 1)));
    if (!known.has(from))
      known.set(
        from,
        robustSd(size, (i) => residuals[order[from + i]])
      );
    return {sd: known.get(from)!, at: levels[from + (size >> 1)]};
  };
}

/**
 * A score is set against the median of its case's others, less its reader's usual offset. The yardstick is the largest
 * of three robust standard deviations: the study's, the reader's own, and that of cases at about the same level.
 */
export function grossErrors(inspected: Inspected): Suspect[] {
  const {readings, nearest, middle} = inspected;
  const {scores, design} = readings;
  const residuals = scores.map((x, n) => x - middle[n]);
  const crude = robustSd(scores.length, (n) => residuals[n]);
  const readers = byReader(readings);
  const offsets = readers.map((own) =>
    own.length < FEWEST_OWN ? 0 : sampleQuantiles(own.length, (i) => residuals[own[i]], 0.5)[0] || 0
  );
  const readerOf = (n: number) => 2 * design.reader[n] + design.modality[n];
  let [df, step] = [0, Infinity];
  for (let n = 0; n < scores.length; n++) {
    residuals[n] -= offsets[readerOf(n)];
    if (n === 0 || design.kase[n] !== design.kase[n - 1]) continue;
    df++;
    step = Math.min(step, Math.abs(scores[n] - scores[n - 1]) || Infinity);
  }
  if (df < FEWEST_DF) return [];
  // Grades may nearly always agree, so the scatter is at least half the smallest step between two scores.
  const [low, typical, high] = sampleQuantiles(scores.length, (n) => scores[n], 0.05, 0.5, 0.95);
  const overall = Math.max(
    robustSd(scores.length, (n) => residuals[n]),
    Math.min(step, high - low) / 2
  );
  // A centile uses about half the information in the residuals.
  const cut = Math.max(LEAST_CUT, studentQuantile(1 - CHANCE / (2 * scores.length), df / 2));
  const distanceOf = (n: number) => Math.min(Math.abs(scores[n] - nearest[n]), Math.abs(residuals[n]));
  const candidates: number[] = [];
  for (let n = 0; n < scores.length; n++) if (distanceOf(n) > SLIP * cut * overall) candidates.push(n);
  if (candidates.length === 0 || !(overall > 0)) return [];

  const largest = nearest.reduce((most, x, n) => Math.max(most, Math.min(Math.abs(x), Math.abs(scores[n])) || 0), 0);
  const near = localScatter(inspected, residuals);
  const grows = low >= 0 && near(high).sd > 2 * near(low).sd;
  // Where the scatter grows with the score, a gross error must be as far out on a log scale. The shift allows for zeros.
  const logRatio = (a: number, b: number) => Math.log((Math.max(0, a) + overall / 4) / (Math.max(0, b) + overall / 4));
  const ratioSd = grows ? robustSd(scores.length, (n) => logRatio(scores[n], middle[n])) : NaN;
  const ownSds = readers.map((own) =>
    own.length < FEWEST_OWN ? crude : robustSd(own.length, (i) => residuals[own[i]]) || 0
  );
  return candidates.slice(0, 2000).flatMap((n): Suspect | [] => {
    const [score, expected] = [scores[n], nearest[n]];
    // Of a case's only two readings, the one further from the study's other scores is named.
    const isMutual =
      design.start[(design.kase[n] + 1) * design.modalities] - design.start[design.kase[n] * design.modalities] === 2;
    if (isMutual && Math.abs(score - typical) < Math.abs(expected - typical)) return [];
    const {sd: local, at} = near(expected);
    const stretch = grows && at > 0 ? Math.max(1, expected / at) : 1;
    const sd = Math.max(overall, ownSds[readerOf(n)], local * stretch, near(score).sd);
    const size = Math.min(distanceOf(n) / sd, grows ? Math.abs(logRatio(score, expected)) / ratioSd : Infinity);
    const factor = 10 ** Math.round(Math.log10(score / expected));
    const wouldFit = factor !== 1 && Math.abs(score / factor - expected) <= Math.min(3 * sd, Math.abs(expected) / 2);
    // Where a case's readings often differ severalfold, a factor of ten is no sign of a slip.
    const isTight = local * stretch < Math.abs(expected) / 4 || Math.abs(score) > 4 * largest;
    if (wouldFit && isTight && size > SLIP * cut) return {n, code: "slipped-decimal", score, expected, factor};
    return size > cut ? {n, code: "gross-errors", score, expected} : [];
  });
}

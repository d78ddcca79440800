/**
 * Is a new modality, or a reference, any further from the readers than they are from each other? The ratio is that of
 * Barnhart et al. (2007) and Obuchowski et al. (2014). Its weights and its interval are ours: see docs/interchange.md.
 */
import type {Interval} from "../../math/interval.js";
import {forEachCase} from "../../study/design.js";
import {failedWith} from "../checks/bearing.js";
import type {ComparedReadings} from "../compared.js";
import {jackknifeInterval, jackknifeOf, type CaseSums} from "../intervals/jackknife.js";
import type {Answer, Check, Interchange, Verdict} from "../report.js";

// A case is tallied in nine sums over its readers, kept in one array at these places.
/** In the baseline: how many readers there are, and the sums of their mean scores and of their mean squared scores. */
const [COUNT, SUM, SQUARES] = [0, 1, 2];
/** The same three for the other side follow, this far along. */
const OTHER = 3;
/** Only different readers are compared. These are the squared differences to take off for a reader with themselves. */
const [OWN_WITHIN, OWN_ACROSS] = [6, 7];
/** How many readers are on both sides. */
const BOTH = 8;
const TALLIES = 9;

/** The sums over cases: of the weights, and of the weighted mean squared differences across and within. */
const [WEIGHT, ACROSS, WITHIN, WIDTH] = [0, 1, 2, 3];

/** Writes what a case adds to the sums. Its weight is its df within the baseline, and is the same in both. */
function addCase(t: Float64Array, sign: number, into: Float64Array, at: number): void {
  const n = t[COUNT];
  const m = t[OTHER + COUNT];
  const pairs = n * m - t[BOTH];
  if (n < 2 || pairs < 1) return;
  const across = m * t[SQUARES] + n * t[OTHER + SQUARES] - 2 * t[SUM] * t[OTHER + SUM] - t[OWN_ACROSS];
  const within = 2 * n * t[SQUARES] - 2 * t[SUM] ** 2 - t[OWN_WITHIN];
  into[at + WEIGHT] += sign * (n - 1);
  into[at + ACROSS] += (sign * (n - 1) * across) / pairs;
  into[at + WITHIN] += (sign * within) / n;
}

/** The log of the ratio as a function of sums over the cases. `baseline` is the index of a modality. */
export function ratioSums({comparison, readings: {design, scores}}: ComparedReadings, baseline: number): CaseSums {
  const {start, reader, modality, readers} = design;
  const [ofCase, ofReading] = [design.cases, scores.length].map((rows) => new Float64Array(rows * WIDTH));
  // A reference is no reader, so it has a place of its own after theirs, and is never left out.
  const placeOf = (n: number): number => (comparison === "reference" && modality[n] === 1 ? readers : reader[n]);
  const own = Array.from({length: readers + 1}, () => new Float64Array(TALLIES));
  const [all, rest] = [new Float64Array(TALLIES), new Float64Array(TALLIES)];

  forEachCase(design, (from, to, k) => {
    const inBaseline = start[2 * k + baseline + 1] - start[2 * k + baseline];
    if (inBaseline < 2 || inBaseline === to - from) return;
    const firsts: number[] = [];
    for (let n = from; n < to; n++) {
      const t = own[placeOf(n)];
      const side = modality[n] === baseline ? 0 : OTHER;
      const score = scores[n] - scores[from];
      if (t[COUNT] + t[OTHER + COUNT] === 0) firsts.push(n);
      t[side + COUNT]++;
      t[side + SUM] += score;
      t[side + SQUARES] += score * score;
    }
    all.fill(0);
    for (const n of firsts) {
      const t = own[placeOf(n)];
      // A reader counts once, however many replicates they gave.
      for (let side = 0; side <= OTHER; side += OTHER) {
        const replicates = t[side + COUNT];
        if (replicates > 1) for (let s = COUNT; s <= SQUARES; s++) t[side + s] /= replicates;
      }
      t[BOTH] = t[COUNT] * t[OTHER + COUNT];
      t[OWN_WITHIN] = 2 * (t[SQUARES] - t[SUM] ** 2);
      t[OWN_ACROSS] = t[BOTH] * (t[SQUARES] + t[OTHER + SQUARES] - 2 * t[SUM] * t[OTHER + SUM]);
      for (let s = 0; s < TALLIES; s++) all[s] += t[s];
    }
    addCase(all, 1, ofCase, k * WIDTH);
    for (const n of firsts) {
      const t = own[placeOf(n)];
      for (let s = 0; s < TALLIES; s++) {
        rest[s] = all[s] - t[s];
        t[s] = 0;
      }
      if (placeOf(n) === readers || ofCase[k * WIDTH + WEIGHT] === 0) continue;
      for (let s = 0; s < WIDTH; s++) ofReading[n * WIDTH + s] = ofCase[k * WIDTH + s];
      addCase(rest, -1, ofReading, n * WIDTH);
    }
  });
  const statistic = (sums: Float64Array): number =>
    sums[WEIGHT] > 0 ? Math.log(sums[ACROSS] / sums[WITHIN]) / 2 : NaN;
  return {design, width: WIDTH, ofCase, ofReading, statistic};
}

/** Below this share of the other, a sum of squares is rounding error. */
const NEGLIGIBLE = 1e-12;

function ratioAgainst(compared: ComparedReadings, names: string[], side: number, confidence?: number): Interchange {
  const [baseline, other] = [names[side], names[1 - side]];
  const sums = ratioSums(compared, side);
  const jackknife = jackknifeOf(sums);
  const [weight, across, within] = jackknife.total;
  if (weight === 0) {
    const reason =
      `No case has scores from two readers in ${baseline} and a score in ${other}, so the two kinds of difference ` +
      `cannot be compared on the same cases. Have three readers or more score the same cases in ${baseline}.`;
    return {baseline, ratio: null, reason};
  }
  if (within <= NEGLIGIBLE * across) {
    return {
      baseline,
      ratio: null,
      reason: `The readers agree exactly in ${baseline}, so there is nothing to divide by.`
    };
  }
  const estimate = {
    baseline,
    ratio: Math.exp(jackknife.estimate),
    rmsDifference: Math.sqrt(across / weight),
    baselineRmsDifference: Math.sqrt(within / weight),
    cases: sums.ofCase.reduce((count, x, i) => count + +(i % WIDTH === WEIGHT && x > 0), 0)
  };
  if (confidence === undefined) return estimate;
  const units = compared.readings.design.clusterOf ? "clusters" : "cases";
  const interval = jackknifeInterval(jackknife, "random", confidence)?.map(Math.exp) as Interval | undefined;
  if (interval) return {...estimate, interval, method: `jackknife of the log ratio over readers and ${units}`};
  const noIntervalReason =
    `The ratio has no interval, since it cannot be worked out again without each of the readers and ${units} in turn. ` +
    `Have three readers or more score the same cases.`;
  return {...estimate, noIntervalReason};
}

/** BRBM has each modality as the baseline in turn, and `reference` the readers' own. No other comparison has a ratio. */
export function interchangeOf(
  compared: ComparedReadings,
  modalities: string[],
  confidence?: number
): Interchange[] | undefined {
  const sides = compared.comparison === "BRBM" ? [0, 1] : compared.comparison === "reference" ? [0] : undefined;
  return sides?.map((side) => ratioAgainst(compared, modalities, side, confidence));
}

/** The failed checks that keep a ratio from being called met. Its interval assumes no shape and no constant spread. */
export function ratioObjections(answer: Pick<Answer, "checks">): Check[] {
  return failedWith(answer, "withholds met", "withholds both");
}

/** An answer with a verdict on each ratio: `met` if its interval is within the bound, and `not-met` if wholly beyond. */
export function withRatioVerdicts(answer: Answer, maxRatio: number): Answer {
  function verdictOn(entry: Interchange): Verdict {
    if (entry.ratio === null || !entry.interval) return "not-shown";
    const [low, high] = entry.interval;
    return low > maxRatio ? "not-met" : high <= maxRatio && ratioObjections(answer).length === 0 ? "met" : "not-shown";
  }
  const interchange = answer.interchange?.map((entry) => ({...entry, verdict: verdictOn(entry)}));
  return interchange ? {...answer, interchange} : answer;
}

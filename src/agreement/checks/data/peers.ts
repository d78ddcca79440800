import {samplePlace} from "../../../math/sample.js";
import {forEachCase, type Readings} from "../../../study/design.js";

/** A case's readings past this many add nothing to a guess at its level. */
const MOST_PEERS = 64;

/**
 * For each reading, the median of its case's other readings, in `middle`. Where two share the middle, `nearest` has the
 * nearer of them, so that one wild score does not make its neighbours look wild. Both are NaN where there are no others.
 */
export function peersOf(
  {design, scores}: Readings,
  isTrusted?: (score: number) => boolean
): {nearest: Float64Array; middle: Float64Array} {
  const [nearest, middle] = [0, 0].map(() => new Float64Array(scores.length).fill(NaN));
  const sorted = new Float64Array(MOST_PEERS);
  forEachCase(design, (from, to) => {
    let [count, last] = [0, from];
    for (; last < to && count < MOST_PEERS; last++) {
      const x = scores[last];
      if (isTrusted && !isTrusted(x)) continue;
      let place = count++;
      for (; place > 0 && sorted[place - 1] > x; place--) sorted[place] = sorted[place - 1];
      sorted[place] = x;
    }
    for (let n = from; n < to; n++) {
      const x = scores[n];
      const isAmong = n < last && (!isTrusted || isTrusted(x));
      const others = isAmong ? count - 1 : count;
      if (others === 0) continue;
      const i = (others - 1) >> 1;
      const j = others >> 1;
      const low = sorted[isAmong && sorted[i] >= x ? i + 1 : i];
      const high = sorted[isAmong && sorted[j] >= x ? j + 1 : j];
      nearest[n] = Math.abs(x - low) < Math.abs(x - high) ? low : high;
      middle[n] = (low + high) / 2;
    }
  });
  return {nearest, middle};
}

/** The indices of each reader's readings in each modality, at 2 × reader + modality. */
export function byReader({design: {reader, modality}}: Readings): number[][] {
  const lists: number[][] = [];
  for (let n = 0; n < reader.length; n++) (lists[2 * reader[n] + modality[n]] ??= []).push(n);
  return lists;
}

const SAMPLE = 500;

/** The quantiles of the finite values of `valueAt`, from an even sample of the `count` if they are many. NaN if there are none. */
export function sampleQuantiles(count: number, valueAt: (i: number) => number, ...shares: number[]): number[] {
  const sample = new Float64Array(Math.min(count, SAMPLE));
  let size = 0;
  for (let i = 0; i < sample.length; i++) {
    if (Number.isFinite((sample[size] = valueAt(samplePlace(i, count, SAMPLE))))) size++;
  }
  const sorted = sample.subarray(0, size).sort();
  return shares.map((share) => sorted[Math.round(share * (size - 1))] ?? NaN);
}

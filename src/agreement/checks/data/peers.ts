import {forEachCase, type Readings} from "../../../study/design.js";

/** A case's readings past this many add nothing to a guess at its level. */
const MOST_PEERS = 64;

/**
 * For each reading, what the case's other readings suggest that it should be: their median, and of two middle ones the
 * nearer, so that one wild score does not make its neighbours look wild. NaN where there are none.
 */
export function peerScores(
  readings: Readings,
  scores: Float64Array,
  isTrusted: (score: number) => boolean = () => true
): Float64Array {
  const expected = new Float64Array(scores.length).fill(NaN);
  const room = new Float64Array(MOST_PEERS);
  forEachCase(readings.design, (from, to) => {
    let [count, last] = [0, from];
    for (; last < to && count < MOST_PEERS; last++) if (isTrusted(scores[last])) room[count++] = scores[last];
    const sorted = room.subarray(0, count).sort();
    for (let n = from; n < to; n++) {
      const x = scores[n];
      const isAmong = n < last && isTrusted(x);
      const others = count - Number(isAmong);
      if (others === 0) continue;
      const at = (k: number) => (isAmong && sorted[k] >= x ? sorted[k + 1] : sorted[k]);
      const [low, high] = [at((others - 1) >> 1), at(others >> 1)];
      expected[n] = Math.abs(x - low) < Math.abs(x - high) ? low : high;
    }
  });
  return expected;
}

const SAMPLE = 4000;

/** A quantile of the finite values, from an even sample if they are many. NaN if there are none. */
export function sampleQuantile(values: ArrayLike<number>, share: number): number {
  const step = Math.max(1, values.length / SAMPLE);
  const sample: number[] = [];
  for (let i = 0; i < values.length; i += step)
    if (Number.isFinite(values[Math.floor(i)])) sample.push(values[Math.floor(i)]);
  return Float64Array.from(sample).sort()[Math.round(share * (sample.length - 1))] ?? NaN;
}

/** A reader who wrote fractions for percentages, or centimetres for millimetres. */
import {brief} from "../../../format/numbers.js";
import {quote} from "../../../format/words.js";
import {group} from "../../../math/group.js";
import {forEachCase} from "../../../study/design.js";
import {sampleQuantile} from "./peers.js";
import type {Inspected, Suspicion} from "./suspicion.js";

const FEWEST_RATIOS = 4;
/** Each reading is set against at most this many of its case's. */
const MOST_PEERS = 5;

/** For each reading, the logarithm of its ratio to the median of some other readers' in the same modality. */
function logRatios({readings, scores}: Inspected): Float64Array {
  const {reader, modality} = readings.design;
  const ratios = new Float64Array(scores.length).fill(NaN);
  const peers: number[] = [];
  forEachCase(readings.design, (from, to) => {
    for (let n = from; n < to; n++) {
      let count = 0;
      for (let k = 1; k < Math.min(to - from, 8 * MOST_PEERS) && count < MOST_PEERS; k++) {
        const m = from + ((n - from + k) % (to - from));
        if (reader[m] === reader[n] || modality[m] !== modality[n]) continue;
        let at = count++;
        for (; at > 0 && peers[at - 1] > scores[m]; at--) peers[at] = peers[at - 1];
        peers[at] = scores[m];
      }
      if (count === 0) continue;
      const [low, high] = [peers[(count - 1) >> 1], peers[count >> 1]];
      ratios[n] = Math.log(scores[n] / (scores[n] - low < high - scores[n] ? low : high));
    }
  });
  return ratios;
}

/** A factor of six or more nearly every time, or a smaller one, as of inches or pounds, that hardly varies. */
function factorOf(ratios: number[]): number | undefined {
  if (ratios.length < FEWEST_RATIOS) return;
  const [low, middle, high] = [0.2, 0.5, 0.8].map((share) => sampleQuantile(ratios, share));
  const size = Math.abs(middle);
  const isLarge = size > Math.log(6) && Math.min(Math.abs(low), Math.abs(high)) > Math.log(4) && low * high > 0;
  const isSteady = size > Math.log(2.1) && high - low < 0.3 * size && ratios.length >= 2 * FEWEST_RATIOS;
  return isLarge || isSteady ? Math.exp(middle) : undefined;
}

export function otherScales(inspected: Inspected): Suspicion[] {
  const {study, readings, isReference, rowsText} = inspected;
  if (readings.design.readers < 2) return [];
  const ratios = logRatios(inspected);
  const cells = [
    ...group(ratios.keys(), (n) => (isReference(n) ? -1 : 2 * readings.design.reader[n] + readings.design.modality[n]))
  ];
  const odd = cells.flatMap(([cell, own]) => {
    const factor = cell < 0 ? undefined : factorOf(own.map((n) => ratios[n]).filter(Number.isFinite));
    return factor === undefined ? [] : {reader: cell >> 1, own, factor};
  });
  // Two readers on different scales each look odd to the other: the smaller numbers are named.
  const named =
    odd.some(({factor}) => factor < 1) && odd.length === cells.filter(([cell]) => cell >= 0).length
      ? odd.filter(({factor}) => factor < 1)
      : odd;
  return [...group(named, ({reader}) => reader)].slice(0, 3).map(([reader, own]) => {
    const [name, suspects, {factor}] = [study.readers[reader], own.flatMap((each) => each.own), own[0]];
    const ratio = factor > 1 ? `${brief(factor, 2)} times` : `1/${brief(1 / factor, 2)} of`;
    return {
      code: "reader-scale",
      suspects,
      seen: `Reader ${quote(name)} seems to use another scale: those scores are about ${ratio} the others' for the same cases (${rowsText(suspects)}).`,
      advice: "Convert them in the file, or leave that reader out.",
      remedy: {excludeReaders: [name]}
    };
  });
}

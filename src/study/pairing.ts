import {floats, integers} from "../math/arrays.js";
import {completed, type Design, type Readings} from "./design.js";

/** The pairs of a reader and a case that were read in both modalities. */
export interface Pairing {
  /** One "reading" for each such pair. */
  readonly design: Design;
  /** The indices of its two readings. */
  readonly first: Int32Array;
  readonly second: Int32Array;
}

export function pairingOf({readers, cases, start, reader}: Design): Pairing {
  const most = reader.length >> 1;
  const pairStart = integers(cases + 1);
  const pairReader = integers(most);
  const first = integers(most);
  const second = integers(most);
  let p = 0;
  for (let k = 0; k < cases; k++) {
    const middle = start[2 * k + 1];
    const end = start[2 * k + 2];
    for (let a = start[2 * k], b = middle; a < middle && b < end;) {
      if (reader[a] < reader[b]) a++;
      else if (reader[a] > reader[b]) b++;
      else {
        pairReader[p] = reader[a];
        first[p] = a++;
        second[p++] = b++;
      }
    }
    pairStart[k + 1] = p;
  }
  return {
    design: completed({readers, cases, modalities: 1, start: pairStart, reader: pairReader.subarray(0, p)}),
    first: first.subarray(0, p),
    second: second.subarray(0, p)
  };
}

/** First modality minus second, for each pair, times `scale`. */
export function pairedDifferences(
  {first, second}: Pairing,
  scores: Float64Array,
  scale: number = 1,
  differences: Float64Array = floats(first.length)
): Float64Array {
  for (let p = 0; p < first.length; p++) differences[p] = (scores[first[p]] - scores[second[p]]) * scale;
  return differences;
}

/** The scores with `shift` added to the first modality. */
export function shifted({design, scores}: Readings, shift: number): Float64Array {
  return scores.map((score, n) => (design.modality[n] === 0 ? score + shift : score));
}

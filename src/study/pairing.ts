import {floats, integers} from "../math/arrays.js";
import type {Design, Readings} from "./design.js";

/** Joins two one-modality sets of readings (two modalities, or two replicates) into a two-modality one. */
export function interleave(first: Readings, second: Readings): Readings {
  const {readers, cases} = first.design;
  const size = first.scores.length + second.scores.length;
  const start = new Int32Array(2 * cases + 1);
  const reader = new Int32Array(size);
  const scores = new Float64Array(size);
  for (let b = 0, n = 0; b < 2 * cases; b++) {
    const {design, scores: from} = b & 1 ? second : first;
    for (let a = design.start[b >> 1], end = design.start[(b >> 1) + 1]; a < end; a++, n++) {
      reader[n] = design.reader[a];
      scores[n] = from[a];
    }
    start[b + 1] = n;
  }
  return {design: {readers, cases, modalities: 2, start, reader}, scores};
}

/** The reader–case cells that were read in both modalities. */
export interface Pairing {
  /** One "reading" for each such cell. */
  readonly design: Design;
  /** The indices of the cell's two readings. */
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
    design: {readers, cases, modalities: 1, start: pairStart, reader: pairReader.subarray(0, p)},
    first: first.subarray(0, p),
    second: second.subarray(0, p)
  };
}

/** First modality minus second, for each paired cell, times `scale`. */
export function pairedDifferences(
  {first, second}: Pairing,
  scores: Float64Array,
  scale: number = 1,
  differences: Float64Array = floats(first.length)
): Float64Array {
  for (let p = 0; p < first.length; p++) differences[p] = (scores[first[p]] - scores[second[p]]) * scale;
  return differences;
}

/** A one-modality design cut from a larger one, with the index that each of its readings has there. */
export interface Subdesign {
  readonly design: Design;
  readonly index: Int32Array;
}

/** One modality's share of a two-modality design. */
export function modalityOf({readers, cases, start, reader}: Design, modality: 0 | 1): Subdesign {
  const partStart = integers(cases + 1);
  for (let k = 0; k < cases; k++) {
    partStart[k + 1] = partStart[k] + start[2 * k + modality + 1] - start[2 * k + modality];
  }
  const index = integers(partStart[cases]);
  const partReader = integers(index.length);
  for (let b = modality, p = 0; b < 2 * cases; b += 2) {
    for (let n = start[b]; n < start[b + 1]; n++, p++) {
      index[p] = n;
      partReader[p] = reader[n];
    }
  }
  return {design: {readers, cases, modalities: 1, start: partStart, reader: partReader}, index};
}

/** values[index[0]], values[index[1]], … */
export function gather(
  values: Float64Array,
  index: ArrayLike<number>,
  picked: Float64Array = floats(index.length)
): Float64Array {
  for (let n = 0; n < picked.length; n++) picked[n] = values[index[n]];
  return picked;
}

/** The scores with `shift` added to the first modality. */
export function shifted({design, scores}: Readings, shift: number): Float64Array {
  const result = scores.slice();
  for (let b = 0; b < 2 * design.cases; b += 2) {
    for (let n = design.start[b]; n < design.start[b + 1]; n++) result[n] += shift;
  }
  return result;
}

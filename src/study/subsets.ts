/** Readings cut into parts, and put together. */
import {floats, integers} from "../math/arrays.js";
import {oncePer} from "../math/once.js";
import {completed, type Design, type Readings} from "./design.js";

/** values[index[0]], values[index[1]], … */
export function gather(
  values: Float64Array,
  index: ArrayLike<number>,
  picked: Float64Array = floats(index.length)
): Float64Array {
  for (let n = 0; n < picked.length; n++) picked[n] = values[index[n]];
  return picked;
}

export function gatherCodes(codes: Int32Array, index: ArrayLike<number>): Int32Array {
  const picked = integers(index.length);
  for (let n = 0; n < picked.length; n++) picked[n] = codes[index[n]];
  return picked;
}

/** The design of the readings at some indices, which must be in a design's order. They may be taken as one modality. */
export function subdesign(
  design: Omit<Design, "start">,
  index: ArrayLike<number>,
  modalities: 1 | 2 = design.modalities
): Design {
  const {readers, cases, kase, modality, clusterOf} = design;
  const start = integers(cases * modalities + 1);
  for (let n = 0; n < index.length; n++) {
    start[1 + (modalities === 1 ? kase[index[n]] : 2 * kase[index[n]] + modality[index[n]])]++;
  }
  for (let b = 1; b < start.length; b++) start[b] += start[b - 1];
  const [replicate, row] = [design.replicate, design.row].map((codes) => codes && gatherCodes(codes, index));
  const reader = gatherCodes(design.reader, index);
  return completed({readers, cases, modalities, start, reader, replicate, row, clusterOf});
}

export function picked({design, scores}: Readings, index: ArrayLike<number>): Readings {
  return {design: subdesign(design, index), scores: gather(scores, index)};
}

export function kept(readings: Readings, isKept: (n: number) => boolean): Readings {
  const index: number[] = [];
  for (let n = 0; n < readings.scores.length; n++) if (isKept(n)) index.push(n);
  return index.length === readings.scores.length ? readings : picked(readings, index);
}

/** A one-modality design cut from a larger one, with the index that each of its readings has there. */
export interface Subdesign {
  readonly design: Design;
  readonly index: Int32Array;
}

/** One modality's share of a design. */
export function modalityOf(design: Design, modality: number): Subdesign {
  const {start, modalities} = design;
  const room = integers(design.reader.length);
  let size = 0;
  for (let b = modality; b + 1 < start.length; b += modalities) {
    for (let n = start[b]; n < start[b + 1]; n++) room[size++] = n;
  }
  const index = room.subarray(0, size);
  return {design: subdesign(design, index, 1), index};
}

const halvesOf = oncePer((design: Design) => [modalityOf(design, 0), modalityOf(design, 1)]);

/** What each result of `joined` was made of. To give the same objects back lets them keep all that is known of them. */
const joinedFrom = new WeakMap<Readings, Readings[]>();

/** The readings of each modality. */
export function modalitiesOf(readings: Readings): Readings[] {
  if (readings.design.modalities === 1) return [readings];
  return (
    joinedFrom.get(readings) ??
    halvesOf(readings.design).map(({design, index}) => ({design, scores: gather(readings.scores, index)}))
  );
}

/** Two one-modality sets of readings (two modalities, or two replicates) as one set with two modalities. */
export function joined(first: Readings, second: Readings): Readings {
  const {readers, cases, clusterOf} = first.design;
  const size = first.scores.length + second.scores.length;
  const start = new Int32Array(2 * cases + 1);
  const [reader, scores] = [new Int32Array(size), new Float64Array(size)];
  const [replicate, row] = [first.design.replicate, first.design.row].map((codes) => codes && new Int32Array(size));
  for (let b = 0, n = 0; b < 2 * cases; b++) {
    const {design, scores: own} = b & 1 ? second : first;
    for (let a = design.start[b >> 1], end = design.start[(b >> 1) + 1]; a < end; a++, n++) {
      reader[n] = design.reader[a];
      scores[n] = own[a];
      if (replicate && design.replicate) replicate[n] = design.replicate[a];
      if (row && design.row) row[n] = design.row[a];
    }
    start[b + 1] = n;
  }
  const both = {design: completed({readers, cases, modalities: 2, start, reader, replicate, row, clusterOf}), scores};
  joinedFrom.set(both, [first, second]);
  return both;
}

/** The indices of the readings by case and then by reader, so that a reader's readings of a case stand together. */
export const orderByReader = oncePer(({modalities, start, reader}: Design): Int32Array => {
  const order = new Int32Array(reader.length);
  for (let b = 0, n = 0; b + 1 < start.length; b += modalities) {
    const middle = start[b + 1];
    const end = start[b + modalities];
    for (let first = start[b], second = middle; n < end; n++) {
      order[n] = second === end || (first < middle && reader[first] <= reader[second]) ? first++ : second++;
    }
  }
  return order;
});

const mergedDesign = oncePer((design: Design) => subdesign(design, orderByReader(design), 1));

/** Two modalities as one, in which a reader's readings of a case are replicates. */
export function merged({design, scores}: Readings): Readings {
  return {design: mergedDesign(design), scores: gather(scores, orderByReader(design))};
}

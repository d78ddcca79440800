/** Fractions for percentages, or centimetres for millimetres: in one reader's scores, or in a whole modality's. */
import type {Readings} from "../../../study/design.js";
import {byReader, sampleQuantiles} from "./peers.js";
import type {Inspected, Suspect} from "./suspicion.js";

const FEWEST_RATIOS = 4;

/** A factor of six or more nearly every time, or a smaller one, as of inches or pounds, that hardly varies. */
function factorOf(all: number[], mayBeSmall: boolean): number | undefined {
  const ratios = all.filter((ratio) => ratio > 0 && ratio < Infinity);
  // Most readers are passed without a sort.
  const apart = ratios.filter((ratio) => ratio > 2 || ratio < 0.5).length;
  if (ratios.length < FEWEST_RATIOS || apart < ratios.length / 2) return;
  const [low, middle, high] = sampleQuantiles(ratios.length, (i) => Math.log(ratios[i]), 0.2, 0.5, 0.8);
  const size = Math.abs(middle);
  const isLarge = size > Math.log(6) && Math.min(Math.abs(low), Math.abs(high)) > Math.log(4) && low * high > 0;
  const isSteady = size > Math.log(2.1) && high - low < 0.3 * size && ratios.length >= 2 * FEWEST_RATIOS;
  return isLarge || (isSteady && mayBeSmall) ? Math.exp(middle) : undefined;
}

export function readerScales({readings, nearest}: Inspected): Suspect[] {
  const {scores, design} = readings;
  const readers = design.modalities === 1 ? byReader(readings).filter(Boolean) : [];
  const odd = readers.flatMap((own) => {
    const factor = factorOf(
      own.map((n) => scores[n] / nearest[n]),
      true
    );
    return factor === undefined ? [] : {own, factor};
  });
  // Two readers on different scales each look odd to the other: the smaller numbers are named.
  const smaller = odd.filter(({factor}) => factor < 1);
  return (odd.length === readers.length && smaller.length > 0 ? smaller : odd)
    .slice(0, 3)
    .flatMap(({own, factor}) =>
      own.map((n): Suspect => ({n, code: "reader-scale", score: scores[n], expected: nearest[n], factor}))
    );
}

/**
 * The second modality's scores divided by the first's, if they seem to be on another scale. A method may well read twice
 * as high, but a reference should not.
 */
export function factorBetween(first: Readings, second: Readings, isReference: boolean): number | undefined {
  const oneOf = ({design: {start}, scores}: Readings, k: number) =>
    start[k] < start[k + 1] ? scores[(start[k] + start[k + 1]) >> 1] : NaN;
  return factorOf(
    Array.from({length: first.design.cases}, (_, k) => oneOf(second, k) / oneOf(first, k)),
    isReference
  );
}

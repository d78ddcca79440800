import {range} from "d3";
import {forEachReading, type Design} from "../study/design.js";

/** The readers from top to bottom and the cases from left to right. */
export interface Arrangement {
  readers: number[];
  cases: number[];
}

/** The busiest readers first, and cases with the same readers side by side, so that blocks show. */
export function arrangementOf(design: Design): Arrangement {
  const workload = new Int32Array(design.readers);
  for (const j of design.reader) workload[j]++;
  const readers = range(design.readers).sort((a, b) => workload[b] - workload[a]);
  const row = placesOf(readers);
  // Each case gets a binary number whose leading digits say whether the busiest readers read it.
  const pattern = new Float64Array(design.cases);
  forEachReading(design, (j, k, i) => (pattern[k] += 2 ** -(2 * row[j] + i)));
  return {readers, cases: range(design.cases).sort((a, b) => pattern[b] - pattern[a])};
}

/**
 * The share of cells that are read in each of rows × columns blocks, row by row: one grid for each modality, and for
 * two modalities a third, of the cells read in both.
 */
export function readShares(design: Design, order: Arrangement, rows: number, columns: number): Float32Array[] {
  const rowOf = placesOf(order.readers).map((place) => Math.floor((place * rows) / design.readers));
  const columnOf = placesOf(order.cases).map((place) => Math.floor((place * columns) / design.cases));
  const grids = range(design.modalities === 2 ? 3 : 1).map(() => new Float32Array(rows * columns));
  const lastInFirst = new Int32Array(design.readers).fill(-1);
  forEachReading(design, (j, k, i) => {
    const block = rowOf[j] * columns + columnOf[k];
    grids[i][block]++;
    if (i === 0) lastInFirst[j] = k;
    else if (lastInFirst[j] === k) grids[2][block]++;
  });
  const [heights, widths] = [tally(rowOf, rows), tally(columnOf, columns)];
  return grids.map((grid) =>
    grid.map((n, block) => n / heights[Math.floor(block / columns)] / widths[block % columns])
  );
}

function placesOf(order: readonly number[]): Int32Array {
  const places = new Int32Array(order.length);
  order.forEach((item, place) => (places[item] = place));
  return places;
}

function tally(values: Int32Array, size: number): Int32Array {
  const counts = new Int32Array(size);
  for (const value of values) counts[value]++;
  return counts;
}

import {completed, designOf, type Design} from "../study/design.js";
import type {Random} from "./random.js";

/** The paper's Figure 1, a to e. */
export const DESIGNS = ["random-workload", "batches", "paired", "equal-workload", "crossed"] as const;
export type DesignName = (typeof DESIGNS)[number];

export interface DesignSettings {
  design: DesignName;
  readers: number;
  cases: number;
  /** The share of readings to leave out, from 0 to 1. `crossed` ignores it. */
  missing: number;
  /** Cases in a batch, for `batches`. The last batch may be smaller. Default 10, as in the paper. */
  batchSize?: number;
}

export const PAPER_BATCH_SIZE = 10;

/** Whether a reader reads the same cases in both modalities. */
export function isPaired(design: DesignName): boolean {
  return design !== "random-workload" && design !== "batches";
}

/**
 * One of Figure 1's two-modality designs. Each modality loses the missing share exactly, rounded to whole
 * readings or batches. A reader or a case may be left with no readings.
 */
export function generateDesign(settings: DesignSettings, random: Random): Design {
  const {design, readers, cases, missing, batchSize = PAPER_BATCH_SIZE} = settings;
  if (design === "crossed") return designOf(readers, cases, 2, () => true);
  const size = design === "batches" ? batchSize : 1;
  const draw = design === "equal-workload" ? dealEvenly : keepAtRandom;
  const first = draw(readers, Math.ceil(cases / size), missing, random);
  const second = isPaired(design) ? first : draw(readers, Math.ceil(cases / size), missing, random);
  return expand([first, second], readers, cases, size);
}

/** One modality's assignments: 1 at `column × readers + reader` where the reader takes that case or batch. */
type Grid = Uint8Array;

function keptCount(cells: number, missing: number): number {
  return cells - Math.round(cells * missing);
}

/** Every set of the right size is equally likely (selection sampling). */
function keepAtRandom(readers: number, columns: number, missing: number, random: Random): Grid {
  const grid = new Uint8Array(readers * columns);
  let wanted = keptCount(grid.length, missing);
  for (let cell = 0; wanted > 0; cell++) {
    if (random.uniform() * (grid.length - cell) < wanted) {
      grid[cell] = 1;
      wanted--;
    }
  }
  return grid;
}

/** Each case goes to the readers with least work so far, so workloads differ by one at most, as do readers per case. */
function dealEvenly(readers: number, cases: number, missing: number, random: Random): Grid {
  const grid = new Uint8Array(readers * cases);
  const total = keptCount(grid.length, missing);
  const workload = new Int32Array(readers);
  const queue = workload.map((_, j) => j);
  for (let k = 0, dealt = 0; k < cases; k++) {
    const due = Math.ceil(((k + 1) * total) / cases);
    const least = Math.floor(dealt / readers);
    random.shuffle(queue);
    for (let load = least; dealt < due; load++) {
      for (let place = 0; place < readers && dealt < due; place++) {
        const j = queue[place];
        if (workload[j] !== load || grid[k * readers + j]) continue;
        grid[k * readers + j] = 1;
        workload[j]++;
        dealt++;
      }
    }
  }
  return grid;
}

/** The design in which each column of the grids stands for `size` cases. */
function expand(grids: [Grid, Grid], readers: number, cases: number, size: number): Design {
  const start = new Int32Array(2 * cases + 1);
  const reader = new Int32Array(2 * readers * cases);
  let n = 0;
  for (let block = 0; block < 2 * cases; block++) {
    const grid = grids[block & 1];
    const offset = Math.floor((block >> 1) / size) * readers;
    // Writing every reader, and advancing only past those kept, spares a branch that no processor can predict.
    for (let j = 0; j < readers; j++) {
      reader[n] = j;
      n += grid[offset + j];
    }
    start[block + 1] = n;
  }
  return completed({readers, cases, modalities: 2, start, reader: reader.subarray(0, n)});
}

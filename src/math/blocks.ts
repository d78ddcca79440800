/**
 * Readings in consecutive blocks (cases, say), each also in one of a few columns (readers, say).
 * Block b holds the readings from start[b] up to start[b + 1].
 */
export interface Blocks {
  readonly start: Int32Array;
  readonly column: Int32Array;
  readonly columns: number;
}

/** How many blocks, from `block` on, have just the columns that it has. Such a run shares its design work. */
export function runLength({start, column}: Blocks, block: number): number {
  const from = start[block];
  const size = start[block + 1] - from;
  let b = block + 1;
  for (; b + 1 < start.length && start[b + 1] - start[b] === size; b++) {
    const offset = start[b] - from;
    for (let n = from; n < from + size; n++) if (column[n] !== column[n + offset]) return b - block;
  }
  return b - block;
}

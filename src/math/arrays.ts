/**
 * Small typed arrays, cut from shared slabs. Giving each its own memory costs more than all the arithmetic of a small
 * study. A slab is never reused, so these behave as any new array does, but that their `buffer` is not theirs alone.
 */
const SLAB = 1 << 16;
const LARGEST = SLAB / 8;

let slab = new ArrayBuffer(0);
let used = SLAB;

/** Reserves some bytes, in a new slab if need be, and returns where they begin. */
function reserve(bytes: number): number {
  if (used + bytes >= SLAB) {
    slab = new ArrayBuffer(SLAB);
    used = 0;
  }
  const offset = used;
  used += (bytes + 7) & ~7;
  return offset;
}

export function floats(length: number): Float64Array {
  if (8 * length > LARGEST) return new Float64Array(length);
  const offset = reserve(8 * length);
  return new Float64Array(slab, offset, length);
}

export function integers(length: number): Int32Array {
  if (4 * length > LARGEST) return new Int32Array(length);
  const offset = reserve(4 * length);
  return new Int32Array(slab, offset, length);
}

/** A copy with twice the room. */
export function doubled<T extends Int32Array | Float64Array>(values: T): T {
  const larger = new (values.constructor as new (length: number) => T)(2 * values.length);
  larger.set(values);
  return larger;
}

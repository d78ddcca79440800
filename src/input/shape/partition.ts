/** Items in groups, numbered from 0. Every group has an item. */
export interface Partition {
  codes: Int32Array;
  size: number;
}

/** The groups of the chosen items only, renumbered. `from` has each new group's old number. */
export function restricted({codes, size}: Partition, items?: Int32Array): Partition & {from: number[]} {
  const renumbered = new Int32Array(size).fill(-1);
  const result = new Int32Array((items ?? codes).length);
  const from: number[] = [];
  for (let i = 0; i < result.length; i++) {
    const code = codes[items ? items[i] : i];
    if (renumbered[code] < 0) renumbered[code] = from.push(code) - 1;
    result[i] = renumbered[code];
  }
  return {codes: result, size: from.length, from};
}

export function groupSizes({codes, size}: Partition): Int32Array {
  const sizes = new Int32Array(size);
  for (let i = 0; i < codes.length; i++) sizes[codes[i]]++;
  return sizes;
}

function crossedPair(a: Partition, b: Partition): Partition {
  const n = a.codes.length;
  const codes = new Int32Array(n);
  if (a.size * b.size <= 4 * n) {
    for (let i = 0; i < n; i++) codes[i] = a.codes[i] * b.size + b.codes[i];
    return restricted({codes, size: a.size * b.size});
  }
  // Too sparse for a table of all pairs: visits the items of each group of `a` together, through linked lists.
  const [head, next] = [new Int32Array(a.size).fill(-1), new Int32Array(n)];
  for (let i = 0; i < n; i++) {
    next[i] = head[a.codes[i]];
    head[a.codes[i]] = i;
  }
  const latest = new Int32Array(b.size).fill(-1);
  let size = 0;
  for (let group = 0; group < a.size; group++) {
    const first = size;
    for (let i = head[group]; i >= 0; i = next[i]) {
      if (latest[b.codes[i]] < first) latest[b.codes[i]] = size++;
      codes[i] = latest[b.codes[i]];
    }
  }
  return {codes, size};
}

/** The groups of items that agree in every one of the partitions. */
export function jointly(partitions: readonly Partition[]): Partition {
  return partitions.reduce(crossedPair);
}

/** Whether each group of `inner` lies in one group of `outer`. */
export function liesIn(inner: Partition, outer: Partition): boolean {
  if (inner.size < outer.size) return false;
  const home = new Int32Array(inner.size).fill(-1);
  for (let i = 0; i < inner.codes.length; i++) {
    if (home[inner.codes[i]] < 0) home[inner.codes[i]] = outer.codes[i];
    else if (home[inner.codes[i]] !== outer.codes[i]) return false;
  }
  return true;
}

export function isSamePartition(a: Partition, b: Partition): boolean {
  return a.size === b.size && liesIn(a, b);
}

/** Items with the same label are one group. */
export function byLabel(labels: readonly string[]): Partition & {labels: string[]} {
  const codeOf = new Map<string, number>();
  const codes = Int32Array.from(labels, (label) => codeOf.get(label) ?? codeOf.set(label, codeOf.size).size - 1);
  return {codes, size: codeOf.size, labels: [...codeOf.keys()]};
}

import {doubled} from "../math/arrays.js";

const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)([eE][+-]?\d+)?$/;

/** Whether the text is a plain decimal number, such as -1.5 or 2e3. */
export function isDecimal(text: string): boolean {
  return DECIMAL.test(text);
}

function byCodePoint(a: string, b: string): number {
  const length = Math.min(a.length, b.length);
  for (let i = 0; i < length; i++) {
    if (a.charCodeAt(i) !== b.charCodeAt(i)) return a.codePointAt(i)! - b.codePointAt(i)!;
  }
  return a.length - b.length;
}

/** Sorts by value if every label is a number, else by code point. The first label is Type III's reference level. */
export function sortLabels(labels: Iterable<string>): string[] {
  const sorted = [...labels];
  return sorted.sort(sorted.every(isDecimal) ? (a, b) => +a - +b || byCodePoint(a, b) : byCodePoint);
}

/** A column of labels, held as one integer for each row. */
export class Factor {
  private readonly codeOf = new Map<string, number>();
  private codes: Int32Array;
  private length = 0;
  private last: string | undefined;
  private lastCode = 0;

  constructor(room: number) {
    this.codes = new Int32Array(room);
  }

  get levels(): number {
    return this.codeOf.size;
  }

  /** Returns the label's code: how many others came before its first row. */
  push(label: string): number {
    // Rows mostly come in runs of one case or one reader.
    if (label !== this.last) {
      let code = this.codeOf.get(label);
      if (code === undefined) this.codeOf.set(label, (code = this.codeOf.size));
      this.last = label;
      this.lastCode = code;
    }
    if (this.length === this.codes.length) this.codes = doubled(this.codes);
    return (this.codes[this.length++] = this.lastCode);
  }

  /** The labels in sorted order, and each row's index among them. */
  sorted(): SortedFactor {
    const {codeOf, codes, length} = this;
    const labels = sortLabels(codeOf.keys());
    const rank = new Int32Array(labels.length);
    for (let i = 0; i < labels.length; i++) rank[codeOf.get(labels[i])!] = i;
    const index = new Int32Array(length);
    for (let n = 0; n < length; n++) index[n] = rank[codes[n]];
    return {labels, index, rank};
  }
}

export interface SortedFactor {
  labels: string[];
  index: Int32Array;
  /** The index of each code. */
  rank: Int32Array;
}

/** The order of the rows by the first factor, then by the second, and so on: a stable radix sort. */
export function orderBy(factors: readonly SortedFactor[]): Int32Array {
  const size = factors[0].index.length;
  let order = new Int32Array(size);
  let next = new Int32Array(size);
  for (let n = 0; n < size; n++) order[n] = n;
  for (const {labels, index} of factors.toReversed()) {
    if (labels.length < 2) continue;
    const place = new Int32Array(labels.length + 1);
    for (let n = 0; n < size; n++) place[index[n] + 1]++;
    for (let i = 1; i < labels.length; i++) place[i] += place[i - 1];
    for (let n = 0; n < size; n++) next[place[index[order[n]]]++] = order[n];
    [order, next] = [next, order];
  }
  return order;
}

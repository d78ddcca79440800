import {plural} from "../format/words.js";
import type {Readings} from "./design.js";
import {InputError} from "./error.js";
import {orderBy, type SortedFactor} from "./labels.js";
import {collect, trimmed, type CodedRows, type Row, type RowOptions, type SetAside} from "./rows.js";

/** Checked readings, indexed for analysis. Every design in it numbers readers and cases as the two lists do. */
export interface Study {
  readonly readers: readonly string[];
  readonly cases: readonly string[];
  /** In the order asked for, else sorted. */
  readonly modalities: readonly Modality[];
  /** How many scored readings there are, over all replicates. */
  readonly readings: number;
  readonly setAside: SetAside;
}

export interface Modality {
  readonly name: string;
  /** The replicate IDs in sorted order; empty without that column. */
  readonly replicates: readonly string[];
  /** The first replicate, which every comparison uses. */
  readonly first: Readings;
  /** The second replicate, which WRWM alone uses. */
  readonly second: Readings | null;
  /** How many scored readings there are, over all replicates. */
  readonly readings: number;
}

/** Checks and indexes rows. Throws an InputError that names the row at fault. */
export function studyOf(rows: Iterable<Row>, options: RowOptions = {}): Study {
  const columns = collect(rows, options);
  const reader = columns.reader.sorted();
  const kase = columns.kase.sorted();
  const modality = columns.modality.sorted();
  const replicate = columns.replicate.sorted();
  const keys = replicate.labels.length > 0 ? [modality, replicate, kase, reader] : [modality, kase, reader];
  const order = orderBy(keys);
  refuseDuplicates(order, keys, columns);

  function readingsAt(rows: Int32Array): Readings {
    const cases = kase.labels.length;
    const start = new Int32Array(cases + 1);
    const readers = new Int32Array(rows.length);
    const scores = new Float64Array(rows.length);
    for (let n = 0; n < rows.length; n++) {
      start[kase.index[rows[n]] + 1]++;
      readers[n] = reader.index[rows[n]];
      scores[n] = columns.score[rows[n]];
    }
    for (let k = 0; k < cases; k++) start[k + 1] += start[k];
    return {design: {readers: reader.labels.length, cases, modalities: 1, start, reader: readers}, scores};
  }

  const modalities = runsOf(order, modality).map((rows, i): Modality => {
    const runs = keys.includes(replicate) ? runsOf(rows, replicate) : [rows];
    return {
      name: modality.labels[i],
      replicates: keys.includes(replicate) ? runs.map((run) => replicate.labels[replicate.index[run[0]]]) : [],
      first: readingsAt(runs[0]),
      second: runs.length > 1 ? readingsAt(runs[1]) : null,
      readings: rows.length
    };
  });
  const asked = options.modalities?.map(trimmed);
  if (asked) modalities.sort((a, b) => asked.indexOf(a.name) - asked.indexOf(b.name));
  return {readers: reader.labels, cases: kase.labels, modalities, readings: order.length, setAside: columns.setAside};
}

/** Cuts sorted rows wherever the factor changes. */
function runsOf(rows: Int32Array, {index}: SortedFactor): Int32Array[] {
  const runs: Int32Array[] = [];
  for (let from = 0, n = 1; n <= rows.length; n++) {
    if (n < rows.length && index[rows[n]] === index[rows[from]]) continue;
    runs.push(rows.subarray(from, n));
    from = n;
  }
  return runs;
}

function refuseDuplicates(order: Int32Array, keys: readonly SortedFactor[], columns: CodedRows): void {
  const [kase, reader] = keys.slice(-2);
  let count = 0;
  let earlier = 0;
  let later = Infinity;
  for (let n = 1; n < order.length; n++) {
    const a = order[n - 1];
    const b = order[n];
    if (reader.index[a] !== reader.index[b] || !keys.every(({index}) => index[a] === index[b])) continue;
    count++;
    if (b < later) [earlier, later] = [a, b];
  }
  if (count === 0) return;
  const label = ({labels, index}: SortedFactor): string => `“${labels[index[later]]}”`;
  const replicated = keys.length === 4;
  throw new InputError(
    `Reader ${label(reader)} scored case ${label(kase)} twice in modality ${label(keys[0])}` +
      `${replicated ? ` as replicate ${label(keys[1])}` : ""}: ${columns.name(earlier)} and ${columns.name(later)}` +
      `${count > 1 ? ` (and ${plural(count - 1, "more row repeats", "more rows repeat")} a reading)` : ""}. ` +
      `If both are real readings, number them in ${replicated ? "the" : "a"} replicateID column; else delete one.`
  );
}

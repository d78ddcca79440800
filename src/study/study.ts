import {plural} from "../format/words.js";
import type {Readings} from "./design.js";
import {InputError} from "./error.js";
import {orderBy, type SortedFactor} from "./labels.js";
import type {Warning} from "./message.js";
import type {RowNames} from "./origins.js";
import type {ReferenceColumn} from "./reference.js";
import {collect, ONLY_READER, trimmed, type CodedRows, type Row, type RowOptions, type SetAside} from "./rows.js";
import {rescale, type ScaleOptions} from "./scale.js";
import {gather, kept, subdesign} from "./subsets.js";

/** Checked readings, indexed for analysis. Every design in it numbers readers and cases as the two lists do. */
export interface Study extends RowNames {
  readonly readers: readonly string[];
  readonly cases: readonly string[];
  /** The replicate IDs of all the modalities, in sorted order. */
  readonly replicates: readonly string[];
  /** In the order asked for, else sorted. */
  readonly modalities: readonly Modality[];
  /** How many scored readings there are, over all replicates. */
  readonly readings: number;
  readonly setAside: SetAside;
  readonly warnings: readonly Warning[];
  /** The cluster of each case, if cases lie in clusters. */
  readonly clusterOf?: Int32Array;
  /** A value for each case that has one, as the readings of a reader 0. */
  readonly reference?: {name: string; readings: Readings};
}

export interface Modality {
  readonly name: string;
  /** The replicate IDs in sorted order; empty without that column. */
  readonly replicates: readonly string[];
  /** Every reading, with its cluster. */
  readonly all: Readings;
  /** What the paper's methods use: the first replicate, with no clusters. In a study that has no more, it is `all`. */
  readonly first: Readings;
  /** The second replicate, which they use for WRWM alone. */
  readonly second: Readings | null;
}

/** Checks and indexes rows. Throws an InputError that names the row at fault. */
export function studyOf(rows: Iterable<Row>, options: RowOptions & ScaleOptions = {}): Study {
  const columns = collect(rows, options);
  const reader = columns.reader.sorted();
  const kase = columns.kase.sorted();
  const modality = columns.modality.sorted();
  const replicate = columns.replicate.sorted();
  const hasLabels = replicate.labels.length > 0;
  const keys = hasLabels ? [modality, kase, reader, replicate] : [modality, kase, reader];
  const order = orderBy(keys);
  refuseDuplicates(order, keys, columns);
  const {place, nameRow, setAside} = columns;
  rescale(columns.score, options, (n) => nameRow(place[n]));

  const clusterOf = columns.clusterOf && new Int32Array(kase.labels.length);
  columns.clusterOf?.forEach((cluster, code) => (clusterOf![kase.rank[code]] = cluster));
  const frame = {readers: reader.labels.length, cases: kase.labels.length, modalities: 1 as const, clusterOf};
  const unsorted = {
    ...frame,
    reader: reader.index,
    kase: kase.index,
    modality: modality.index,
    replicate: hasLabels ? replicate.index : undefined,
    row: place
  };

  function referenceOf({name, found}: ReferenceColumn): Study["reference"] {
    const cases = Int32Array.from(kase.labels.keys()).filter((k) => found.has(kase.labels[k]));
    const row = cases.map((k) => found.get(kase.labels[k])!.index);
    const scores = Float64Array.from(cases, (k) => found.get(kase.labels[k])!.value);
    rescale(scores, options, (n) => nameRow(row[n]));
    const zeros = new Int32Array(cases.length);
    const design = subdesign({...frame, reader: zeros, kase: cases, modality: zeros, row}, [...cases.keys()]);
    return {name, readings: {design, scores}};
  }

  const modalities = runsOf(order, modality).map((rows, i) => {
    const all = {design: subdesign(unsorted, rows), scores: gather(columns.score, rows)};
    return modalityFrom(modality.labels[i], all, replicate.labels);
  });
  const asked = options.modalities?.map(trimmed);
  if (asked) modalities.sort((a, b) => asked.indexOf(a.name) - asked.indexOf(b.name));
  return {
    readers: reader.labels,
    cases: kase.labels,
    replicates: replicate.labels,
    modalities,
    readings: order.length,
    setAside,
    warnings: columns.warnings,
    clusterOf,
    reference: columns.reference && referenceOf(columns.reference),
    nameRow,
    numberRow: columns.numberRow,
    addressOf: columns.addressOf
  };
}

/** A modality from all its readings. `replicates` are the study's replicate IDs. */
export function modalityFrom(name: string, all: Readings, replicates: readonly string[]): Modality {
  const labels = [...new Set(all.design.replicate)].sort((a, b) => a - b);
  const plain = all.design.clusterOf ? {...all, design: {...all.design, clusterOf: undefined}} : all;
  const replicateAt = (r: number): Readings => kept(plain, (n) => all.design.replicate![n] === labels[r]);
  return {
    name,
    replicates: labels.map((label) => replicates[label]),
    all,
    first: labels.length > 1 ? replicateAt(0) : plain,
    second: labels.length > 1 ? replicateAt(1) : null
  };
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
  const [modality, kase, reader, replicate] = keys;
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
  const name = (n: number): string => columns.nameRow(columns.place[n]);
  const isNamed = reader.labels[0] !== ONLY_READER;
  throw new InputError(
    `${isNamed ? `Reader ${label(reader)} scored case ${label(kase)}` : `Case ${label(kase)} was scored`} twice in modality ${label(modality)}` +
      `${replicate ? ` as replicate ${label(replicate)}` : ""}: ${name(earlier)} and ${name(later)}` +
      `${count > 1 ? ` (and ${plural(count - 1, "more row repeats", "more rows repeat")} a reading)` : ""}. ` +
      `If both are real readings, ${isNamed ? "" : "name their readers, or "}number them in ${replicate ? "the" : "a"} replicateID column; else delete one.`
  );
}

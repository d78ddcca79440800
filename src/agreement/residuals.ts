import {centredInLevels, sum} from "../math/vectors.js";
import {forEachRun, kept, modalitiesOf, type LongReadings} from "../study/long.js";
import type {ComparedReadings} from "./compared.js";

/** What is left of some readings once each reader's and each case's level is taken out. */
export interface Residuals {
  readonly readings: LongReadings;
  readonly values: Float64Array;
  /** One less each reading's leverage: exact in a crossed design, and close in others. */
  readonly shares: Float64Array;
  /** Their residual df, about. */
  readonly df: number;
  /** The share of a residual's square that is its own reader's scatter, and not that of the others who read the case. */
  readonly ownShare: number;
}

/** Sweeps out two sets of means in turn. A few sweeps bring the residuals as near to least squares as a check needs. */
const SWEEPS = 8;

function levelsOf(size: number, keyOf: (n: number) => number): {index: Int32Array; counts: Int32Array} {
  const codes = new Map<number, number>();
  const index = new Int32Array(size);
  for (let n = 0; n < size; n++) {
    const key = keyOf(n);
    index[n] = codes.get(key) ?? codes.set(key, codes.size).size - 1;
  }
  const counts = new Int32Array(codes.size);
  for (let n = 0; n < size; n++) counts[index[n]]++;
  return {index, counts};
}

function sweep(readings: LongReadings, ...keys: ((n: number) => number)[]): Omit<Residuals, "ownShare"> {
  const factors = keys.map((key) => levelsOf(readings.scores.length, key));
  const values = readings.scores.slice();
  for (let round = 0; round < (keys.length > 1 ? SWEEPS : 1); round++) {
    for (const {index, counts} of factors) centredInLevels(values, index, counts, values);
  }
  const shares = values.map((_, n) =>
    factors.reduce((share, {index, counts}) => share * (1 - 1 / counts[index[n]]), 1)
  );
  return {readings, values, shares, df: sum(shares)};
}

/** A reader's level is taken out cluster by cluster, and only a cell's first reading counts, as the rest share its effect. */
function betweenReaders(all: LongReadings): Residuals {
  const readings = kept(all, (n) => n === 0 || all.kase[n] !== all.kase[n - 1] || all.reader[n] !== all.reader[n - 1]);
  const {reader, kase, clusterOf, readers} = readings;
  const swept = sweep(
    readings,
    (n) => reader[n] + readers * (clusterOf?.[kase[n]] ?? 0),
    (n) => kase[n]
  );
  const others = new Set(reader).size - 1;
  let own = 0;
  forEachRun(readings, "case", (from, to) => {
    own += sum(swept.shares.subarray(from, to)) * (1 - (1 + 1 / Math.max(1, others)) / (to - from));
  });
  return {...swept, ownShare: swept.df > 0 ? own / swept.df : 0};
}

/** The residuals of a comparison's response, one set for each modality. WRWM's are those within the cells. */
export function responseResiduals({comparison, response}: ComparedReadings): Residuals[] {
  const {reader, kase, readers} = response;
  if (comparison === "WRWM") return [{...sweep(response, (n) => reader[n] + readers * kase[n]), ownShare: 1}];
  return (response.modalities === 2 ? modalitiesOf(response) : [response]).map(betweenReaders);
}

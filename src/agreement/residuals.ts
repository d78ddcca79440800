import {oncePer} from "../math/once.js";
import {centredInLevels, sum} from "../math/vectors.js";
import {forEachCase, forEachCell, type Design, type Readings} from "../study/design.js";
import {caseCounts, levelCounts, readerCounts} from "../study/margins.js";
import {gather, modalitiesOf, subdesign} from "../study/subsets.js";
import type {ComparedReadings} from "./compared.js";

/** What is left of some readings once each reader's and each case's level is taken out. */
export interface Residuals {
  readonly design: Design;
  readonly values: Float64Array;
  /** Each residual's variance as a share of the error's, which is 1 − leverage: exact in a crossed design, and close in others. */
  readonly shares: Float64Array;
  /** Their residual df, about. */
  readonly df: number;
  /** The share of a residual's square that is its own reader's scatter, and not that of the others who read the case. */
  readonly ownShare: number;
}

/** Each reading's level of a factor, and the number of readings at each level. */
interface Factor {
  readonly index: Int32Array;
  readonly counts: Int32Array;
}

/** A level for each reader within each group of cases, or with no groups within each case. */
function readersWithin({reader, readers, kase}: Design, groupOf?: Int32Array): Factor {
  const [index, codes] = [new Int32Array(reader.length), new Map<number, number>()];
  for (let n = 0; n < index.length; n++) {
    const key = reader[n] + readers * (groupOf ? groupOf[kase[n]] : kase[n]);
    index[n] = codes.get(key) ?? codes.set(key, codes.size).size - 1;
  }
  const counts = new Int32Array(codes.size);
  for (let n = 0; n < index.length; n++) counts[index[n]]++;
  return {index, counts};
}

/** The means of readers and of cases are taken out in turn. This many rounds come as near to least squares as a check needs. */
const ROUNDS = 8;

/** For some factors of a design, the function from scores to their residuals. */
function sweeper(design: Design, factors: readonly Factor[]) {
  const shares = new Float64Array(design.reader.length).fill(1);
  for (const {index, counts} of factors) for (let n = 0; n < shares.length; n++) shares[n] *= 1 - 1 / counts[index[n]];
  function sweep(values: Float64Array): Float64Array {
    for (let round = 0; round < (factors.length > 1 ? ROUNDS : 1); round++) {
      for (const {index, counts} of factors) centredInLevels(values, index, counts, values);
    }
    return values;
  }
  return {shares, df: sum(shares), sweep};
}

/** A reader's level is taken out cluster by cluster. Only a cell's first reading counts, since the rest share its effects. */
const betweenReaders = oncePer((all: Design): ((scores: Float64Array) => Residuals) => {
  const firsts: number[] = [];
  forEachCell(all, (from) => firsts.push(from));
  const design = firsts.length < all.reader.length ? subdesign(all, firsts) : all;
  const {reader, kase, clusterOf} = design;
  const readers = clusterOf ? readersWithin(design, clusterOf) : {index: reader, counts: readerCounts(design)};
  const {shares, df, sweep} = sweeper(design, [readers, {index: kase, counts: caseCounts(design)}]);
  const others = Math.max(1, levelCounts(design).readers - 1);
  let own = 0;
  forEachCase(design, (from, to) => {
    for (let n = from; n < to; n++) own += shares[n] * (1 - (1 + 1 / others) / (to - from));
  });
  return (scores) => ({design, values: sweep(gather(scores, firsts)), shares, df, ownShare: df > 0 ? own / df : 0});
});

const inOneModality = oncePer(({design, scores}: Readings): Residuals => betweenReaders(design)(scores));

/** One set of residuals for each modality. */
export const residualsOf = oncePer((readings: Readings): Residuals[] => modalitiesOf(readings).map(inOneModality));

const withinCells = oncePer(({design, scores}: Readings): Residuals[] => {
  const {shares, df, sweep} = sweeper(design, [readersWithin(design)]);
  return [{design, values: sweep(scores.slice()), shares, df, ownShare: 1}];
});

/** The residuals of a comparison's response. WRWM's are those within the cells. */
export function responseResiduals({comparison, response}: ComparedReadings): Residuals[] {
  return comparison === "WRWM" ? withinCells(response) : residualsOf(response);
}

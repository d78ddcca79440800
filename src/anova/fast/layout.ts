import {floats, integers} from "../../math/arrays.js";
import type {Blocks} from "../../math/blocks.js";
import {once} from "../../math/once.js";
import {sum, sumOfSquares, totalsBy} from "../../math/vectors.js";
import type {Design} from "../../study/design.js";
import {pairingOf, type Pairing} from "../../study/pairing.js";
import {expectationOf, type Expectation} from "../regressions.js";

/** A two-modality design, indexed in the ways that its models need. */
export interface ThreeWayLayout {
  readonly design: Design;
  readonly pairing: Pairing;
  /** Cases as blocks, and reader j in modality i as column i × J + j. */
  readonly cases: Blocks;
  /** 1 for each reading of the first modality, else 0. */
  modality(): Float64Array;
}

export function layoutOf(design: Design): ThreeWayLayout {
  const {readers, cases, start, reader} = design;
  const caseStart = integers(cases + 1);
  const column = integers(reader.length);
  column.set(reader);
  for (let k = 0; k < cases; k++) {
    caseStart[k + 1] = start[2 * k + 2];
    for (let n = start[2 * k + 1]; n < start[2 * k + 2]; n++) column[n] += readers;
  }
  const modality = once(() => {
    const marks = floats(column.length);
    for (let n = 0; n < marks.length; n++) marks[n] = +(column[n] < readers);
    return marks;
  });
  return {design, pairing: pairingOf(design), cases: {start: caseStart, column, columns: 2 * readers}, modality};
}

/** ‖Z'w‖² for each term: what a unit of its variance adds to the variance of the weighted sum w'X. */
export function loadings({design, pairing, cases}: ThreeWayLayout, w: Float64Array): Expectation {
  const {readers: J, start} = design;
  const byColumn = totalsBy(w, cases.column, 2 * J);
  let reader = 0;
  for (let j = 0; j < J; j++) reader += (byColumn[j] + byColumn[J + j]) ** 2;

  let kase = 0;
  let caseModality = 0;
  for (let b = 0; b + 2 < start.length; b += 2) {
    let first = 0;
    let second = 0;
    for (let n = start[b]; n < start[b + 1]; n++) first += w[n];
    for (let n = start[b + 1]; n < start[b + 2]; n++) second += w[n];
    kase += (first + second) ** 2;
    caseModality += first * first + second * second;
  }

  const error = sumOfSquares(w);
  let paired = 0;
  for (let p = 0; p < pairing.first.length; p++) paired += w[pairing.first[p]] * w[pairing.second[p]];
  return expectationOf(error, {
    reader,
    case: kase,
    modality: sum(byColumn.subarray(0, J)) ** 2,
    "reader:case": error + 2 * paired,
    "reader:modality": sumOfSquares(byColumn),
    "case:modality": caseModality
  });
}

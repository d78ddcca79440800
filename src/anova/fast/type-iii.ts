import {floats, integers} from "../../math/arrays.js";
import {centred, centredInBlocks, concatenate} from "../../math/vectors.js";
import {pairedDifferences} from "../../study/pairing.js";
import {gather} from "../../study/subsets.js";
import type {ReferenceLevels} from "../reference-levels.js";
import {expectationOf, type Regression} from "../regressions.js";
import {AdditiveFit} from "./additive-fit.js";
import type {ThreeWayLayout} from "./layout.js";
import type {TwoWay} from "./two-way.js";

/**
 * The treatment-coded full model without the reader columns, or without the case columns.
 *
 * The full model is a(j, k) in the reference modality and a(j, k) + b(j) + c(k) in the other. Deleting the reader
 * columns gives all cells of the reference case one a; deleting the case columns does so for the reference reader.
 * In that slice the reference modality's scores then have one mean, and the other modality's scores take the place
 * of the slice's paired differences in the additive fit of b and c. A score has half the variance of a difference,
 * so it enters that fit twice.
 */
export function withoutMainEffect(
  layout: ThreeWayLayout,
  effect: "reader" | "case",
  reference: ReferenceLevels
): Regression {
  const {design, pairing} = layout;
  const {readers, cases, reader} = design;
  const [baseOf, otherOf] = reference.modality ? [pairing.second, pairing.first] : [pairing.first, pairing.second];
  const inSlice = (j: number, k: number): boolean =>
    effect === "reader" ? k === reference.case : j === reference.reader;

  // Entry e of the additive fit is score[plus[e]], less score[minus[e]] if it is a difference.
  const most = baseOf.length + 2 * (effect === "reader" ? readers : cases);
  const [plus, minus, column] = [integers(most), integers(most), integers(most)];
  const start = integers(cases + 1);
  const base: number[] = [];
  const twice: [kase: number, reader: number][] = [];
  let size = 0;

  function enter(n: number, less: number): void {
    plus[size] = n;
    minus[size] = less;
    column[size++] = reader[n];
  }

  for (let k = 0; k < cases; k++) {
    for (let p = pairing.design.start[k]; p < pairing.design.start[k + 1]; p++) {
      if (!inSlice(pairing.design.reader[p], k)) enter(otherOf[p], baseOf[p]);
    }
    for (let i = 0; i < 2 && inSlice(reference.reader, k); i++) {
      for (let n = design.start[2 * k + i]; n < design.start[2 * k + i + 1]; n++) {
        if (!inSlice(reader[n], k)) continue;
        if (i === reference.modality) base.push(n);
        else {
          enter(n, -1);
          enter(n, -1);
          twice.push([k, reader[n]]);
        }
      }
    }
    start[k + 1] = size;
  }

  const fit = new AdditiveFit({start, column: column.subarray(0, size), columns: readers});
  const baseDf = Math.max(base.length - 1, 0);
  // Apart from columns of the model, the effect's columns mark single scores of the slice; so do its interactions'.
  const trace = twice.reduce((total, [k, j]) => total + 1 - 2 * fit.leverage(k, j), baseDf);
  const traces =
    effect === "reader"
      ? {reader: trace, "reader:case": trace, "reader:modality": trace}
      : {case: trace, "reader:case": trace, "case:modality": trace};
  return {
    expectation: expectationOf(fit.df - twice.length + baseDf, traces),
    residuals(y) {
      const entries = floats(size);
      for (let e = 0; e < size; e++) entries[e] = (y[plus[e]] - (minus[e] < 0 ? 0 : y[minus[e]])) * Math.SQRT1_2;
      return concatenate(fit.residuals(entries, entries), centred(gather(y, base)));
    }
  };
}

/**
 * The treatment-coded full model without the modality column: the fitted difference of the reference reader on the
 * reference case is held at zero. That binds only if paired readings connect the two.
 */
export function withoutModality(
  {pairing}: ThreeWayLayout,
  differences: TwoWay,
  reference: ReferenceLevels
): Regression {
  const fit = differences.additive();
  const {start, column} = fit.blocks;
  const [from, to] = [start[reference.case], start[reference.case + 1]];
  const binds = to > from && fit.group[column[from]] === fit.group[reference.reader];
  const precision = binds ? 1 / fit.leverage(reference.case, reference.reader) : 0;
  const traces = {modality: precision / 2, "reader:modality": precision, "case:modality": precision};
  return {
    expectation: expectationOf(fit.df + (binds ? 1 : 0), traces),
    residuals(y) {
      const d = pairedDifferences(pairing, y, Math.SQRT1_2);
      const effects = fit.columnEffects(centredInBlocks(d, start));
      let fitted = effects[reference.reader];
      for (let p = from; p < to; p++) fitted += (d[p] - effects[column[p]]) / (to - from);
      return concatenate(fit.residuals(d), Float64Array.of(fitted * Math.sqrt(precision)));
    }
  };
}

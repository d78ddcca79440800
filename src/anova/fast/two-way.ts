import {once} from "../../math/once.js";
import {centred, centredInBlocks, centredInLevels} from "../../math/vectors.js";
import type {Design} from "../../study/design.js";
import {caseCounts, countPresent, readerCounts} from "../../study/margins.js";
import {expectationOf, regressionsOf, type Regressions} from "../regressions.js";
import {AdditiveFit} from "./additive-fit.js";

export interface TwoWay extends Regressions {
  /** The fit of model R,C. */
  additive(): AdditiveFit;
}

/** N − Σn²/N: the paper's N₁R or N₁C, from the counts of the readers or of the cases. */
export function betweenGroupsTrace(counts: Int32Array, N: number): number {
  let squares = 0;
  for (let i = 0; i < counts.length; i++) squares += counts[i] * counts[i];
  return N > 0 ? N - squares / N : 0;
}

/** The four regressions of Table 3 on a one-modality design, by the fast route. */
export function twoWay(design: Design): TwoWay {
  const {start, reader, readers} = design;
  const N = reader.length;
  const byReader = once(() => readerCounts(design));
  const byCase = once(() => caseCounts(design));
  const additive = once(() => new AdditiveFit({start, column: reader, columns: readers}));
  const regressions = regressionsOf(design, (model) => {
    switch (model.name) {
      case "1": {
        const traces = {reader: betweenGroupsTrace(byReader(), N), case: betweenGroupsTrace(byCase(), N)};
        return {expectation: expectationOf(Math.max(N - 1, 0), traces), residuals: centred};
      }
      case "R": {
        const df = N - countPresent(byReader());
        return {
          expectation: expectationOf(df, {case: df}),
          residuals: (y, scratch) => centredInLevels(y, reader, byReader(), scratch)
        };
      }
      case "C": {
        const df = N - countPresent(byCase());
        return {
          expectation: expectationOf(df, {reader: df}),
          residuals: (y, scratch) => centredInBlocks(y, start, scratch)
        };
      }
      case "R,C":
        return {expectation: expectationOf(additive().df), residuals: (y, scratch) => additive().residuals(y, scratch)};
      default:
        throw new RangeError(`A two-way design has no model ${model.name}.`);
    }
  });
  return {design, of: regressions.of, fit: regressions.fit, additive};
}

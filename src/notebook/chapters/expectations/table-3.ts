import {evaluate} from "../../../anova/moments.js";
import {errorDf, type Counts} from "../counts.js";
import type {TwoWayComponents} from "../two-way.js";

/** Table 3's last column: the coefficients of the components in the expectation of each of FOUR_MODELS' RSS. */
export function table3(counts: Counts): TwoWayComponents[] {
  const {N, J, K, N1R, N1C} = counts;
  return [
    {reader: N1R, case: N1C, error: Math.max(N - 1, 0)},
    {reader: 0, case: N - J, error: N - J},
    {reader: N - K, case: 0, error: N - K},
    {reader: 0, case: 0, error: errorDf(counts)}
  ];
}

/** The expectation of each of FOUR_MODELS' RSS when the components are known. */
export function expectedRssOf(counts: Counts, components: TwoWayComponents): number[] {
  return table3(counts).map((row) => evaluate(row, components));
}

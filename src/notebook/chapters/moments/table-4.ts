import {modelOf, type Model} from "../../../anova/model.js";
import {combine, evaluate} from "../../../anova/moments.js";
import type {Rss} from "../../../anova/regressions.js";
import {errorDf, type Counts} from "../counts.js";

/** The four regressions, in the order of Table 3's rows and Table 4's columns. */
export const FOUR_MODELS: readonly Model[] = [
  modelOf([]),
  modelOf(["reader"]),
  modelOf(["case"]),
  modelOf(["reader", "case"])
];

/** In a two-way model Type III is Type II, and Type I with modality first is Type I with reader first. */
export const TWO_WAY_METHODS = ["I-reader", "I-case", "II"] as const;
export type TwoWayMethod = (typeof TWO_WAY_METHODS)[number];

/** Table 4's rows: three components, and their sum V. */
export const ESTIMATES = ["reader", "case", "error", "variance"] as const;
export type Estimated = (typeof ESTIMATES)[number];

/** A closed form, in TeX and as a function. ν is the error df, N − J − K + G. */
export interface Coefficient {
  readonly tex: string;
  value(counts: Counts, nu: number): number;
}

const form = (tex: string, value: Coefficient["value"]): Coefficient => ({tex, value});
const ZERO = form("0", () => 0);
const PER_NU = form("\\frac{1}{\\nu}", (_, nu) => 1 / nu);
const LESS_PER_NU = form("-\\frac{1}{\\nu}", (_, nu) => -1 / nu);
const WITHIN_READERS = form("\\frac{1}{N-J}", ({N, J}) => 1 / (N - J));
const WITHIN_CASES = form("\\frac{1}{N-K}", ({N, K}) => 1 / (N - K));
const PER_N1R = form("\\frac{1}{N_{1R}}", ({N1R}) => 1 / N1R);
const PER_N1C = form("\\frac{1}{N_{1C}}", ({N1C}) => 1 / N1C);
const REST_READER = form("\\frac{N_{1C}-N+1}{\\nu N_{1R}}", ({N, N1R, N1C}, nu) => (N1C - N + 1) / (nu * N1R));
const REST_CASE = form("\\frac{N_{1R}-N+1}{\\nu N_{1C}}", ({N, N1R, N1C}, nu) => (N1R - N + 1) / (nu * N1C));

const READER_LAST = [ZERO, ZERO, WITHIN_CASES, LESS_PER_NU];
const CASE_LAST = [ZERO, WITHIN_READERS, ZERO, LESS_PER_NU];
const ERROR = [ZERO, ZERO, ZERO, PER_NU];

/**
 * The paper's Table 4: the coefficient of each of FOUR_MODELS' RSS in each estimate. It holds for any number of
 * groups, and has the RSS(C) entry of case-first V as the sum of the three above it, which the printed one is not.
 */
export const TABLE_4: Readonly<Record<TwoWayMethod, Record<Estimated, readonly Coefficient[]>>> = {
  "I-reader": {
    reader: [
      PER_N1R,
      form("-\\frac{N_{1C}}{(N-J)N_{1R}}", ({N, J, N1R, N1C}) => -N1C / ((N - J) * N1R)),
      ZERO,
      REST_READER
    ],
    case: CASE_LAST,
    error: ERROR,
    variance: [
      PER_N1R,
      form("\\frac{N_{1R}-N_{1C}}{(N-J)N_{1R}}", ({N, J, N1R, N1C}) => (N1R - N1C) / ((N - J) * N1R)),
      ZERO,
      REST_READER
    ]
  },
  "I-case": {
    reader: READER_LAST,
    case: [
      PER_N1C,
      ZERO,
      form("-\\frac{N_{1R}}{(N-K)N_{1C}}", ({N, K, N1R, N1C}) => -N1R / ((N - K) * N1C)),
      REST_CASE
    ],
    error: ERROR,
    variance: [
      PER_N1C,
      ZERO,
      form("\\frac{N_{1C}-N_{1R}}{(N-K)N_{1C}}", ({N, K, N1R, N1C}) => (N1C - N1R) / ((N - K) * N1C)),
      REST_CASE
    ]
  },
  II: {reader: READER_LAST, case: CASE_LAST, error: ERROR, variance: [ZERO, WITHIN_READERS, WITHIN_CASES, LESS_PER_NU]}
};

/**
 * A row of Table 4 in numbers; null if there is no error df. With `{...counts, G: 1}` it is the paper's formula.
 *
 * @example
 * const weights = coefficientsOf(countsOf(design), "I-reader", "variance"); // Equation 4
 */
export function coefficientsOf(counts: Counts, method: TwoWayMethod, estimate: Estimated): number[] | null {
  const nu = errorDf(counts);
  return nu > 0 ? TABLE_4[method][estimate].map(({value}) => value(counts, nu)) : null;
}

/** An estimate by Table 4's closed form; null if there is no error df. */
export function closedForm(counts: Counts, rss: Rss, method: TwoWayMethod, estimate: Estimated): number | null {
  const coefficients = coefficientsOf(counts, method, estimate);
  return coefficients && combine(coefficients, FOUR_MODELS.map(rss));
}

export type TwoWayComponents = Readonly<Record<"reader" | "case" | "error", number>>;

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

/** The calculations of the chapter on the method of moments: the paper's Table 4. */
import type {SmallStudy} from "../small-study/small-study.js";
import {table3InR} from "./expectations.js";
import {errorDf, type Counts} from "./shared/counts.js";
import {DIFFERENCES_IN_R, gridsInR, remlInR, rScript} from "./shared/r-script.js";
import {pairedIn, TWO_WAY_SOURCES, twoWayColumns, type TwoWayMethod} from "./shared/two-way.js";

/** Table 4's rows: three components, and their sum V. */
export const ESTIMATES = ["reader", "case", "error", "variance"] as const;
export type Estimated = (typeof ESTIMATES)[number];

/** A closed form, in TeX and as a function. ν is the error df, N − J − K + G. */
interface Coefficient {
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
 * connected groups. One entry is corrected: that of RSS(C) in V with the case first, which the paper misprints.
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

/** The paper's Table 4, the components and the WRBM limits, for a study in which the method gives limits. */
export function rOfTable4(study: SmallStudy, method: TwoWayMethod): string {
  const paired = pairedIn(study);
  const {components} = twoWayColumns(paired, method);
  const {variance, limits} = paired.estimate(method);
  const solving = {
    code: `drops <- rbind(reader = c(${method === "I-reader" ? "1, -1, 0, 0" : "0, 0, 1, -1"}),
               case = c(${method === "I-case" ? "1, 0, -1, 0" : "0, 1, 0, -1"}),
               error = c(0, 0, 0, 1))
table4 <- solve(drops %*% table3) %*% drops
components <- drop(table4 %*% rss)
V <- sum(components)
limits <- mean(d$value) + c(-1, 1) * qnorm(0.975) * sqrt(V)`,
    results: {
      table4: TWO_WAY_SOURCES.map((source) => coefficientsOf(paired.counts, method, source)!),
      components: TWO_WAY_SOURCES.map((source) => components[source]!),
      V: variance!,
      limits: limits!
    }
  };
  return rScript(gridsInR(paired.readings), DIFFERENCES_IN_R, {code: table3InR(paired).code}, solving, remlInR(paired));
}

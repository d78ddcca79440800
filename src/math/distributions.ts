import jStat from "jstat";

export function normalCdf(x: number): number {
  return jStat.normal.cdf(x, 0, 1);
}

export function normalQuantile(p: number): number {
  return jStat.normal.inv(p, 0, 1);
}

/** The distribution function of F. */
export function fisherCdf(x: number, numeratorDf: number, denominatorDf: number): number {
  return jStat.centralF.cdf(x, numeratorDf, denominatorDf);
}

let last = {level: 0, z: 0};

/** The z for which ±z holds the share `level` of a standard normal: 1.959964 at 0.95. */
export function multiplier(level: number): number {
  if (level !== last.level) last = {level, z: -normalQuantile((1 - level) / 2)};
  return last.z;
}

type Quantile = (p: number, df: number) => number;

/** Quantiles are found by iteration, and simulations ask for the same few again and again. */
function remembered(quantile: Quantile): Quantile {
  const known = new Map<number, Map<number, number>>();
  let count = 0;
  return (p, df) => {
    let value = known.get(p)?.get(df);
    if (value !== undefined) return value;
    if (++count % 10_000 === 0) known.clear();
    value = quantile(p, df);
    known.set(p, (known.get(p) ?? new Map()).set(df, value));
    return value;
  };
}

export const studentQuantile = remembered((p, df) => jStat.studentt.inv(p, df));

/** Past this, the series behind the exact chi-squared quantile is slow, and Wilson and Hilferty's cube is as good. */
const MANY_DF = 10_000;

export const chiSquaredQuantile = remembered((p, df) => {
  if (df <= MANY_DF) return jStat.chisquare.inv(p, df);
  const spread = 2 / (9 * df);
  return df * (1 - spread + normalQuantile(p) * Math.sqrt(spread)) ** 3;
});

export function betaQuantile(p: number, a: number, b: number): number {
  return jStat.beta.inv(p, a, b);
}

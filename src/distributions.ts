import jStat from "jstat";

export function normalCdf(x: number): number {
  return jStat.normal.cdf(x, 0, 1);
}

export function normalQuantile(p: number): number {
  return jStat.normal.inv(p, 0, 1);
}

/** The z for which ±z holds the share `level` of a standard normal: 1.959964 at 0.95. */
export function multiplier(level: number): number {
  return -normalQuantile((1 - level) / 2);
}

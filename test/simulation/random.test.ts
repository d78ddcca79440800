import {mean, range} from "d3";
import jStat from "jstat";
import {describe, expect, it} from "vitest";
import {Random} from "../../src/simulation/random.js";
import {Xoshiro} from "../../src/simulation/xoshiro.js";

/** The p-value of Pearson's test that the values are uniform between 0 and 1. */
function uniformity(values, bins = 200) {
  const counts = new Array(bins).fill(0);
  for (const value of values) counts[Math.min(bins - 1, Math.floor(value * bins))]++;
  const expected = values.length / bins;
  const statistic = counts.reduce((sum, count) => sum + (count - expected) ** 2 / expected, 0);
  return 1 - jStat.chisquare.cdf(statistic, bins - 1);
}

describe("Random", () => {
  it("steps as the reference xoshiro128** does", () => {
    const generator = new Xoshiro([1, 2, 3, 4]);
    expect(range(6).map(() => generator.bits() >>> 0)).toEqual([11520, 0, 5927040, 70819200, 2031721883, 1637235492]);
  });

  it("repeats a stream, and tells seeds from streams", () => {
    const first = (seed, stream) => new Random(seed, stream).uniform();
    expect(first(1, 2)).toBe(first(1, 2));
    expect(new Set([first(1, 2), first(2, 1), first(1, 3), first(2 ** 32 + 1, 2), first(-1, 2)]).size).toBe(5);
  });

  it("starts neighbouring streams at unrelated places", () => {
    const firsts = range(50_000).map((stream) => new Random(1, stream).uniform());
    expect(uniformity(firsts)).toBeGreaterThan(1e-4);
    expect(uniformity(firsts.slice(1).map((u, i) => (u - firsts[i] + 1) % 1))).toBeGreaterThan(1e-4);
  });

  it("draws normals with the right body and tails", () => {
    const random = new Random(1);
    const draws = Float64Array.from({length: 1e6}, () => random.normal());
    expect(uniformity(draws.subarray(0, 2e5).map((z) => jStat.normal.cdf(z, 0, 1)))).toBeGreaterThan(1e-4);
    expect(Math.abs(mean(draws, (z) => z * z) - 1)).toBeLessThan(4 * Math.sqrt(2 / 1e6));
    for (const edge of [3, 3.5, 4]) {
      const expected = 2e6 * jStat.normal.cdf(-edge, 0, 1);
      expect(Math.abs(draws.filter((z) => Math.abs(z) > edge).length - expected)).toBeLessThan(4 * Math.sqrt(expected));
    }
  });

  it.each([0.4, 1, 3, 21])("draws gammas of shape %s", (shape) => {
    const random = new Random(1);
    expect(uniformity(range(30_000).map(() => jStat.gamma.cdf(random.gamma(shape), shape, 1)))).toBeGreaterThan(1e-4);
  });

  it("shuffles into every order equally often", () => {
    const random = new Random(1);
    const orders = ["012", "021", "102", "120", "201", "210"];
    const places = range(12_000).map(() => (orders.indexOf(random.shuffle([0, 1, 2]).join("")) + 0.5) / 6);
    expect(uniformity(places, 6)).toBeGreaterThan(1e-4);
  });
});

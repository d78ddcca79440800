import {extent, mean, range, sum} from "d3";
import {describe, expect, it} from "vitest";
import {generateDesign} from "../../src/simulation/designs.js";
import {Random} from "../../src/simulation/random.js";
import {forEachReading} from "../../src/study/design.js";

/** grid[modality][reader][case] is 1 where there is a reading. */
function gridOf(settings, stream = 0) {
  const grid = range(2).map(() => range(settings.readers).map(() => new Array(settings.cases).fill(0)));
  forEachReading(generateDesign(settings, new Random(1, stream)), (j, k, i) => grid[i][j][k]++);
  return grid;
}

const sizes = range(60).map((stream) => {
  const random = new Random(2, stream);
  return {readers: 1 + random.integer(12), cases: 1 + random.integer(40), missing: random.integer(11) / 10};
});
const kept = (cells, missing) => cells - Math.round(cells * missing);
const spread = (values) => extent(values)[1] - extent(values)[0];

describe("generateDesign", () => {
  it("crossed holds every reading", () => {
    for (const size of sizes) expect(new Set(gridOf({...size, design: "crossed"}).flat(2))).toEqual(new Set([1]));
  });

  it.each(["random-workload", "paired", "equal-workload"])("%s loses the missing share in each modality", (design) => {
    for (const size of sizes) {
      for (const modality of gridOf({...size, design})) {
        expect(sum(modality.flat())).toBe(kept(size.readers * size.cases, size.missing));
      }
    }
  });

  it.each(["paired", "equal-workload"])("%s is the same in both modalities", (design) => {
    for (const size of sizes) {
      const [first, second] = gridOf({...size, design});
      expect(first).toEqual(second);
    }
  });

  it("equal-workload is as even as the counts allow, over readers and over cases", () => {
    for (const size of sizes) {
      const [grid] = gridOf({...size, design: "equal-workload"});
      expect(spread(grid.map((row) => sum(row)))).toBeLessThanOrEqual(1);
      expect(spread(range(size.cases).map((k) => sum(grid, (row) => row[k])))).toBeLessThanOrEqual(1);
    }
  });

  it("batches gives a reader all of a batch or none, a short last batch included", () => {
    for (const size of sizes) {
      for (const grid of gridOf({...size, design: "batches", batchSize: 7})) {
        for (const row of grid) expect(row).toEqual(row.map((_, k) => row[k - (k % 7)]));
        const batches = sum(grid, (row) => sum(row.filter((_, k) => k % 7 === 0)));
        expect(batches).toBe(kept(size.readers * Math.ceil(size.cases / 7), size.missing));
      }
    }
  });

  it.each(["random-workload", "batches"])("%s drops any cell alike, independently in each modality", (design) => {
    const grids = range(2000).map((stream) => gridOf({design, readers: 5, cases: 20, missing: 0.4}, stream));
    const tolerance = (4 * 0.5) / Math.sqrt(grids.length);
    for (const [j, k] of [
      [0, 0],
      [4, 19]
    ]) {
      expect(Math.abs(mean(grids, (grid) => grid[0][j][k]) - 0.6)).toBeLessThan(tolerance);
      expect(Math.abs(mean(grids, (grid) => grid[0][j][k] * grid[1][j][k]) - 0.36)).toBeLessThan(tolerance);
    }
  });
});

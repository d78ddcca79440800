import {expect, it} from "vitest";
import {timing} from "../../../../src/notebook/chapters/timing.js";
import {finish} from "../../../../src/simulation/work.js";

it("takes each type by both routes to one variance, and keeps the dense route off larger studies", () => {
  const rows = finish(timing({readers: 6, cases: [10, 200], denseCases: 10, milliseconds: 0}));
  expect(rows.map(({readings, method}) => `${readings} ${method}`)).toEqual(
    [80, 1440].flatMap((readings) => ["I-reader", "II", "III"].map((method) => `${readings} ${method}`))
  );
  for (const row of rows.slice(0, 3)) {
    expect(Math.min(row.fast, row.dense, row.fastVariance)).toBeGreaterThan(0);
    expect(row.denseVariance).toBeCloseTo(row.fastVariance, 9);
  }
  for (const row of rows.slice(3)) expect(row).toMatchObject({dense: null, fast: expect.any(Number)});
});

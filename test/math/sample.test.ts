import {range, rollups} from "d3";
import {expect, test} from "vitest";
import {samplePlace, sampling} from "../../src/math/sample.js";

test("up to the limit, the sample is everything", () => {
  expect(range(7).filter(sampling(7, 7))).toEqual(range(7));
  expect(range(7).map((i) => samplePlace(i, 7, 500))).toEqual(range(7));
});

test.each([2, 3, 10, 25])("with %i readers in turn on each case, every reader has an equal share", (readers) => {
  const places = range(6000 * readers).filter(sampling(6000 * readers, 3000));
  expect(places).toEqual(range(3000).map((i) => samplePlace(i, 6000 * readers, 3000)));
  const counts = rollups(
    places,
    ({length}) => length,
    (place) => place % readers
  );
  expect(counts).toHaveLength(readers);
  for (const [, count] of counts) expect(Math.abs(count - 3000 / readers)).toBeLessThan(10);
});

import {expect, test} from "vitest";
import {floats, integers} from "../../src/math/arrays.js";

test("arrays start at zero and never overlap, across slabs and at every size", () => {
  const arrays = Array.from({length: 3000}, (_, i) => {
    const values = (i % 2 ? floats : integers)(i % 5 ? (i * 37) % 2500 : 0);
    expect(values.some(Boolean)).toBe(false);
    return values.fill(i + 1);
  });
  expect(arrays.every((values, i) => values.every((value) => value === i + 1))).toBe(true);
});

import {expect, test} from "vitest";
import {Recent} from "../../src/math/recent.js";

test("a value is made once, and the one longest unused is dropped", () => {
  const kept = new Recent(2);
  expect([..."abac"].map((key, turn) => kept.of(key, () => turn))).toEqual([0, 1, 0, 3]);
  expect([..."abc"].map((key) => kept.has(key))).toEqual([true, false, true]);
});

import {expect} from "vitest";

/** Equal within a tolerance that is relative, or absolute below `floor`. Walks the arrays and objects of `expected`. */
export function expectClose(actual, expected, tolerance = 1e-8, floor = 1, where = "value") {
  if (typeof expected === "number" && typeof actual === "number") {
    const allowed = tolerance * Math.max(floor, Math.abs(expected));
    if (!(Math.abs(actual - expected) <= allowed))
      expect.fail(`${where}: ${actual} is not within ${allowed} of ${expected}`);
  } else if (expected && typeof expected === "object" && actual) {
    if (Array.isArray(expected)) expect(actual.length, `${where}.length`).toBe(expected.length);
    for (const key of Object.keys(expected))
      expectClose(actual[key], expected[key], tolerance, floor, `${where}.${key}`);
  } else if (actual !== expected) expect.fail(`${where}: ${actual} is not ${expected}`);
}

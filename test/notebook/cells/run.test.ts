import {expect, test} from "vitest";
import {Blocked, runCell} from "../../../src/notebook/cells/run.js";
import {agrees} from "../../../src/notebook/cells/values.js";

const CELL = {name: "mine", inputs: {}, outputs: ["x"], shipped: () => ({x: 1}), edit: null};
const edited = (run) => runCell({...CELL, edit: {inputs: {}, run}});

test("an edit takes the shipped source's place, with any names that it adds", () => {
  expect(runCell(CELL)).toEqual({state: "shipped", values: {x: 1}, inputs: {}});
  expect(edited(() => ({x: 2, y: 3}))).toEqual({state: "edited", values: {x: 2, y: 3}, inputs: {}});
});

test.for([
  [{y: 1}, "needs x from this cell"],
  [{x: "1"}, "to be a number, and it is text"],
  [{x: 0 / 0}, "x has no value"],
  [{x: undefined}, "x has no value"]
])("an edit that gives %o gives way to the shipped source", ([values, words]) => {
  expect(edited(() => values)).toEqual({state: "failed", message: expect.stringContaining(words), values: {x: 1}});
});

test("a reason blocks a cell and those that depend on it, and so does a value with a hole", () => {
  const {values} = runCell({...CELL, unless: () => "No df."});
  expect(values.x).toEqual(new Blocked("No df."));
  expect(runCell({...CELL, inputs: values, unless: () => "Another."}).blocker).toBe(values.x);
  expect(runCell({...CELL, shipped: () => ({x: [{y: 1 / 0}]})}, true).blocker).toMatchObject({isByEdit: true});
});

test("values agree but for rounding, in all that the engine gives", () => {
  expect(agrees([{a: 0.1 + 0.2, more: 1}], [{a: 0.3, unknown: null}])).toBe(true);
  expect(agrees(new Map([["a", 1]]), {a: 1})).toBe(true);
  const verdicts = [agrees(1.00001, 1), agrees([1, 2], [1]), agrees({}, {a: 0}), agrees("1", 1), agrees(["R"], ["C"])];
  expect(verdicts).not.toContain(true);
});

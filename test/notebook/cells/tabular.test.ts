import * as aq from "arquero";
import {Matrix} from "ml-matrix";
import {expect, test} from "vitest";
import {tabularOf} from "../../../src/notebook/cells/tabular.js";

test.for([
  [[{a: 1}, {b: "x"}], "An array of 2 rows", "0 1", "a b", "1, ,x"],
  [new Map([["R1", 2.5]]), "A map with 1 entry", "R1", "value", "2.5"],
  [new Float64Array([3, 4]), "An array of 2 values", "0 1", "value", "3 4"],
  [new Matrix([[1, 2, 3]]), "A matrix of 1 × 3", "0", "0 1 2", "1,2,3"],
  [aq.table({x: [1, 2], y: [3, 4]}), "A table of 2 rows", "0 1", "x y", "1,3 2,4"]
])("case %# is a table", ([value, ...expected]) => {
  const {kind, rowNames, columnNames, rows} = tabularOf(value);
  expect([kind, ...[rowNames, columnNames, rows].map((list) => list.join(" "))]).toEqual(expected);
});

test("what is nested, mixed, empty or single is no table", () => {
  expect([[[{a: 1}]], [1, [2]], [], 3, null].map(tabularOf)).toEqual(Array(5).fill(null));
});

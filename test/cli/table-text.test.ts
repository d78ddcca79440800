import {expect, test} from "vitest";
import {tableText} from "../../src/cli/table-text.js";

const grid = {
  id: "test",
  caption: "Limits",
  header: ["Comparison", "first", "second"],
  rows: [
    ["玻片", "1.5", "−20.25"],
    ["glass", "10.5", "3"]
  ]
};

test("columns line up, with two cells for a wide character", () => {
  expect(tableText(grid, {}).split("\n")).toEqual([
    "Limits",
    "Comparison  first  second",
    "-------------------------",
    "玻片          1.5  −20.25",
    "glass        10.5       3"
  ]);
});

test("columns that do not fit the terminal follow below, with the rows named again", () => {
  const lines = tableText(grid, {columns: 20}).split("\n");
  expect(Math.max(...lines.map((line) => line.length))).toBeLessThanOrEqual(20);
  expect(lines.filter((line) => line.startsWith("glass"))).toEqual(["glass        10.5", "glass            3"]);
});

test("long names get lines of their own before any column is moved below", () => {
  const name = "Different readers, glass − digital";
  const lines = tableText({...grid, rows: [[name, "10.5", "3"]]}, {columns: 40}).split("\n");
  expect(lines.slice(1)).toEqual(["  first  second", "---------------", name, "   10.5       3"]);
});

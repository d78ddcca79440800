/** Columns that no name calls readers are taken for them only in a plain study of agreement. */
import {expect, test} from "vitest";
import {readStudy} from "../../src/index.js";
import {Random} from "../../src/simulation/random.js";
import {count} from "./random-sheets.js";

/** Sixty cases with an SD of 10. `scoreOf` takes a case's value, a standard normal error and the column's number. */
function sheetOf(names, scoreOf) {
  const random = new Random(1);
  const rows = count(60)
    .map(() => 100 + 10 * random.normal())
    .map((truth, k) => [`c${k}`, names.map((_, j) => scoreOf(truth, random.normal(), j).toFixed(1))]);
  return Buffer.from([["Case", names], ...rows].join("\n"));
}

const named = (stem) => count(6).map((j) => `${stem} ${j + 1}`);

test("unfamiliar columns that agree are taken for readers, and the result says so", async () => {
  const {notes} = await readStudy(sheetOf(named("Xul"), (truth, error) => truth + 6 * error));
  expect(notes[0]).toContain('assumed that "Xul 1" to "Xul 6" are readers');
});

test.for([
  ["are not on one scale", (truth, error, j) => (j === 5 ? 100 + (truth - 100) / 6 : truth + 2 * error)],
  ["do not track each other", (truth, error) => truth + 11.5 * error],
  ["leave the cases to explain under half of the variance", (truth, error, j) => truth + 2 * error + (j % 2) * 22]
] as const)("columns that %s are asked about, unless their names say what they are", async ([, scoreOf]) => {
  await expect(readStudy(sheetOf(named("Xul"), scoreOf))).rejects.toThrow("do not agree as they would");
  const {rows, notes} = await readStudy(sheetOf(named("Reader"), scoreOf));
  expect([rows.length, notes.join().includes("assumed")]).toEqual([360, false]);
});

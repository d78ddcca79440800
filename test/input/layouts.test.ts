import {expect, test} from "vitest";
import {outcomeOf} from "./outcome.js";
import {randomKind, SHEET_KINDS} from "./random-kinds.js";
import {randomSheet, SHEET_LAYOUTS} from "./random-sheets.js";

/** `LAYOUT_SEEDS=1001-9000 npx vitest run layouts` tries others, and prints what became of them. */
const OTHERS = process.env.LAYOUT_SEEDS;
const [FIRST, LAST] = (OTHERS ?? "1-300").split("-").map(Number);

test("a reader who is the others' median in the few rows where they differ is still a reader", async () => {
  expect(await outcomeOf(randomSheet(81969))).toBe("right");
});

test("readers who track each other are kept, though a decoy follows some grouping of the rows by chance", async () => {
  expect(["right", "asked"]).toContain(await outcomeOf(randomSheet(100281)));
});

/** The counts are those that the manual gives. Fewer questions would be a gain, but the manual must then say so. */
test.for([
  ["studies in random layouts", randomSheet, SHEET_LAYOUTS, {right: 283, asked: 17}],
  [
    "measures, stages, derived columns and tables that are no study",
    randomKind,
    Object.keys(SHEET_KINDS),
    {right: 174, asked: 126}
  ]
])("%s are never misread", {timeout: 3_600_000}, async ([name, sheetOf, kinds, counts]) => {
  const seeds = {right: [], asked: [], refused: [], misread: []};
  const seen = new Set();
  for (let seed = FIRST; seed <= LAST; seed++) {
    const sheet = sheetOf(seed);
    seen.add(sheet.layout);
    seeds[await outcomeOf(sheet)].push(seed);
  }
  const found = Object.fromEntries(Object.entries(seeds).map(([outcome, {length}]) => [outcome, length]));
  if (OTHERS) console.log(name, found);
  else expect(found).toEqual({...counts, refused: 0, misread: 0});
  expect(seeds.misread).toEqual([]);
  expect(seen).toEqual(new Set(kinds));
});

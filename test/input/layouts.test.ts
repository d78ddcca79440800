import {expect, test} from "vitest";
import {InputError, InputQuestion, readStudy} from "../../src/index.js";
import {fingerprint, randomSheet, SHEET_LAYOUTS} from "./random-sheets.js";

/** `LAYOUT_SEEDS=1001-9000 npx vitest run layouts` tries others. */
const [FIRST, LAST] = (process.env.LAYOUT_SEEDS ?? "1-300").split("-").map(Number);

/** "asked" means that the right reading was among the choices, or among those that they led to. */
async function outcomeOf(files, wanted, options = {}, depth = 0) {
  try {
    return fingerprint((await readStudy(files, options)).rows) === wanted ? "right" : "misread";
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    if (!(error instanceof InputQuestion) || depth > 2) return "refused";
    for (const choice of error.choices) {
      if (["right", "asked"].includes(await outcomeOf(files, wanted, {...options, ...choice.options}, depth + 1)))
        return "asked";
    }
    return "refused";
  }
}

test("random studies in random layouts are never misread, and four in five need no question", async () => {
  const seeds = {right: [], asked: [], refused: [], misread: []};
  const layouts = new Set();
  for (let seed = FIRST; seed <= LAST; seed++) {
    const {layout, files, readings} = randomSheet(seed);
    layouts.add(layout);
    seeds[await outcomeOf(files, fingerprint(readings))].push(seed);
  }
  if (process.env.LAYOUT_SEEDS)
    console.log(
      Object.entries(seeds)
        .map(([outcome, {length}]) => `${length} ${outcome}`)
        .join(", ")
    );
  expect(layouts.size).toBe(SHEET_LAYOUTS.length);
  expect(seeds.misread).toEqual([]);
  expect(seeds.right.length).toBeGreaterThanOrEqual(0.8 * (LAST - FIRST + 1));
  expect(seeds.refused.length).toBeLessThanOrEqual(0.01 * (LAST - FIRST + 1));
}, 3_600_000);

import {expect, test} from "vitest";
import {InputQuestion, readStudy} from "../../src/index.js";
import {Random} from "../../src/simulation/random.js";

const SEEDS = Array.from({length: 100}, (_, seed) => seed);

/** Forty cases, and a column for each name, with the given SD about the truth. */
function sheetOf(scatter, seed, digits = () => 1) {
  const random = new Random(seed);
  const row = (_, k) => {
    const truth = 50 + 15 * random.normal();
    return [`c${k}`, Object.entries(scatter).map(([name, sd]) => (truth + sd * random.normal()).toFixed(digits(name)))];
  };
  return Buffer.from([["Case", ...Object.keys(scatter)], ...Array.from({length: 40}, row)].join("\n"));
}

const flagsOffered = (file, options) =>
  readStudy(file, options).then(
    () => [],
    (error) => (error instanceof InputQuestion ? error.choices.map(({flags}) => flags) : Promise.reject(error))
  );

async function timesOffered(scatter, flag) {
  const offers = await Promise.all(SEEDS.map((seed) => flagsOffered(sheetOf(scatter, seed))));
  return offers.filter((flags) => flags.some((each) => each.includes(flag))).length;
}

test.for([
  {Totuus: 0, ann: 4, bob: 4, cyd: 4},
  {Virtanen: 4, Korhonen: 3, Totuus: 0, Nieminen: 5, Laine: 4}
])("a column with no scatter of its own is offered as the reference: %o", async (scatter) => {
  expect(await timesOffered(scatter, "--reference Totuus")).toBeGreaterThanOrEqual(85);
});

test.for([
  {Virtanen: 4, Korhonen: 4, Nieminen: 4, Laine: 4},
  {Virtanen: 2, Korhonen: 2, Nieminen: 8},
  {Virtanen: 3, Korhonen: 3, Nieminen: 3, Laine: 9},
  {ann: 0, bob: 4, cyd: 4}
])("readers seldom bring that question: %o", async (scatter) => {
  expect(await timesOffered(scatter, "--reference")).toBeLessThanOrEqual(10);
});

test("the only unfamiliar name, rounded unlike the rest, is asked about", async () => {
  const file = sheetOf({Totuus: 4, ann: 4, bob: 4, cyd: 4}, 1, (name) => (name === "Totuus" ? 0 : 1));
  expect((await flagsOffered(file)).at(-1)).toContain("--reference Totuus");
});

test("each answer settles it", async () => {
  const file = sheetOf({Totuus: 0, ann: 4, bob: 4, cyd: 4}, 1);
  const {choices} = await readStudy(file).catch((error) => error);
  const read = await Promise.all(choices.map(({options}) => readStudy(file, options)));
  expect(read.map(({rows, reference}) => [rows.length, reference])).toEqual([
    [120, undefined],
    [160, undefined],
    [120, "Totuus"]
  ]);
  expect(await flagsOffered(file, {reference: "none"})).toEqual([]);
});

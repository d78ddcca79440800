import {readdirSync, readFileSync} from "node:fs";
import {join} from "node:path";
import {strFromU8, strToU8, unzipSync, zipSync} from "fflate";
import {expect, test} from "vitest";
import {InputError, readStudy} from "../../src/index.js";
import {INPUT_LIMITS} from "../../src/input/limits.js";
import {Random} from "../../src/simulation/random.js";
import {read, sheet, workbook} from "./files.js";

const many = (n, item) => Array.from({length: n}, (_, i) => item(i));
const study = sheet([
  ["reader", "case", "score"],
  ["r", "c", 1]
]);

test.for([
  ["columns", () => `${many(200_000, (i) => `c${i}`)}\n${many(200_000, () => 1)}`, "50,000 columns"],
  ["keys", () => JSON.stringify([Object.fromEntries(many(60_000, (i) => [`k${i}`, i]))]), "50,000 columns"],
  ["cells", () => JSON.stringify(many(12_000, (i) => ({[`k${i}`]: 1}))), "125,000,000 cells"],
  ["nested lists", () => "[".repeat(200_000) + "]".repeat(200_000), "100 levels of nesting"],
  ["a nested cell", () => `[{"case": ${'{"a":'.repeat(200_000)}1${"}".repeat(200_000)}}]`, "100 levels of nesting"],
  ["a line", () => "x".repeat(INPUT_LIMITS.lineBytes + 9), "limit of 10 MB"],
  ["sheets", () => workbook(Object.fromEntries(many(2001, (i) => [`s${i}`, study]))), "2,000 sheets"],
  ["files", () => many(2001, (i) => ({name: `${i}`, bytes: new Uint8Array(1)})), "2,000 files"]
] as const)("states the limit on %s", async ([, file, limit]) => {
  await expect(read(file())).rejects.toThrow(limit);
});

test("a column for each of 10,000 cases is read", async () => {
  const row = (name, j) => [name, many(10_000, (k) => ((k * 7919) % 1000) / 10 + j)];
  const {rows} = await read(
    [["Reader", many(10_000, (k) => `Case ${k + 1}`)], ...["ann", "bob", "cyd"].map(row)].join("\n")
  );
  expect([rows.length, rows.at(-1)!.caseID]).toEqual([30_000, "Case 10000"]);
});

const FOLDER = "test/fixtures/sheets";
const FIXTURES = [
  ...readdirSync(FOLDER, {recursive: true, encoding: "utf8"})
    .filter((name) => /\.(csv|xlsx|imrmc|xpt)$/.test(name))
    .sort()
    .map((name) => readFileSync(join(FOLDER, name))),
  Buffer.from(JSON.stringify(many(12, (i) => ({reader: `r${i % 3}`, case: i >> 2, modality: "A", score: i}))))
];
const PIECES = [
  '"',
  ",",
  ";",
  "\n",
  "\t",
  "",
  "-1",
  "1e999",
  "NaN",
  "0",
  "99999999999",
  "__proto__",
  "constructor",
  "Mean",
  "reader",
  "case",
  "score",
  "\0",
  "{",
  "[",
  "<",
  "&#x110000;",
  "%",
  "A1:XFD9999999",
  "é",
  ",,,,,,",
  "BEGIN DATA"
];

function mutatedText(text, random) {
  for (let edits = 1 + random.integer(4); edits > 0; edits--) {
    const [at, length] = [
      random.integer(random.uniform() < 0.3 ? 60 : text.length + 1),
      random.integer(random.uniform() < 0.2 ? 400 : 6)
    ];
    const from = random.integer(text.length + 1);
    const piece = random.uniform() < 0.7 ? PIECES[random.integer(PIECES.length)] : text.slice(from, from + length);
    text = text.slice(0, at) + piece + (random.uniform() < 0.05 ? "" : text.slice(at + length));
  }
  return text;
}

/** A workbook is mostly changed within its parts, and keeps its XML whole, since damage to either is soon noticed. */
function mutated(bytes, random) {
  if (bytes[0] === 0x50 && bytes[1] === 0x4b && random.uniform() < 0.8) {
    const parts = unzipSync(bytes, {filter: ({name}) => !/theme|docProps/.test(name)});
    const name = Object.keys(parts)[random.integer(Object.keys(parts).length)];
    const xml = strFromU8(parts[name]);
    const inPlace = () =>
      xml.replace(/(?<=[">])[^"<>=]+(?=["<])/g, (value) =>
        random.uniform() < 0.03 ? PIECES[random.integer(PIECES.length)].replace(/["<]/, "") : value
      );
    return zipSync(
      {...parts, [name]: strToU8(random.uniform() < 0.7 ? inPlace() : mutatedText(xml, random))},
      {level: 0}
    );
  }
  if (!bytes.includes(0)) return Buffer.from(mutatedText(bytes.toString("latin1"), random), "latin1");
  const copy = Buffer.from(bytes);
  for (let edits = 1 + random.integer(8); edits > 0; edits--) copy[random.integer(copy.length)] = random.integer(256);
  return copy;
}

/** `FUZZ_RUNS=100000 npx vitest run guards` runs for longer. */
test("a damaged file gives rows or an InputError", async () => {
  const outcomes = {rows: 0, refused: 0};
  for (let seed = 1; seed <= Number(process.env.FUZZ_RUNS ?? 800); seed++) {
    const random = new Random(seed, 0);
    const files = many(seed % 10 === 0 ? 2 : 1, (i) => ({
      name: `${"ab"[i]}.csv`,
      bytes: mutated(FIXTURES[seed % FIXTURES.length], random)
    }));
    const outcome = await readStudy(files).catch((error) => error);
    if (outcome instanceof Error && !(outcome instanceof InputError)) throw new Error(`Seed ${seed}`, {cause: outcome});
    const isSound = ({caseID, modalityID, score}) => caseID && modalityID && (score === null || Number.isFinite(score));
    expect(outcome instanceof InputError || outcome.rows.every(isSound), `seed ${seed}`).toBe(true);
    outcomes[outcome instanceof InputError ? "refused" : "rows"]++;
  }
  expect(Math.min(outcomes.rows, outcomes.refused)).toBeGreaterThan(100);
}, 7_200_000);

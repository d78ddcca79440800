import {describe, expect, test} from "vitest";
import {InputQuestion, readStudy} from "../../src/index.js";
import {
  across,
  AGES,
  ALL,
  ASKED,
  at,
  byCase,
  CASES,
  csv,
  GIVEN,
  GLASS,
  long,
  mean,
  MODALITIES,
  READ,
  READERS,
  table
} from "./examples.js";
import {sheet, workbook} from "./files.js";
import {fingerprint} from "./random-sheets.js";

test.for(Object.entries(READ))("reads %s", async ([, [wanted, file]]) => {
  expect(fingerprint((await readStudy(file)).rows)).toBe(fingerprint(wanted));
});

test.for(Object.entries(ASKED))("asks about %s, and every choice can be read", async ([name, [file, ...flags]]) => {
  const question = await readStudy(file, GIVEN[name]).catch((error) => error);
  expect(question).toBeInstanceOf(InputQuestion);
  for (const flag of flags)
    expect(question.choices.map(({flags}, i) => `${i + 1}. ${flags}`).join("\n")).toContain(flag);
  const follow = (options) =>
    readStudy(file, options).catch((next) =>
      next.choices ? readStudy(file, {...options, ...next.choices[0].options}) : Promise.reject(next)
    );
  for (const {options} of question.choices) expect((await follow(options)).rows.length).toBeGreaterThan(0);
});

const answer = async (file, options = {}) => (await readStudy(file, options).catch((error) => error)).choices;

test("an answer on the scores is not followed by a guess at what they stand for", async () => {
  const file = byCase("Case,Xul,Qov,Zib,Kori", (c, k) => [
    c,
    across(c).slice(0, 3),
    7 * mean(across(c)) + 11 * (k % 3)
  ]);
  const [{options}] = await answer(file);
  expect(options.wide).toEqual(["Xul", "Qov", "Zib"]);
  expect((await answer(file, options)).map(({flags}) => flags)).toContain("--layout by-modality");
  // A script that lists the columns itself gets readers, and is told so.
  expect((await readStudy(file, {wide: options.wide})).notes[0]).toContain(
    'assumed that "Xul", "Qov" and "Zib" are readers'
  );
});

test("a column of the case may name the subgroups too", async () => {
  const file = long("Site,Case,reader,modality,score", (r, c, m, x, k) => ["NS"[k % 2], k >> 1, r, m, x]);
  const {rows} = await readStudy(file, {case: ["Site", "Case"], by: "Site"});
  expect(new Set(rows.map(({subgroup}) => subgroup))).toEqual(new Set("NS"));
});

test("a reader's repeat under another name in the rows gets a warning", async () => {
  const {notes} = await readStudy(csv("reader,case,score", "R1,c,1", "R1 repeat,c,2", "R2,c,3"));
  expect(notes.at(-1)).toContain('"R1" and "R1 repeat" count as different readers');
});

test("items are added up, and a total that lacks one is missing", async () => {
  const file = csv("rater,patient,item1,item2", "ann,1,2,3", "bob,1,4,", "ann,2,1,1", "bob,2,0,5");
  expect((await readStudy(file, {layout: "by-item"})).rows.map(({score}) => score)).toEqual([5, null, 2, 5]);
  const twice = csv("rater,patient,q,score", "ann,1,a,2", "ann,1,a,3", "bob,1,b,1");
  await expect(readStudy(twice, {item: "q"})).rejects.toThrow('Row 3 scores the item "a" a second time');
});

test("rows that are matched by position keep their places", async () => {
  const files = Object.entries({ann: "score,note\n1,\n2,\n3,", bob: "Mine\nscore,note\n4,\n\n6,"}).map(
    ([name, text]) => ({
      name,
      bytes: csv(text)
    })
  );
  const {rows} = await readStudy(files, {reader: "file", case: "row-order"});
  expect(rows.filter(({caseID}) => caseID === "3").map(({score}) => score)).toEqual([3, 6]);
  await expect(readStudy(csv("reader,score", "ann,1", "ann,2", "bob,3"), {case: "row-order"})).rejects.toThrow(
    "different numbers of rows"
  );
});

test("each measure may have its own percent signs", async () => {
  const {rows} = await readStudy(csv("reader,case,area,mass", "ann,1,5%,7", "bob,1,6%,8"), {layout: "by-measure"});
  expect(rows.map(({subgroup, score}) => `${subgroup} ${score}`)).toEqual(["area 5", "mass 7", "area 6", "mass 8"]);
});

test("a score that is merged down gets a warning, and an ID none", async () => {
  const xml = sheet([
    ["case", "reader", "score"],
    ...ALL.slice(0, 4).map((r, i) => [i % 2 ? "" : `c${i}`, READERS[i % 2], i === 1 ? "" : r.score])
  ]);
  const merged = `${xml}<mergeCells>${["A2:A3", "A4:A5", "C2:C3"].map((ref) => `<mergeCell ref="${ref}"/>`).join("")}</mergeCells>`;
  expect((await readStudy(workbook({a: merged}))).notes.at(-1)).toContain("A score is merged down over row 3,");
});

test("a reader who gives each case one grade in both modalities is still a reader", async () => {
  const grade = (x) => Math.round(x / 20);
  const rows = CASES.flatMap((c) =>
    MODALITIES.map((m) => [c, m, grade(at("ann", c)), grade(at("bob", c, m)), grade(at("cyd", c, m))])
  );
  expect((await readStudy(csv("case,modality,Okafor,Young,Price", ...rows))).rows).toHaveLength(72);
});

test("a column that could hold the cases is offered, but not a sex", async () => {
  const {rows, notes} = await readStudy(
    long("reader,case,modality,score,Kori,sex", (r, c, m, x, k) => [r, c, m, x, "PQRS"[k % 4], "FM"[k % 2]])
  );
  expect(rows[0].clusterID).toBeUndefined();
  expect(notes).toEqual([expect.stringContaining('4 groups of "Kori"')]);
});

test("a reference stands on each reading of its case, and a wrong name gets the choices", async () => {
  const file = long("reader,case,modality,score,Lab", (r, c, m, x, k, i) => [r, c, m, x, i % 8 ? "" : AGES[k]]);
  const {rows, reference} = await readStudy(file, {reference: "Lab"});
  expect([reference, rows[7]["Lab"], rows[9]["Lab"]]).toEqual(["Lab", AGES[0], AGES[1]]);
  await expect(readStudy(file, {reference: "Lob"})).rejects.toThrow(/"glass".*"ann".*"Lab"/);
});

test("a diagnosis of 0 or 1 is no reference for scores of 0 to 100", async () => {
  const {reference, notes} = await readStudy(
    long("reader,case,modality,score,truth", (r, c, m, x, k) => [r, c, m, x, k % 2])
  );
  expect(reference).toBeUndefined();
  expect(notes.join()).toContain("not on the scale of the scores");
});

test("files with other columns are not passed over", async () => {
  const files = [
    {name: "ann.csv", bytes: csv(...table("glass"))},
    {name: "key.csv", bytes: csv("Case,Age", "c01,50")}
  ];
  await expect(readStudy(files)).rejects.toThrow('"key.csv" has the columns "Case" and "Age"');
});

describe("readers who take turns, each named beside a score", () => {
  const turn = (k, slot) => READERS[(k + slot * (1 + (k >> 3) * 2)) % 4];
  const pairs =
    (slots, cells = (r, x) => [r, x]) =>
    (c, k) => [c, slots.map((s) => cells(turn(k, s), at(turn(k, s), c)))];
  const wanted = (slots, name = String) =>
    GLASS.filter((r) => slots.some((s) => turn(CASES.indexOf(r.caseID), s) === r.readerID)).map((r) => ({
      ...r,
      readerID: name(r.readerID)
    }));
  const read = async (...given) => fingerprint((await readStudy(...given)).rows);

  test("are read, on either side, by name or by number", async () => {
    expect(await read(byCase("Case,Reader,Score,Reader,Score", pairs([0, 1])))).toBe(fingerprint(wanted([0, 1])));
    const after = byCase(
      "Fall,Wert 1,von,Wert 2,von,Wert 3,von",
      pairs([0, 1, 2], (r, x) => [x, r])
    );
    expect(await read(after)).toBe(fingerprint(wanted([0, 1, 2])));
    const number = (r) => `${READERS.indexOf(r) + 1}`;
    const numbered = byCase(
      "Case,Rater A,Size A,Rater B,Size B",
      pairs([0, 1], (r, x) => [number(r), x])
    );
    expect(await read(numbered)).toBe(fingerprint(wanted([0, 1], number)));
  });

  test("are asked about under unfamiliar words", async () => {
    const code = (r) => `${r}ux`;
    const file = byCase(
      "Case,Xa,Qa,Xb,Qb,Xc,Qc",
      pairs([0, 1, 2], (r, x) => [code(r), x])
    );
    const {choices} = await readStudy(file).catch((error) => error);
    expect(await read(file, choices[0].options)).toBe(fingerprint(wanted([0, 1, 2], code)));
    expect((await readStudy(file, {...choices.at(-1).options, layout: "by-reader"})).rows[0].readerID).toBe("Qa");
  });

  test("are matched to their scores by the headings, where there are scores on both sides", async () => {
    const withTruth = (header) => byCase(header, (c, k) => [c, mean(across(c)), pairs([0, 1])(c, k)[1]]);
    expect(await read(withTruth("Case,Truth,Reader,Score 1,Reader,Score 2"))).toBe(fingerprint(wanted([0, 1])));
    await expect(readStudy(withTruth("Case,Xa,Reader,Qa,Reader,Zu"))).rejects.toThrow("scores on both sides");
  });

  test("may leave a turn empty, but not a score without its reader", async () => {
    const withLast = (last) => byCase("Case,Reader,Score,Reader,Score", pairs([0, 1]), last);
    expect((await readStudy(withLast("c13,ann,50,,"))).rows).toHaveLength(25);
    await expect(readStudy(withLast("c13,ann,50,,51"))).rejects.toThrow(/Row 14.*a score has no reader/);
  });

  test("are not confused with a grade beside each reader's score", async () => {
    const graded = (c) => [c, across(c).map((x) => [x, x > 50 ? "high" : "low"])];
    expect(await read(byCase(`Case,${READERS.map((r) => `${r},${r} class`)}`, graded))).toBe(fingerprint(GLASS));
  });
});

import {strFromU8, strToU8, unzipSync, zipSync} from "fflate";
import {expect, test} from "vitest";
import {read, readings, sheet, workbook} from "./files.js";

const HEADER = ["reader", "case", "modality", "score"];
const one = (...row) => workbook({Data: sheet([HEADER, row])});

test("cells are read as they are shown", async () => {
  expect(await readings(one("r", '<c s="2"><v>7</v></c>', "a &amp; &#x1F600;", '<c s="1"><v>0.07</v></c>'))).toEqual([
    [undefined, "007", "a & 😀", 7]
  ]);
});

test("a stored number needs no decimal mark", async () => {
  expect((await read(one("r", 1, "A", 1.234), {decimal: "comma"})).rows[0]).toMatchObject({caseID: "1", score: 1.234});
});

test("a formula gives its saved result", async () => {
  expect((await read(one("r", "c", "A", "<c><f>1+2</f><v>3</v></c>"))).rows[0].score).toBe(3);
});

test.each([
  ['<c t="e"><v>#DIV/0!</v></c>', "#DIV/0!"],
  ['<c s="3"><v>45293</v></c>', "2024-01-02"],
  ["<c><f>1+2</f></c>", "a formula with no saved result"]
])("%s is no score", async (cell, shown) => {
  await expect(read(one("r", "c", "A", cell))).rejects.toThrow(shown);
});

test("a cell merged down several rows names them all", async () => {
  const rows = sheet([HEADER, ["r", "c", "A", 1], ["<c/>", "d", "A", 2], ["s", "c", "A", 3]]);
  const {rows: found} = await read(workbook({Data: `${rows}<mergeCell ref="A2:A3"/>`}));
  expect(found.map(({readerID}) => readerID)).toEqual(["r", "r", "s"]);
});

test("the sheet with scores is found, and another can be chosen", async () => {
  const scores = (score) => sheet([HEADER, ["r", "c", "A", score]]);
  const file = workbook({About: sheet([["Notes"], ["None"]]), Pilot: scores(1), Main: scores(2)});
  const input = await read(file);
  expect(input.rows[0].score).toBe(1);
  expect(input.notes[0].finding).toContain('Sheet "Pilot" was read, not "About" and "Main"');
  for (const name of ["Main", "3"]) expect((await read(file, {sheet: name})).rows[0].score).toBe(2);
  await expect(read(file, {sheet: "Fourth"})).rejects.toThrow('It has "About", "Pilot" and "Main"');
});

test("a workbook that would unpack past the limit is refused unopened", async () => {
  const file = Buffer.from(workbook({Data: sheet([HEADER])}, {"xl/last.xml": [new Uint8Array(1), {level: 0}]}));
  const unpackedSizeOffset = 24;
  file.writeUInt32LE(500e6, file.lastIndexOf("PK\x01\x02") + unpackedSizeOffset);
  await expect(read(file)).rejects.toThrow("unpacks to 501 MB, past the limit of 400 MB");
});

test("other archives and damaged workbooks are refused", async () => {
  await expect(read(zipSync({"content.xml": new Uint8Array(1)}))).rejects.toThrow("not an xlsx workbook");
  await expect(read(one("r", "c", "A", 1).subarray(0, 300))).rejects.toThrow("damaged");
  await expect(read(workbook({Data: "<sheetData><row"}))).rejects.toThrow("damaged");
});

/** The workbook of `one`, with its parts changed. */
const edited = (file, edit) =>
  zipSync(
    Object.fromEntries(
      Object.entries(unzipSync(file))
        .map(([name, bytes]) => edit(name, strFromU8(bytes)))
        .map(([name, text]) => [name, typeof text === "string" ? strToU8(text) : text])
    )
  );
const replaced = (file, from, to) => edited(file, (name, text) => [name, text.replace(from, to)]);

test("parts are found wherever the relationships put them, in UTF-16 too", async () => {
  const moved = edited(one("r", "c", "A", 5), (name, text) => [
    name
      .replace("xl/workbook", "Book/main")
      .replace("xl/_rels/workbook", "Book/_rels/main")
      .replace("0.xml", "a b.xml"),
    Buffer.from(`\ufeff${text.replace("worksheets/0", "../xl/worksheets/a%20b")}`, "utf16le")
  ]);
  const root = strToU8('<R><Relationship Id="a" Type="x/officeDocument" Target="/book/MAIN.xml"/></R>');
  expect((await read(zipSync({...unzipSync(moved), "_rels/.rels": root}))).rows[0].score).toBe(5);
});

test.each([
  ["a Thai date", '<xf numFmtId="14"/></cellXfs>', '<xf numFmtId="71"/></cellXfs>', "2024-01-02"],
  ["a date counted from 1904", "<workbook>", '<workbook><workbookPr date1904="true"/>', "2028-01-03"]
])("%s is no score", async (_, from, to, shown) => {
  await expect(read(replaced(one("r", "c", "A", '<c s="3"><v>45293</v></c>'), from, to))).rejects.toThrow(shown);
});

test("a formula's zero counts, unless its writer calculated nothing", async () => {
  const formulas = (...values) =>
    workbook({Data: sheet([HEADER, ...values.map((x, i) => ["r", i, "A", `<c><f>X1</f><v>${x}</v></c>`])])});
  const stale = (file) => replaced(file, "</workbook>", '<calcPr fullCalcOnLoad="1"/></workbook>');
  for (const file of [formulas(0, 0), stale(formulas(0, 2, 3))]) expect((await read(file)).rows[0].score).toBe(0);
  await expect(read(stale(formulas(0, 0)))).rejects.toThrow("no saved result");
});

test("rows and cells may be stored in any order", async () => {
  const cell = (at, value) => `<c r="${at}" t="${typeof value === "number" ? "n" : "str"}"><v>${value}</v></c>`;
  const rows = [
    ["reader", "case", "score"],
    ["ann", "c1", 1.5],
    ["bob", "c1", 2.5]
  ].map(
    (row, i) =>
      `<row r="${i + 1}">${row
        .map((x, c) => cell("ABC"[c] + (i + 1), x))
        .toReversed()
        .join("")}</row>`
  );
  expect(await readings(workbook({Data: `<sheetData>${rows.toReversed().join("")}</sheetData>`}))).toEqual([
    ["ann", "c1", "all", 1.5],
    ["bob", "c1", "all", 2.5]
  ]);
});

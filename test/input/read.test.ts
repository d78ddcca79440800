import {gzipSync} from "node:zlib";
import {describe, expect, test} from "vitest";
import {inputFlags} from "../../src/input/flags.js";
import {INPUT_LIMITS} from "../../src/input/limits.js";
import {describeSkipped} from "../../src/input/skipped.js";
import {InputError} from "../../src/study/error.js";
import {read, readings, sorted} from "./files.js";

const HEADER = "readerID,caseID,modalityID,score";
const ROWS = [
  ["Šá", "007", "A", 1.5],
  ["Šá", "7", "B", -2],
  ["r2", "007", "B", 30.25]
];
const BODY = ROWS.map((row) => row.join(",")).join("\n");
const CLEAN = `${HEADER}\n${BODY}\n`;
const withScores = (...scores) => [HEADER, ...scores.map((score, i) => `r,c${i},A,"${score}"`)].join("\n");
/** An error's sentences, then its choices, its remedy and its settings as flags. */
const toldOf = ({message, choices = [], remedy = {}, settings = []}) =>
  [message, ...choices.map(({flags}) => flags), ...inputFlags(remedy), ...settings.map((key) => `--${key}`)].join(" ");
const scoresOf = async (file, options = {}) => (await read(file, options)).rows.map(({score}) => score);

describe("reads like the clean file", () => {
  test.each(
    Object.entries({
      clean: CLEAN,
      "a byte-order mark": `\ufeff${CLEAN}`,
      "UTF-16LE": Buffer.from(`\ufeff${CLEAN}`, "utf16le"),
      "UTF-16BE": Buffer.from(`\ufeff${CLEAN}`, "utf16le").swap16(),
      "UTF-16 with no mark": Buffer.from(CLEAN, "utf16le"),
      "Windows-1252": Buffer.from(CLEAN.replaceAll("Š", "\x8a"), "latin1"),
      "decomposed accents": CLEAN.normalize("NFD"),
      CRLF: CLEAN.replaceAll("\n", "\r\n"),
      CR: CLEAN.replaceAll("\n", "\r"),
      "mixed line endings": CLEAN.replace("\n", "\r\n"),
      tabs: CLEAN.replaceAll(",", "\t"),
      "semicolons and decimal commas": CLEAN.replaceAll(",", ";").replaceAll(".", ","),
      "a sep= line": `sep=^\n${CLEAN.replaceAll(",", "^")}`,
      "a title": `Pilot study; readers, cases and scores\nMethod,H&E\n\n${CLEAN}`,
      "empty rows": CLEAN.replaceAll("\n", "\n\n,,,\n"),
      "R's write.csv": `"",${HEADER}\n${ROWS.map((row, i) => `"${i + 1}",${row}`).join("\n")}`,
      "R's write.table": `${HEADER}\n${ROWS.map((row, i) => `"${i + 1}",${row}`).join("\n")}`.replaceAll(",", " "),
      "other case and spaces": ` READER ID ,Case_Id, modality id ,SCORE (mm)\n${BODY}`,
      synonyms: `rater,subject,method,value\n${BODY}`,
      "more synonyms": `observer,patient,platform,rating\n${BODY}`,
      "spaces around cells": CLEAN.replaceAll(",", " , "),
      "spaces before quotes": CLEAN.replace(/,(\w+)/g, ', "$1"').replace(/"(\.\d+)/g, '$1"'),
      "a trailing separator": CLEAN.replace(/(\d)\n/g, "$1,\n"),
      "missing scores": CLEAN + ["NA", "N/A", ".", "NULL", "#N/A", "", "na"].map((m, i) => `r3,${i},A,${m}`).join("\n"),
      "percent signs": CLEAN.replace(/(\d)\n/g, "$1 %\n"),
      "a Unicode minus": CLEAN.replace("-", "−"),
      "two files joined": `${CLEAN}${HEADER}\n`,
      iMRMC: `A study, with "notes\nN0: 1\n\nBEGIN DATA:\ntruth,007,truth,1\n${BODY}`,
      JSON: JSON.stringify(ROWS.map(([reader, kase, modality, score]) => ({reader, case: kase, modality, score}))),
      "Python's NaN": JSON.stringify(
        [...ROWS, ["NaN", "c", "A", null]].map(([reader, item, method, y]) => ({reader, item, method, y}))
      ).replace("null", "NaN"),
      "a row of units": `${HEADER}\n,,,mm\n${BODY}`,
      "JSON lines": ROWS.map(([rater, item, method, y]) => JSON.stringify({rater, item, method, y})).join("\n")
    })
  )("%s", async (_, file) => expect(await readings(file)).toEqual(sorted(ROWS)));
});

describe("wide layouts", () => {
  const crossed = sorted([
    ["r1", "c1", "A", 1],
    ["r1", "c1", "B", 2],
    ["r2", "c1", "A", 3],
    ["r2", "c1", "B", 4]
  ]);

  test.each([
    "case,r1_A,r1_B,r2_A,r2_B\nc1,1,2,3,4",
    "case,A.r1,B.r1,A.r2,B.r2\nc1,1,2,3,4",
    "case,r1 (A),r1 (B),r2 (A),r2 (B)\nc1,1,2,3,4",
    "case,modality,r1,r2\nc1,A,1,3\nc1,B,2,4",
    "reader,case,A,B\nr1,c1,1,2\nr2,c1,3,4",
    ",reader,case,score.A,score.B,notes\n1,r1,c1,1,2,fine\n2,r2,c1,3,4,"
  ])("%j", async (file) => expect(await readings(file)).toEqual(crossed));

  test("a column for each reader is one modality; totals are neither readers nor cases", async () => {
    const file = "case,Ann Lee,Bo Lee,Mean\nc1,1,3,2\nc2,,4,4\nAverage,1,3.5,3";
    expect(await readings(file)).toEqual([
      ["Ann Lee", "c1", "all", 1],
      ["Bo Lee", "c1", "all", 3],
      ["Bo Lee", "c2", "all", 4]
    ]);
    const {notes, skipped} = await read(file);
    expect(notes[0].finding).toContain('Columns not read: "Mean"');
    expect(skipped).toEqual({summary: [4]});
  });

  test("asks which half of a name is the reader", async () => {
    const file = "case,x_p,x_q,y_p,y_q\nc1,1,2,3,4";
    expect(await read(file).catch(toldOf)).toMatch(/--layout by-reader-modality.*--layout by-modality-reader/s);
    expect((await readings(file, {layout: "by-modality-reader"}))[0]).toEqual(["p", "c1", "x", 1]);
  });

  test("a faulty cell is refused, and its reader is not dropped", async () => {
    await expect(read("case,r1,r2\nc1,1,<5\nc2,2,3")).rejects.toThrow('Row 2, column "r2": "<5"');
  });

  test("--wide chooses the columns", async () => {
    expect(await scoresOf("case,r1,r2,weight\nc1,1,2,70", {wide: ["r1", "R2"]})).toEqual([1, 2]);
  });
});

describe("numbers", () => {
  test.each([
    [["1,234", "2,5"], {}, [1.234, 2.5]],
    [["1,234", "2,000.5"], {}, [1234, 2000.5]],
    [["1.234", "2.000,5"], {}, [1234, 2000.5]],
    [["1 234,5", "1e-2", "+,5"], {}, [1234.5, 0.01, 0.5]],
    [["1,234", "7"], {decimal: "point"}, [1234, 7]],
    [["1,234", "7"], {decimal: "comma"}, [1.234, 7]],
    [["<5", "-99", "7"], {missingValue: ["<5", "-99"]}, [null, null, 7]]
  ])("%j with %j", async (texts, options, values) => {
    expect(await scoresOf(withScores(...texts), options)).toEqual(values);
  });
});

describe("refuses, with the row, the cause and the cure", () => {
  test.each([
    [withScores(7, "1,234"), /Row 3, column "score": "1,234" could be 1234 or 1.234.*--decimal/],
    [withScores("2.5", "1,234"), /Row 3.*could be 1234 or 1.234/],
    [withScores("2,5", "1.234"), /Row 3.*could be 1.234 or 1234/],
    [withScores("2.5", "3,5"), /Row 3.*decimal comma, but "2.5" in row 2/],
    [withScores(7, "<5"), /Row 3.*a bound.*--missing-value '<5'/],
    [withScores(7, "(2.5)"), /Row 3.*may be a negative number.*minus sign/],
    [Buffer.concat([Buffer.from(CLEAN), Buffer.from("\x8a,8,A,1", "latin1")]), /Line 5 .* not UTF-8.*--encoding/],
    ['[{"reader": "r", "case": "c", "score": -Infinity}]', /Row 1.*"-Infinity" is not a number/],
    ['// exported\n[{"reader": "r"}]', /^The file is not valid JSON .*CSV\.$/],
    [withScores("5%", "0.07"), /Row 3.*no percent sign.*row 2/],
    ...["0x1F", "Infinity", "1e999", "5 mm", "1-2", "#DIV/0!", "1.2.3", "10²"].map((text) => [
      withScores(text),
      /Row 2.*not a number/
    ]),
    [`${HEADER}\nr,c,A,1\nr,d,A,2,5`, /Row 3 has 5 cells.*decimal comma/],
    [`${HEADER}\nr,c,A,1\n,d,A,2`, /Row 3, column "readerID": a score has no reader/],
    [`${HEADER}\nr,c,A,1\n"r,d,A,2\nr,e,A,3`, /Row 3: a quotation mark/],
    [`${HEADER},value\nr,c,A,1,2`, /"score" and "value" could each be the score column.*--score value/s],
    [`${HEADER},score\nr,c,A,1,2`, /"score" and "score \(column 5\)"/],
    ["reader,case,modality,Xul,Qov\nr,c,A,1,2", /--layout by-measure/],
    ["case,score\nc,1", /only one score in "score".*nothing to compare.*--differences/],
    [`${HEADER}\n`, /no rows of data/],
    [withScores("NA"), /no scores/],
    [" \n", /empty/],
    ['[{"reader": "r",', /not valid JSON/],
    ["[[1, 2]]", /Row 1.*list of rows/],
    ['[{"reader": 1, "case": 12345678901234567890, "score": 1}]', /Row 1.*Store it as text/],
    ["%PDF-1.7", /a PDF/],
    ["<!DOCTYPE html>", /web page/],
    [gzipSync(CLEAN), /gzip/],
    [Buffer.from("d0cf11e0a1b11ae1", "hex"), /\.xls/],
    [Buffer.from([1, 2, 0, 0, 0, 3]), /binary/]
  ])("%#: %s", async (file, message) => {
    const error = await read(file).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(InputError);
    expect(error.message).not.toMatch(/--[a-z]/);
    expect(toldOf(error)).toMatch(message);
  });

  test("a file past the limit", async () => {
    await expect(read(new Uint8Array(INPUT_LIMITS.fileBytes + 1))).rejects.toThrow("limit of 250 MB");
  });
});

test("every row that holds something is a reading or is named", async () => {
  const input = await read(`Title\n${HEADER}\nr,c,A,1\nr,d,A,NA\n\ntruth,c,truth,0\nr,e,2\nTotal,,,3\nSigned off`);
  expect(input.rows.map(({row}) => row)).toEqual([3, 4]);
  expect(input.skipped).toEqual({title: [1], truth: [6], short: [7], summary: [8], note: [9]});
  expect(describeSkipped(input)[1]).toBe("Row 6 was set aside: iMRMC's truth, which is not a reader.");
});

test.for(["glass.", "ｇｌａｓｓ"])("the modality %s beside glass gets a warning", async (slip) => {
  const {warnings} = await read(`reader,case,modality,score\nann,1,${slip},1\nann,2,glass,2\nbob,1,glass,3`);
  expect(warnings.map(({message}) => message)).toEqual([expect.stringContaining(`"${slip}" (row 2) and "glass"`)]);
});

test("IDs that differ only by letter case stay apart, with a warning", async () => {
  const {rows, warnings} = await read(`${HEADER}\nann,c,A,1\nAnn,c,A,2`);
  expect(rows.map(({readerID}) => readerID)).toEqual(["ann", "Ann"]);
  expect(warnings).toMatchObject([
    {code: "id-letter-case", message: expect.stringContaining('"ann" (row 2) and "Ann" (row 3)')}
  ]);
});

test("so do IDs that differ only by the spaces within them", async () => {
  expect((await read(`${HEADER}\nDr Lee,c,A,1\nDr  Lee,c,A,2`)).warnings).toHaveLength(1);
});

test("options name the columns, the header and the encoding", async () => {
  const file = Buffer.from("a,b,c\nwho,what,size\n\xa3,c1,1\n\xe9,c1,2", "latin1");
  const options = {reader: "who", case: "WHAT", score: "size", encoding: "windows-1250"};
  expect(await readings(file, options)).toEqual([
    ["é", "c1", "all", 2],
    ["Ł", "c1", "all", 1]
  ]);
  expect((await read(file, {...options, headerRow: 2})).header.row).toBe(2);
  expect((await read(CLEAN, {modality: "none"})).rows[0].modalityID).toBe("all");
  await expect(read(CLEAN, {score: "size"})).rejects.toThrow('No column is named "size".');
});

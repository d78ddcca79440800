import {cpSync, readFileSync, writeFileSync} from "node:fs";
import {join} from "node:path";
import {csvFormat, csvFormatRows, csvParse} from "d3-dsv";
import writeXlsx from "write-excel-file/node";

const REFERENCE = "test/fixtures/reference";
export const SHEETS = "test/fixtures/sheets";

export const rowsOf = (name) => csvParse(readFileSync(join(REFERENCE, `${name}.csv`), "utf8"));

const numberOf = (id) => Number(id.replace(/\D/g, ""));
const cellsOf = (rows) => rows.map(({readerID, caseID, modalityID, score}) => [readerID, caseID, modalityID, +score]);

/** One row for each value of the `kept` columns, and a column of scores for each name that `nameOf` gives. */
function wide(rows, kept, nameOf) {
  const lines = new Map();
  for (const row of rows) {
    const ids = Object.fromEntries(kept.map((column) => [column, row[column]]));
    const key = JSON.stringify(ids);
    lines.set(key, {...(lines.get(key) ?? ids), [nameOf(row)]: row.score});
  }
  return csvFormat([...lines.values()]);
}

async function derivedFiles() {
  const [crossed, paired] = [rowsOf("crossed"), rowsOf("paired")];
  const only = (isKept) => csvFormat(crossed.filter((r) => isKept(numberOf(r.readerID), numberOf(r.caseID), r)));
  const header = ["Rater", "Subject", "Method", "Value"];
  return {
    "unpaired.csv": only((reader, kase, {modalityID}) => (reader + (kase >> (reader % 3))) % 2 === +(modalityID > "A")),
    "two-groups.csv": only((reader, kase) => reader <= 2 === kase <= 6),
    "one-reader.csv": only((reader) => reader === 1),
    "one-case.csv": only((_, kase) => kase === 1),
    "two-by-two.csv": only((reader, kase) => reader <= 2 && kase <= 2),
    "constant.csv": csvFormat(crossed.map((row) => ({...row, score: 7}))),
    "shifted.csv": csvFormat(rowsOf("batches").map((r) => ({...r, score: +r.score + (r.modalityID === "A" ? 9 : 0)}))),
    "gaps.csv": csvFormat(paired.map((row, i) => ({...row, score: ["NA", "-99", ""][i % 29] ?? row.score}))),
    "by-reader.csv": wide(paired, ["caseID", "modalityID"], (row) => row.readerID),
    "by-modality.csv": wide(paired, ["readerID", "caseID"], (row) => row.modalityID),
    "reader-first.csv": wide(paired, ["caseID"], (row) => `${row.readerID}_${row.modalityID}`),
    "modality-first.csv": wide(paired, ["caseID"], (row) => `${row.modalityID}_${row.readerID}`),
    // No column can be recognised, and the first row looks more like a header than the true one.
    "unnamed.csv": csvFormatRows([
      ["reader", "case", "modality", "repeat", "score", "note"],
      ["who", "what", "how", "when", "size", "weight"],
      ...rowsOf("replicates").map((r, i) => [r.readerID, r.caseID, r.modalityID, r.replicateID, r.score, i + 0.5])
    ]),
    // Every score could be a whole number with a thousands' comma. Byte E8 is č in Windows-1250, and è in 1252.
    "czech.csv": Buffer.from(
      [header, ...cellsOf(crossed).map(([r, c, m, x]) => [r, c, `\xe8${m}`, x.toFixed(3).replace(".", ",")])]
        .map((cells) => cells.join("\t"))
        .join("\r\n"),
      "latin1"
    ),
    "one-visit.csv": csvFormat(
      crossed.filter((row) => row.modalityID === "A").map((row, i) => ({...row, modalityID: i % 2, replicateID: i % 3}))
    ),
    "rows.json": JSON.stringify({readings: paired}),
    "study.imrmc": `A study\nBEGIN DATA:\n${csvFormatRows([["truth", "case001", "truth", 1], ...cellsOf(crossed)])}`,
    "book.xlsx": await writeXlsx([
      {sheet: "Pilot", data: [header, ...cellsOf(crossed)]},
      {sheet: "Final", data: [["Agreement study"], header, ...cellsOf(paired)]}
    ]).toBuffer(),
    "twice.csv": csvFormat([...crossed, {...crossed[0], score: 1}]),
    "empty.csv": ""
  };
}

/** Fills a folder with every study that the runs name. All are synthetic. */
export async function writeStudies(folder) {
  cpSync(REFERENCE, folder, {recursive: true});
  cpSync("test/fixtures/mixed/first", join(folder, "mixed"), {recursive: true});
  cpSync(SHEETS, join(folder, "sheets"), {recursive: true});
  cpSync("data/synthetic-htt-like.csv", join(folder, "htt-like.csv"));
  for (const [name, content] of Object.entries(await derivedFiles())) writeFileSync(join(folder, name), content);
}

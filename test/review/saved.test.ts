import {readFileSync} from "node:fs";
import {gzipSync} from "node:zlib";
import {expect, test} from "vitest";
import {analyze, checkPrinted, openAnalysis, readStudy, saveAnalysis} from "../../src/index.js";
import {crc32} from "../../src/math/crc32.js";
import {subgroupsJson} from "../../src/review/report/json.js";
import {changeSinceSaved} from "../../src/review/saved.js";

const fixture = (name) => new Uint8Array(readFileSync(new URL(`../fixtures/${name}`, import.meta.url)));
const files = [{name: "é 表.xlsx", bytes: fixture("sheets/two-header-rows.xlsx")}];
const analysis = {
  files,
  settings: {margin: [-8, 25], claimLimits: ["-10.90", "5.8"], excludeReaders: ["__proto__"], intervals: false},
  shown: {comparison: "WRBM", modalities: ["A", "B"]},
  figure: {units: "µm", strip: true}
};
const text = saveAnalysis(analysis);

test("the checksum is gzip's", () => {
  const [{bytes}] = files;
  const packed = gzipSync(bytes);
  expect(crc32(bytes)).toBe(packed.readUInt32LE(packed.length - 8));
});

test("an analysis reopens as it was saved, even if its line endings have been changed", () => {
  expect(openAnalysis(text)).toEqual(analysis);
  expect(openAnalysis(Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`))).toEqual(analysis);
});

test("a file of version 1 opens, and gives the limits that it gave then", async () => {
  const saved = openAnalysis(fixture("exports/format-1.mrmc-loa"));
  expect(saved).toMatchObject({settings: {modalities: ["glass", "digital"], margin: [12]}, figure: {units: "mm"}});
  const {rows} = await readStudy(saved.files, saved.settings);
  expect(changeSinceSaved(saved, analyze(rows, saved.settings))).toBeUndefined();
  expect(changeSinceSaved(saved, analyze(rows.slice(1), saved.settings))).toMatch(/differ from those that were saved/);
});

test("a damaged file is refused, wherever the damage lies", () => {
  const data = text.indexOf('"base64"') + 500;
  const damaged = [
    ...[60, 300, text.length - 5].map((length) => text.slice(0, length)),
    text.replace("-10.90", "-10.80"),
    text.slice(0, data) + (text[data] === "A" ? "B" : "A") + text.slice(data + 1),
    text.replace('"version": 1', '"version": 0'),
    text.replace('"analysis": {', '"other": {'),
    saveAnalysis({...analysis, files: []})
  ];
  for (const each of damaged) expect(() => openAnalysis(each)).toThrow(/is damaged/);
  expect(() => openAnalysis("reader,case,score")).toThrow(/not a saved analysis/);
});

test("a later format, or a setting that this release lacks, asks for a newer release", () => {
  const later = JSON.parse(text);
  later.analysis.settings.weights = "size";
  later.checksum = crc32(Buffer.from(JSON.stringify(later.analysis)))
    .toString(16)
    .padStart(8, "0");
  expect(() => openAnalysis(JSON.stringify(later))).toThrow(/"weights".*newer release/);
  expect(() => openAnalysis(text.replace('"version": 1', '"version": 2'))).toThrow(/format 2.*newer release/);
});

test.each([
  ["a report", fixture("exports/format-1.html"), /is a report that mrmc-loa wrote/],
  ["results as JSON", fixture("exports/format-1.json"), /results of an analysis by mrmc-loa, as JSON/],
  ["subgroups' results", Buffer.from(subgroupsJson("site", [])), /results of an analysis by mrmc-loa, as JSON/],
  ["a check", Buffer.from(JSON.stringify(checkPrinted({sd: 1}))), /results of an analysis by mrmc-loa, as JSON/],
  ["results as CSV", fixture("exports/format-1.csv"), /results of an analysis by mrmc-loa, as CSV/],
  ["a saved analysis", Buffer.from(text), /is a saved analysis/]
])("%s in place of a study is recognised", async (_, bytes, message) => {
  await expect(readStudy(bytes)).rejects.toThrow(message);
});

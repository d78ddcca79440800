import {readFileSync} from "node:fs";
import {expect, test} from "vitest";
import {inputFlags} from "../../src/input/flags.js";
import {
  designInWords,
  givenAsRead,
  optionsByHand,
  withColumnRole,
  withParts
} from "../../src/notebook/workbench/by-hand.js";
import {READ} from "./examples.js";
import {read} from "./files.js";
import {fingerprint} from "./random-sheets.js";

test("the roles of a sheet as it was read, given by hand, read it again with no guess", async () => {
  for (const [name, [wanted, file]] of Object.entries(READ)) {
    const {header, columns, sheets} = await read(file);
    // Readers who take turns have no role of one column, and of several sheets only the first may have been read.
    if (columns.beside || (!sheets && file[0] === 0x50 && file[1] === 0x4b)) continue;
    const again = await read(file, optionsByHand(header, withParts(header, givenAsRead(header, columns))));
    expect([fingerprint(again.rows), again.guess], name).toEqual([fingerprint(wanted), undefined]);
  }
});

test("roles given one by one make a design, and say what it still lacks", async () => {
  const file = readFileSync("test/fixtures/sheets/unclear/unnumbered-repeats.csv");
  const {header} = await read(file, {replicate: "none"});
  let given = {columns: new Map(), parts: []};
  for (const role of ["reader", "case", "score"]) given = withColumnRole(header, given, [role], role);
  const designOf = async () => designInWords((await read(file, optionsByHand(header, given))).rows);
  expect(await designOf()).toMatch(/^120 scores: 5 readers .*12 cases and 1 modality. 60 of the scores cannot be told/);
  given = withColumnRole(header, given, ["row-order"], "replicate");
  expect(await designOf()).toMatch(/12 cases, 1 modality and 2 repeats.$/);
  expect(inputFlags(optionsByHand(header, given))).toContain("--replicate row-order");
});

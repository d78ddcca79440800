import {readFileSync} from "node:fs";
import {expect, test} from "vitest";
import {read} from "./files.js";

const [five, eight, base] = ["version-5.xpt", "version-8.xpt", "base.csv"].map((name) =>
  readFileSync(`test/fixtures/sheets/formats/${name}`)
);
const readingsOf = ({rows}) =>
  rows.map(({readerID, caseID, modalityID, score}) => [readerID, caseID, modalityID, score]);

test("both versions give each number to its last bit", async () => {
  const wanted = readingsOf(await read(base));
  expect(readingsOf(await read(five))).toEqual(wanted);
  expect(readingsOf(await read(eight))).toEqual([...wanted, ["Zoë", "-0.5", "A", null], ["r1", "9", "A", null]]);
});

test("version 8 keeps long names, and a date is shown as one", async () => {
  const {header} = await read(eight);
  expect([header.names[4], header.sample[0].cells[4]]).toEqual(["date_of_reading", "2020-01-02"]);
});

test("a library's data sets are its sheets", async () => {
  const second = Buffer.from(five.subarray(240).toString("latin1").replace("BASE ", "COPY "), "latin1");
  const library = Buffer.concat([five, second]);
  expect((await read(library)).notes[0].finding).toContain('Sheet "BASE" was read, not "COPY"');
  expect((await read(library, {sheet: "COPY"})).rows).toHaveLength(64);
});

test("a file that was cut short is refused", async () => {
  for (const end of [-7, -80, 700]) await expect(read(five.subarray(0, end))).rejects.toThrow("damaged or incomplete");
});

/** The version 5 file, with another format on its scores. */
function formatted(format) {
  const copy = Buffer.from(five);
  copy.write(format.padEnd(8), 8 * 80 + 3 * 140 + 56, "latin1");
  return copy;
}

test.for(["WORDDATE", "MONYY", "IS8601DA", "E8601DT", "WEEKDATX", "TIME"])(
  "a score in the format %s is a date",
  async (format) => {
    await expect(read(formatted(format))).rejects.toThrow(/Row 1, column "score": "19[56].*is a date/);
  }
);

test("a percentage is read as it is shown, as in a workbook", async () => {
  const [plain, shown] = [await read(five), await read(formatted("PERCENT"))];
  expect(shown.rows[0].score).toBeCloseTo(100 * plain.rows[0].score, 9);
  expect(shown.notes.map(({code}) => code)).toContain("percentages");
});

import {copyFileSync, readFileSync} from "node:fs";
import {join} from "node:path";
import {expect, test} from "vitest";
import {verificationFiles} from "../../src/index.js";
import {runInProcess} from "../support/command.js";
import {reference} from "../support/data.js";
import {temporaryFolder} from "../support/folder.js";

const {file, rows} = reference("paired");

function inFolder() {
  const cwd = temporaryFolder();
  copyFileSync(file, join(cwd, "readings.csv"));
  const run = (words) => runInProcess(["analyze", ...words.split(" ")], {cwd});
  return {run, read: (name) => readFileSync(join(cwd, name), "utf8")};
}

test("a reader who was left out of a saved analysis stays out when a flag leaves out another", async () => {
  const {run} = inFolder();
  const [first, second, ...rest] = new Set(rows.map(({readerID}) => readerID));
  await run(`readings.csv --exclude-reader ${first} --save a.mrmc-loa`);
  const {stdout} = await run(`a.mrmc-loa --exclude-reader ${second} --json`);
  expect(JSON.parse(stdout).study.readers).toBe(rest.length);
});

test("a saved analysis gives the same results and figure again, and a flag overrides it", async () => {
  const {run, read} = inFolder();
  const flags = "--modalities B,A --margin 12 --no-intervals --units mm --json";
  const first = await run(`readings.csv ${flags} --save a.mrmc-loa --plot a.svg --verify r/s`);
  const again = await run("a.mrmc-loa --json --plot b.svg");
  expect([first.status, again.status, again.stdout]).toEqual([0, 0, first.stdout]);
  expect(read("b.svg")).toBe(read("a.svg"));
  expect(read("a.svg")).toContain("B − A (mm)");
  expect(read("r/s/verify.R")).toBe(verificationFiles(rows, {modalities: ["B", "A"]})["verify.R"]);

  const changed = await run("a.mrmc-loa --json --level 0.9");
  expect(JSON.parse(changed.stdout)).toMatchObject({level: 0.9, margin: [-12, 12]});
  expect(changed.stderr + again.stderr).not.toContain("differ from those that were saved");
});

test("nothing is written over the study, and a PNG is not promised", async () => {
  const {run, read} = inFolder();
  for (const flags of ["--verify .", "--save readings.csv", "--plot readings.csv"]) {
    expect(await run(`readings.csv ${flags}`)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("would replace")
    });
  }
  expect(read("readings.csv")).toBe(readFileSync(file, "utf8"));
  expect((await run("readings.csv --plot figure.png")).status).toBe(2);
});

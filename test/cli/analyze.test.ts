import {spawn} from "node:child_process";
import {once} from "node:events";
import {readFileSync} from "node:fs";
import Papa from "papaparse";
import {describe, expect, test} from "vitest";
import {analyze} from "../../src/index.js";
import {checkAgainstPaper} from "../../src/review/paper/table-6.js";
import {VERSION} from "../../src/version.js";
import {expectClose} from "../support/close.js";
import {COMMAND, runInProcess} from "../support/command.js";
import {HTT_FILE, lacksHtt, reference} from "../support/data.js";

const {file, rows, expected} = reference("batches");
const run = (...args) => runInProcess(["analyze", ...args]);
const piped = (input, ...args) => runInProcess(["analyze", "-", ...args], {input});
const HEADER = "readerID,caseID,modalityID,score";

test("--json is the library's report, with intervals and answers", async () => {
  const {stdout, status} = await run(file, "--json");
  expect(status).toBe(0);
  expect(JSON.parse(stdout)).toEqual(JSON.parse(JSON.stringify(analyze(rows, {intervals: true, answers: true}))));
});

test("the flags reach the engine, and standard input is read", async () => {
  const [a, b] = analyze(rows).study.modalities;
  const reader = rows[0].readerID;
  const flags = `--json --modalities ${b},${a} --exclude-reader ${reader} --method II --method reml --comparison WRBM`;
  const {stdout} = await piped(readFileSync(file), ...flags.split(" "), "--level", "0.9", "--confidence", "0.8");
  const options = {modalities: [b, a], excludeReaders: [reader], methods: ["II", "REML"], comparisons: ["WRBM"]};
  expectClose(JSON.parse(stdout), analyze(rows, {...options, level: 0.9, confidence: 0.8, intervals: true}), 1e-12);
});

test("--csv has a row for each result, with the reference's figures", async () => {
  const {data} = Papa.parse((await run(file, "--csv")).stdout, {
    header: true,
    dynamicTyping: true,
    skipEmptyLines: true
  });
  for (const {comparison, modalities, method, variance, limits} of expected.results) {
    const row = data.find((r) => r.comparison === comparison && r.method === method && r.modality1 === modalities[0]);
    expectClose([row.variance, row.lowerLimit, row.upperLimit], [variance, ...limits]);
  }
});

test("the readable table has methods across and comparisons down, and warnings go to standard error", async () => {
  const {stdout, stderr} = await run(file, "--anova");
  const lines = stdout.split("\n").map((line) => line.split(/ {2,}/));
  const at = lines.findIndex(([text]) => text === "Variance of the difference");
  const [, ...methods] = lines[at + 1];
  expect(methods).toEqual(["I-reader", "I-case", "II", "III", "I-modality"]);
  const variances = methods.map(
    (m) => expected.results.find((r) => r.comparison === "BRBM" && r.method === m).variance
  );
  expect(lines[at + 3].slice(1)).toEqual(variances.map((variance) => variance.toPrecision(4)));
  expect(stdout).toMatch(/ANOVA of BRBM .* by II\n/);
  expect(stderr).toMatch(/^warning: .*Type III is biased/m);
  expect(stdout).not.toContain("warning");
});

test("a result that cannot be estimated says why, and exits with 0", async () => {
  const {stdout, status} = await piped(`${HEADER}\nr,1,A,1\nr,2,A,2\nr,1,B,2\nr,2,B,5`);
  expect(status).toBe(0);
  expect(stdout).toMatch(/not estimable[^]*Only one reader/);
});

test("IDs cannot drive the terminal or a spreadsheet", async () => {
  const input = readFileSync(file, "utf8").replaceAll(`,${rows[0].modalityID},`, ",=1+1\x1b[2J,");
  const {stdout, stderr} = await piped(input);
  expect(stdout).toContain("=1+1\\u{1b}[2J");
  expect(stdout + stderr).not.toContain("\x1b");
  expect((await piped(input, "--csv")).stdout).toContain(`BRWM,"'=1+1`);
});

test.each([
  [1, ["absent.csv"], "", /Cannot read absent.csv: there is no such file/],
  [1, ["-"], `${HEADER}\nr,c,A,1\nr,d,A,high`, /Row 3, column "score": "high" is not a number/],
  [1, ["-"], `Title\n${HEADER}\nr,c,A,1\nr,d,A,2\nr,c,A,3`, /twice.*row 3 and row 5/],
  [1, [file, "--modalities", "nope"], "", /no scored reading in modality “nope”/],
  [1, ["-", "--log"], `${HEADER}\nr,c,A,1\nr,d,A,0`, /log scale needs scores above zero.*row 3/],
  [2, [], "", /missing required argument/],
  [2, [file, "--methd", "II"], "", /unknown option/],
  [2, [file, "--method", "IV"], "", /Choose from I-reader/],
  [2, [file, "--level", "95"], "", /between 0 and 1/],
  [2, [file, "--json", "--csv"], "", /cannot be used with/],
  [2, [file, "--claim-limits", "3,-3"], "", /lower claimed limit first/],
  [2, [file, "--margin", "-1"], "", /margin is a number above 0/]
])("exits with %i: %#", async (code, args, input, message) => {
  const {status, stdout, stderr} = await runInProcess(["analyze", ...args], {input});
  expect([status, stdout]).toEqual([code, ""]);
  expect(stderr).toMatch(message);
  expect(stderr).not.toMatch(/^\s+at /m);
});

test("--help and --version", async () => {
  expect(await run("--help")).toMatchObject({status: 0, stdout: expect.stringContaining("--exclude-reader")});
  expect(await runInProcess(["--version"])).toMatchObject({status: 0, stdout: `${VERSION}\n`});
});

test("a closed pipe is no error", async () => {
  const child = spawn(process.execPath, [COMMAND, "analyze", file, "--json"]);
  child.stdout.destroy();
  const [messages, [code]] = await Promise.all([child.stderr.toArray(), once(child, "exit")]);
  expect(code).toBe(0);
  expect(messages.join("")).not.toContain("EPIPE");
});

describe.skipIf(lacksHtt())("the real HTT file", () => {
  test("gives the paper's Table 6", async () => {
    const {stdout} = await run(HTT_FILE, "--modalities", "camic,pathp", "--exclude-reader", "unknown8766", "--json");
    expect(checkAgainstPaper(JSON.parse(stdout)).filter((f) => !f.matches && !f.roundedEarly)).toEqual([]);
  });
});

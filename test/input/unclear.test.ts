/** The sheets of test/fixtures/sheets/unclear, through the command. The right values are from base R and lme4. */
import {readFileSync, writeFileSync} from "node:fs";
import {join} from "node:path";
import {describe, expect, test} from "vitest";
import {runInProcess} from "../support/command.js";
import {temporaryFolder} from "../support/folder.js";

const run = (...words) => runInProcess(["analyze", ...words], {cwd: "test/fixtures/sheets/unclear"});

/** Runs a file, and answers each question with the choice whose flags match the next pattern. */
async function answered(file, patterns = [], more = []) {
  const words = [file];
  for (const pattern of patterns) {
    const {status, stderr} = await run(...words);
    expect([status, stderr]).toEqual([1, expect.stringMatching(/note: If (none of these|they stand)/)]);
    const flags = [...stderr.matchAll(/^ +(--.*)$/gm)].map(([, line]) => line).find((line) => pattern.test(line));
    expect(flags, stderr).toBeDefined();
    words.push(...flags.split(" "));
  }
  const {status, stdout, stderr} = await run(...words, "--method", "II", "--json", ...more);
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout);
}

function answerIn(report, topic) {
  const [subgroup, comparison, ...modalities] = topic.split(/: | /);
  const {answers} = report.subgroups?.find((each) => each.subgroup === subgroup) ?? report;
  return answers.find(
    (each) => each.comparison === comparison && modalities.every((name, i) => each.modalities[i] === name)
  );
}

const toDigitsOf = (wanted, limits) => limits.map((x, side) => x.toFixed(wanted[side].split(".")[1].length));
const either = (halfWidth) => [`-${halfWidth}`, halfWidth];

test.for([
  [
    "measures-as-readers.csv",
    [/by-measure-modality/],
    {"P1: WRBM 1 2": ["-2.334", "2.148"], "P5: WRBM 1 2": ["-3.251", "2.651"]}
  ],
  ["stages-as-readers.csv", [/by-modality/], {": WRBM DraftVol SignedVol": ["-13.829", "12.856"]}],
  ["stages-as-readers.csv", [/by-modality/], {"auto: WRBM DraftVol SignedVol": ["-15.111", "14.286"]}, ["--by", "Arm"]],
  ["raw-and-clean-sheets.xlsx", [/--missing-value/, /by-modality/], {": WRBM ART-GLU VEN-GLU": ["-1.0017", "0.2567"]}],
  [
    "text-codes-drop-a-method.csv",
    [/--missing-value ND --missing-value n\.d\./, /by-modality/],
    {": WRBM ART-GLU VEN-GLU": ["-1.0017", "0.2567"]}
  ],
  [
    "coordinate-y-as-score.csv",
    [/--score Mean/, /--case sub --replicate run --by RegionId/],
    {"3: WRWM": either("0.0782")}
  ],
  ["reader-measure-repeat.csv", [], {"Length: BRWM": either("1.7586"), "Length: WRWM": either("1.7586")}],
  [
    "repeated-headings.csv",
    [/by-measure-replicate-reader/],
    {"Length: BRWM": either("1.7586"), "Length: WRWM": either("1.7586")}
  ],
  ["difference-as-case.csv", [], {": WRBM": ["-81.944", "47.411"]}],
  ["id-x-y-repeats.csv", [/by-modality/, /--case id --case row-order/], {": WRBM x y": ["-0.8713", "2.8133"]}],
  [
    "methods-far-apart.csv",
    [/^--wide mk7 --wide dgmk7/, /by-modality/],
    {": WRBM mk7 dgmk7": ["-20.943", "49.934"]},
    ["--modalities", "mk7,dgmk7"]
  ],
  ["unnumbered-repeats.csv", [/--replicate row-order/], {": BRWM": either("10.437"), ": WRWM": either("6.597")}],
  ["file-per-reader-no-id", [/--case row-order --modality file/], {"uptake: WRBM ana ben": ["-1.5354", "0.5434"]}],
  ["differences-only.csv", [], {": reference": ["-8.434", "2.819"]}]
])("%s, after the choices %o", async ([file, patterns, wanted, more = []]) => {
  const report = await answered(file, patterns, [...more, "--no-intervals"]);
  for (const [topic, limits] of Object.entries(wanted)) {
    const found = answerIn(report, topic).limits;
    // The reference values have a last digit of their own rounding.
    limits.forEach((limit, side) =>
      expect(Math.abs(found[side] - limit), topic).toBeLessThan(1.01 * 10 ** -limit.split(".")[1].length)
    );
  }
});

test("differences alone have clusters, but no profile and no concordance", async () => {
  const report = await answered("differences-only.csv", [], ["--profile"]);
  const {profile, checks, indices} = answerIn(report, ": reference");
  expect(indices).toBeUndefined();
  expect([
    report.study.clusters,
    profile,
    checks.filter(({code, passed}) => !passed && /^constant/.test(code))
  ]).toEqual([10, undefined, []]);
});

test("of a case in three parts, the first is the cluster", async () => {
  const report = await answered(
    "three-part-case.csv",
    [],
    "--layout by-modality --case id --case room --case time".split(" ")
  );
  const wanted = ["-0.308", "-0.094"];
  expect([report.study.clusters, toDigitsOf(wanted, answerIn(report, ": WRBM").meanDifferenceInterval)]).toEqual([
    10,
    wanted
  ]);
});

test("gross errors are named, with the limits without them", async () => {
  const check = answerIn(await answered("gross-errors-not-named.csv"), ": BRWM").checks.find(
    ({code}) => code === "gross-errors"
  );
  expect(check.message).toMatch(/rows 18, 65 and 132.*about −1\.78 to 1\.78/);
  const mended = await answered("gross-errors-not-named.csv", [], ["--skip-rows", `${check.remedy.skipRows}`]);
  expect(answerIn(mended, ": BRWM").limits[1].toFixed(4)).toBe("1.7786");
});

test("a reference on another scale is named as a whole", async () => {
  const {checks} = answerIn(await answered("reference-on-other-scale.csv", [], ["--reference", "CAD"]), ": reference");
  expect(checks[0]).toMatchObject({
    code: "modality-scale",
    message: expect.stringContaining('The whole of the reference "CAD"')
  });
  expect(checks.map(({code}) => code)).not.toContain("slipped-decimal");
});

test.for([
  ["summary-table.csv", /a table of results.*mrmc-loa check/],
  ["stata-12.dta", /a Stata data file/],
  ["site-day-precision.csv", /a precision study by "site" and "day".*not analysed/]
] as const)("%s is refused for what it is", async ([file, cause]) => {
  expect(await run(file)).toMatchObject({status: 1, stderr: expect.stringMatching(cause)});
});

describe("the head of a result", () => {
  test("has a row for each measure, on a terminal and in the report", async () => {
    const [file, layout] = ["measures-as-readers.csv", ["--layout", "by-measure-modality"]];
    const path = join(temporaryFolder(), "report.html");
    const {stdout} = await run(file, ...layout, "--method", "II", "--report", path);
    const [table] = stdout.split('Measure "P1"');
    expect(table.match(/^P\d/gm)).toEqual(["P1", "P2", "P3", "P4", "P5"]);
    expect(table).toMatch(/^P1 .*[−-]2\.33 .* 2\.15 /m);
    expect(/<table.*?<\/table>/s.exec(readFileSync(path, "utf8"))[0].replace(/<.*?>/g, " ")).toMatch(
      /Measure.*P1.*2\.15.*P5/s
    );
    expect(await answered(file, [], layout)).toMatchObject({schemaVersion: 1, by: "measure", subgroups: {length: 5}});
  });

  test("says which roles were guessed, and nothing where names settle them", async () => {
    const path = join(temporaryFolder(), "report.html");
    const input = Buffer.from(readFileSync("test/fixtures/sheets/clean.csv", "utf8").replace("case", "Xul"));
    const file = join(temporaryFolder(), "study.csv");
    writeFileSync(file, input);
    const sentence = 'it was assumed that "Xul" names the cases.';
    expect((await run(file, "--method", "II", "--report", path)).stdout.split("\n")[0]).toContain(sentence);
    expect(readFileSync(path, "utf8").split("Appendix")[0].replaceAll("&#34;", '"')).toContain(sentence);
    expect((await answered(file)).warnings[0]).toMatchObject({code: "guessed-roles"});
    expect((await run("../clean.csv", "--method", "II")).stdout).not.toContain("assumed that");
  });
});

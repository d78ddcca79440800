import {mkdtempSync, readFileSync, rmSync} from "node:fs";
import {tmpdir} from "node:os";
import {join} from "node:path";
import {afterAll, beforeAll, describe, expect, test} from "vitest";
import {runCommand, runInProcess} from "../support/command.js";
import {expectKept} from "./compare.js";
import {outcomeOf} from "./outcome.js";
import {recordsOf} from "./records.js";
import {RUNS} from "./runs.js";
import {writeStudies} from "./studies.js";

const READING = "reader case modality score replicate layout wide sheet header-row decimal missing-value encoding";
const FLAGS = {
  analyze: `modalities exclude-reader replicates comparison method level confidence no-intervals log log-offset
    claim-limits claim-variance margin focus json csv anova report ${READING}
    cluster reference by subgroup skip-rows keep-rows profile at range claim-comparison table`,
  simulate: `readers cases design missing batch-size alpha beta case-variance modality-alpha modality-beta
    modality-case-variance components mean shift trials seed method level workers json write-study`,
  plan: `components mean-difference modalities exclude-reader half-width margin probability comparison level confidence
    reader-cost case-cost reading-cost design missing batch-size min-readers max-readers min-cases max-cases trials
    seed grid json assignments ${READING}`
};

/** Exit codes and pipes need a process of their own. */
const runnerOf = (name, line) => (name === "exits" || line.includes(" < ") ? runCommand : runInProcess);

let folder;
beforeAll(() => writeStudies((folder = mkdtempSync(join(tmpdir(), "mrmc-loa-")))));
afterAll(() => rmSync(folder, {recursive: true}));

describe.for(Object.keys(RUNS))("as released: %s", (name) => {
  const records = recordsOf(name);
  for (const line of Object.keys(records))
    test(line, async () =>
      expectKept(await outcomeOf(runnerOf(name, line), line, folder), records[line], {
        restsOnReml: /^plan (?!--)/.test(line)
      })
    );
  test("every run has its record", () => expect(Object.keys(records)).toEqual(RUNS[name]));
});

test.for(Object.keys(FLAGS))("every released flag of %s is in its help, and in a run that succeeds", (command) => {
  const flags = FLAGS[command].split(/\s+/).map((flag) => `--${flag}`);
  const {status, stdout} = runCommand([command, "--help"]);
  expect(status).toBe(0);
  expect(stdout.split(/\s+/)).toEqual(expect.arrayContaining(flags));
  const used = Object.keys(RUNS)
    .flatMap((name) => Object.entries(recordsOf(name)))
    .filter(([line, {status}]) => line.startsWith(command) && status === 0)
    .flatMap(([line]) => line.split(" "));
  expect(used).toEqual(expect.arrayContaining(flags));
});

test.for(["--version", "-V"])("%s prints the package's version", (flag) => {
  const {version} = JSON.parse(readFileSync("package.json", "utf8"));
  expect(runCommand([flag])).toMatchObject({status: 0, stdout: `${version}\n`});
});

test.for(["-h", "help"])("%s lists the three commands", (word) => {
  const {status, stdout} = runCommand([word]);
  expect(status).toBe(0);
  expect(stdout.split(/\s+/)).toEqual(expect.arrayContaining(Object.keys(FLAGS)));
});

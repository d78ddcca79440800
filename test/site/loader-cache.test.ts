import {existsSync, mkdirSync, writeFileSync} from "node:fs";
import {dirname, join} from "node:path";
import {expect, test} from "vitest";
import {dropStaleOutputs} from "../../src/site/loader-cache.js";
import {temporaryFolder} from "../support/folder.js";

const OUTPUTS = ["htt.md", "data/run.json"];

/** Builds once with a real file, applies a change, and returns the outputs that the next build would keep. */
function keptAfter(change) {
  const folder = temporaryFolder();
  const at = (path) => join(folder, path);
  const write = (path, text) => {
    mkdirSync(dirname(at(path)), {recursive: true});
    writeFileSync(at(path), text);
  };
  write("src/anova/engine.ts", "1");
  write("docs/htt.md.ts", "process.env.HTT_CSV");
  write("docs/data/run.json.ts", "1");
  write("real.csv", "1");
  const env = {HTT_CSV: at("real.csv")};
  dropStaleOutputs(at("docs"), [at("src")], env);
  for (const output of OUTPUTS) write(`docs/.observablehq/cache/${output}`, "made");
  change({write, env});
  dropStaleOutputs(at("docs"), [at("src")], env);
  return OUTPUTS.filter((output) => existsSync(at(`docs/.observablehq/cache/${output}`)));
}

test.each([
  ["nothing", () => {}, OUTPUTS],
  ["a page", ({write}) => write("docs/index.md", "2"), OUTPUTS],
  ["a loader’s text", ({write}) => write("docs/htt.markdown", "2"), ["data/run.json"]],
  ["the engine", ({write}) => write("src/anova/engine.ts", "2"), []],
  ["one loader", ({write}) => write("docs/data/run.json.ts", "2"), ["htt.md"]],
  ["the number of trials", ({env}) => (env.SIMULATION_TRIALS = "20"), []],
  ["the HTT file", ({write}) => write("real.csv", "2"), ["data/run.json"]],
  ["the choice of the HTT file", ({env}) => delete env.HTT_CSV, ["data/run.json"]]
])("changing %s keeps just the outputs that do not depend on it", (_, change, kept) => {
  expect(keptAfter(change)).toEqual(kept);
});

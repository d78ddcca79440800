/** `npm run coverage`: simulates the answers' intervals and profiles, which takes too long for a build of the site. */
import {writeFileSync} from "node:fs";
import runAnswersJob, {
  answersJobs,
  witnessJobs,
  type AnswersJob
} from "../notebook/experiments/answers/answers-task.js";
import {buildTrials, cachedJobs} from "./cached-jobs.js";

const path = "data/answer-coverage.json";
const jobs = answersJobs(buildTrials());
const results = await cachedJobs<AnswersJob, object>({
  name: "answers",
  task: new URL("../notebook/experiments/answers/answers-task.ts", import.meta.url),
  jobs,
  cost: ({setting, trials}) => trials * (200 + setting.readers * setting.cases)
});
const tables = {
  ...Object.fromEntries(
    ["mixed", "readers", "profile"].map((table) => [table, results.filter((_, i) => jobs[i].table === table)])
  ),
  witness: witnessJobs().map(runAnswersJob)
};
const rounded = (_: string, x: unknown): unknown => (typeof x === "number" ? Number(x.toPrecision(5)) : x);
const lines = Object.entries(tables).map(
  ([name, runs]) => `"${name}": [\n${runs.map((run) => JSON.stringify(run, rounded)).join(",\n")}\n]`
);
writeFileSync(path, `{\n${lines.join(",\n")}\n}\n`);
console.log(`Wrote ${path}`);

import {readFileSync} from "node:fs";
import {test} from "vitest";
import runAnswersJob, {answersJobs, witnessJobs} from "../../../src/notebook/experiments/answers/answers-task.js";
import {expectClose} from "../../support/close.js";

const study = JSON.parse(readFileSync("data/answer-coverage.json", "utf8"));

test("the published coverage is that of this engine; if not, `npm run coverage` writes it again", () => {
  expectClose(witnessJobs().map(runAnswersJob), study.witness, 1e-3);
  const runs = [...study.mixed, ...study.readers, ...study.profile];
  expectClose(
    runs.map(({setting}) => setting),
    answersJobs(1).map(({setting}) => setting)
  );
});

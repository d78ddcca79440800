import {cellCost, coverageCells} from "../../src/notebook/experiments/coverage/cells.js";
import {buildTrials, cachedJobs} from "../../src/site/cached-jobs.js";

const cells = await cachedJobs({
  name: "coverage",
  task: new URL("../../src/notebook/experiments/coverage/coverage-task.ts", import.meta.url),
  jobs: coverageCells(buildTrials(2000)),
  cost: cellCost
});

// Five digits are more than the trials support, and halve the download.
process.stdout.write(JSON.stringify({cells}, (_, x) => (typeof x === "number" ? +x.toPrecision(5) : x)));

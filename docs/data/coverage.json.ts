import {cellCost, coverageCells, rivalCells} from "../../src/notebook/experiments/coverage/cells.js";
import {buildTrials, cachedJobs, isDraft} from "../../src/site/cached-jobs.js";

const cells = await cachedJobs({
  name: "coverage",
  task: new URL("../../src/notebook/experiments/coverage/coverage-task.ts", import.meta.url),
  jobs: coverageCells(buildTrials(2000)),
  cost: cellCost
});

const rivals = await cachedJobs({
  name: "constructions",
  task: new URL("../../src/notebook/experiments/coverage/rivals-task.ts", import.meta.url),
  // Each trial holds a bootstrap, so a draft has fewer still.
  jobs: rivalCells(isDraft() ? 2 : buildTrials(1000)),
  cost: cellCost
});

// Five digits are more than the trials support, and halve the download.
process.stdout.write(JSON.stringify({cells, rivals}, (_, x) => (typeof x === "number" ? +x.toPrecision(5) : x)));

import {orderSettings} from "../../src/notebook/experiments/parameter-sets.js";
import {buildTrials, cachedJobs} from "../../src/site/cached-jobs.js";

const comparisons = await cachedJobs({
  name: "term-order",
  task: new URL("../../src/notebook/experiments/term-order-task.ts", import.meta.url),
  jobs: orderSettings(buildTrials())
});

process.stdout.write(JSON.stringify(comparisons));

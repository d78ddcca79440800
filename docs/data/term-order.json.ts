import {orderSettings} from "../../src/notebook/chapters/simulation-study/parameter-sets.js";
import {buildTrials, cachedJobs} from "../../src/site/cached-jobs.js";

const comparisons = await cachedJobs({
  name: "term-order",
  task: new URL("../../src/notebook/chapters/term-order.ts", import.meta.url),
  jobs: orderSettings(buildTrials())
});

process.stdout.write(JSON.stringify(comparisons));

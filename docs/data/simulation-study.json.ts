import {paperSettings} from "../../src/notebook/chapters/simulation-study/parameter-sets.js";
import {trialCost} from "../../src/simulation/settings.js";
import {buildTrials, cachedJobs} from "../../src/site/cached-jobs.js";

const runs = await cachedJobs({
  name: "simulation-study",
  task: new URL("../../src/notebook/chapters/simulation-study/paper-task.ts", import.meta.url),
  jobs: paperSettings(buildTrials()),
  cost: ({settings}) => trialCost(settings)
});

process.stdout.write(JSON.stringify(runs));

import {quotedSettings} from "../../src/notebook/chapters/simulation-study/parameter-sets.js";
import {buildTrials, cachedJobs} from "../../src/site/cached-jobs.js";

const runs = await cachedJobs({
  name: "quoted-settings",
  task: new URL("../../src/notebook/chapters/simulation-study/paper-task.ts", import.meta.url),
  jobs: quotedSettings(buildTrials())
});

process.stdout.write(JSON.stringify(runs));

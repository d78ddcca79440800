import {mkdtempSync, rmSync} from "node:fs";
import {tmpdir} from "node:os";
import {join} from "node:path";
import {DEFAULT_SETTINGS, trialCost} from "../../lib/simulation/settings.js";
import {drawStudy, labelledRows} from "../../lib/simulation/study.js";
import {simulation} from "../../lib/simulation/trials.js";
import {finish} from "../../lib/simulation/work.js";
import {paperSettings} from "../../src/notebook/chapters/simulation-study/parameter-sets.js";
import {cachedJobs} from "../../src/site/cached-jobs.js";
import {HAS_HTT} from "../support/data.js";
import {httRows} from "./htt.js";
import {lmerSeconds} from "./lmer.js";
import {milliseconds, ratio, seconds} from "./timing.js";

/** The seconds that the site's loader takes over all the paper's settings, with an empty cache. */
async function fullRun(workers) {
  const directory = mkdtempSync(join(tmpdir(), "mrmc-loa-"));
  try {
    const began = performance.now();
    await cachedJobs({
      name: `${workers} worker(s)`,
      task: new URL("../../src/notebook/chapters/simulation-study/paper-task.ts", import.meta.url),
      jobs: paperSettings(1000),
      cost: ({settings}) => trialCost(settings),
      workers,
      directory
    });
    return (performance.now() - began) / 1000;
  } finally {
    rmSync(directory, {recursive: true});
  }
}

const inFits = (time, fit) => (fit === null ? "no R with lme4" : `${+(time / fit).toPrecision(3)} fits`);

export default async function () {
  const thousand = seconds(() => finish(simulation(DEFAULT_SETTINGS)), 3);
  const smallFit = lmerSeconds(labelledRows(drawStudy(DEFAULT_SETTINGS, 0)));
  const httFit = lmerSeconds(httRows());
  const one = await fullRun(1);
  const two = await fullRun(2);
  const htt = HAS_HTT ? "HTT" : "the synthetic HTT-like study";
  console.table({
    "1,000 trials at 5 × 50, all methods, one thread": {
      time: milliseconds(thousand),
      against: `one lmer fit of such a study: ${milliseconds(smallFit)}`,
      ratio: inFits(thousand, smallFit),
      target: "under 5 fits"
    },
    "The full run, two workers": {
      time: `${two.toFixed(1)} s`,
      against: `one lmer fit of ${htt}: ${milliseconds(httFit)}`,
      ratio: inFits(two, httFit),
      target: "150 fits at most"
    },
    "The full run, one worker": {
      time: `${one.toFixed(1)} s`,
      against: "two workers",
      ratio: ratio(one, two),
      target: "1.7× at least"
    }
  });
}

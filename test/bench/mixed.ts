import {mean} from "d3";
import {analyze} from "../../lib/index.js";
import {CLUSTERED} from "../../src/notebook/experiments/coverage/studies.js";
import {realisticRows} from "../../src/notebook/experiments/coverage/studies.js";
import {Random} from "../../src/simulation/random.js";
import {HAS_HTT} from "../support/data.js";
import {httRows} from "./htt.js";
import {lmerSeconds} from "./lmer.js";
import {milliseconds, ratio, seconds} from "./timing.js";

const ONE_MODEL = {methods: ["mixed"], comparisons: ["BRBM"]};

const clusteredRows = (readers, clusters, seed = 1) =>
  realisticRows(
    {readers, clusters, cases: 10 * clusters, replicates: 1, missing: 0.4, components: CLUSTERED},
    new Random(seed)
  );

function againstLmer() {
  const rows = httRows({bySlide: true});
  const lmer = lmerSeconds(rows);
  const line = (options) => {
    const time = seconds(() => analyze(rows, options), 3);
    return {time: milliseconds(time), "lmer takes": ratio(lmer, time)};
  };
  console.log(
    `\n${HAS_HTT ? "HTT" : "The synthetic HTT-like study"} by slide. One lmer fit of the ten terms: ${milliseconds(lmer)}`
  );
  console.table({
    "mixed, lmer's model": line(ONE_MODEL),
    "the same with intervals": line({...ONE_MODEL, intervals: true}),
    "all answers, checks, profiles and intervals": line({intervals: true, answers: true, profile: true})
  });
}

/** A fit takes more steps on one study than on another, so each size is the mean of several. */
const STUDIES = 10;
const CLUSTERS = [10, 100, 1000];

function growth() {
  console.log(`\nTen times the clusters: 10 readers, 10 cases a cluster, 40% missing. Means of ${STUDIES} studies.`);
  // The sizes take turns, so that a busy minute slows them all.
  const rounds = Array.from({length: STUDIES}, (_, s) =>
    CLUSTERS.map((clusters) => {
      const rows = clusteredRows(10, clusters, s + 1);
      const steps = analyze(rows, ONE_MODEL).results[0].reml.iterations;
      return {steps, time: seconds(() => analyze(rows, ONE_MODEL), 1)};
    })
  );
  const meanOf = (key, size) => mean(rounds, (round) => round[size][key]);
  console.table(
    CLUSTERS.map((clusters, size) => ({
      clusters,
      time: milliseconds(meanOf("time", size)),
      steps: meanOf("steps", size),
      growth: size > 0 ? ratio(meanOf("time", size), meanOf("time", size - 1)) : ""
    }))
  );
}

function largeStudy() {
  console.log(
    "\n50 readers × 10,000 cases in 1,000 clusters, 40% missing. Memory is the process's peak, rows included."
  );
  const rows = clusteredRows(50, 1000);
  const table = {};
  for (const [name, options] of Object.entries({
    "mixed, BRBM": ONE_MODEL,
    "all answers": {methods: ["II"], answers: true}
  })) {
    const began = performance.now();
    analyze(rows, options);
    table[name] = {
      seconds: Math.round((performance.now() - began) / 1000),
      megabytes: Math.round(process.resourceUsage().maxRSS / 1024)
    };
  }
  console.table(table);
}

export default function mixed() {
  againstLmer();
  growth();
  largeStudy();
}

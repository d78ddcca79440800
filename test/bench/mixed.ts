import {analyze} from "../../lib/index.js";
import {CLUSTERED} from "../../src/notebook/experiments/answers/interval-coverage.js";
import {realisticRows} from "../../src/notebook/experiments/answers/studies.js";
import {Random} from "../../src/simulation/random.js";
import {HAS_HTT} from "../support/data.js";
import {httRows} from "./htt.js";
import {lmerSeconds} from "./lmer.js";
import {milliseconds, ratio, seconds} from "./timing.js";

const ONE_MODEL = {methods: ["mixed"], comparisons: ["BRBM"]};

const clusteredRows = (readers, clusters) =>
  realisticRows(
    {readers, clusters, cases: 10 * clusters, replicates: 1, missing: 0.4, components: CLUSTERED},
    new Random(1)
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

function growth() {
  console.log("\nTen times the clusters: 10 readers, 10 cases a cluster, 40% missing");
  const table = {};
  let before;
  for (const clusters of [10, 100, 1000]) {
    const rows = clusteredRows(10, clusters);
    const time = seconds(() => analyze(rows, ONE_MODEL), 2);
    table[`${clusters} clusters`] = {time: milliseconds(time), growth: before ? ratio(time, before) : ""};
    before = time;
  }
  console.table(table);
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

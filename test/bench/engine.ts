// `analyze` is timed as compiled, since tsx slows closures. The dense route is not in the package, so both routes come from source.
import {execFileSync} from "node:child_process";
import {fileURLToPath} from "node:url";
import {MOMENT_METHODS} from "../../lib/anova/tables.js";
import {formatCount} from "../../lib/format/numbers.js";
import {analyze} from "../../lib/index.js";
import {labelledRows} from "../../lib/simulation/study.js";
import {estimatorOf} from "../../src/agreement/estimator.js";
import {threeWay} from "../../src/anova/fast/three-way.js";
import {dense, DENSE_LIMIT} from "../../src/anova/dense.js";
import {HAS_HTT} from "../support/data.js";
import {httRows} from "./htt.js";
import {benchStudy} from "./large-study.js";
import {lmerSeconds} from "./lmer.js";
import {milliseconds, ratio, seconds} from "./timing.js";

function againstLmer() {
  const studies = {
    [HAS_HTT ? "HTT" : "synthetic HTT-like (set HTT_CSV for the real one)"]: httRows(),
    "10 × 200, 40% missing": labelledRows(benchStudy(10, 200))
  };
  for (const [name, rows] of Object.entries(studies)) {
    const lmer = lmerSeconds(rows);
    const line = (options) => {
      const time = seconds(() => analyze(rows, options));
      return {time: milliseconds(time), "lmer takes": ratio(lmer, time)};
    };
    console.log(`\n${name}: ${formatCount(rows.length)} readings. One lmer fit: ${milliseconds(lmer)}`);
    console.table({
      "five methods, all comparisons": line({}),
      "the same with intervals": line({intervals: true}),
      "with answers, checks and profiles": line({intervals: true, answers: true, profile: true}),
      "REML, lmer's model": line({methods: ["REML"], comparisons: ["BRBM"]}),
      "REML, all comparisons": line({methods: ["REML"]})
    });
  }
}

function againstDense() {
  console.log(`\nBRBM by five methods, 40% missing. The dense route refuses more than ${DENSE_LIMIT} readings.`);
  const table = {};
  for (const [readers, cases] of [
    [4, 10],
    [5, 30],
    [5, 50]
  ]) {
    const {design, scores} = benchStudy(readers, cases);
    const time = (route) =>
      seconds(() => {
        const regressions = route(design);
        const rss = regressions.fit(scores);
        return MOMENT_METHODS.map((method) => estimatorOf({comparison: "BRBM", regressions}, method).variance?.(rss));
      });
    const [fast, slow] = [time(threeWay), time(dense)];
    table[`${readers} × ${cases}`] = {fast: milliseconds(fast), dense: milliseconds(slow), ratio: ratio(slow, fast)};
  }
  console.table(table);
}

function growth() {
  console.log("\nTen times the cases, 10 readers, 40% missing");
  const table = {};
  let before;
  for (const cases of [200, 2000, 20_000]) {
    const rows = labelledRows(benchStudy(10, cases));
    const time = seconds(() => analyze(rows), 2);
    table[`${formatCount(cases)} cases`] = {time: milliseconds(time), growth: before ? ratio(time, before) : ""};
    before = time;
  }
  console.table(table);
}

function largeStudies() {
  console.log("\nOne cold call with intervals, in a process of its own. Memory is the process's peak, rows included.");
  const script = fileURLToPath(new URL("large-study.ts", import.meta.url));
  const table = {};
  for (const size of ["50 1000", "50 10000", "500 3333", "1000 1666"]) {
    const output = execFileSync(process.execPath, [...process.execArgv, script, ...size.split(" ")]);
    table[size.replace(" ", " × ")] = JSON.parse(String(output));
  }
  console.table(table);
}

export default function engine() {
  againstLmer();
  againstDense();
  growth();
  largeStudies();
}

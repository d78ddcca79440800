/** `large-study.ts READERS CASES`: analyses one simulated study, and prints the time and the peak memory as JSON. */
import {fileURLToPath} from "node:url";
import {analyze} from "../../lib/index.js";
import {DEFAULT_SETTINGS} from "../../lib/simulation/settings.js";
import {drawStudy, labelledRows} from "../../lib/simulation/study.js";

/** Readings go missing one by one, so that no two cases share their design work. */
export const benchStudy = (readers, cases) =>
  drawStudy({...DEFAULT_SETTINGS, design: "random-workload", readers, cases}, 0);

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const rows = labelledRows(benchStudy(+process.argv[2], +process.argv[3]));
  const began = performance.now();
  const {study} = analyze(rows, {intervals: true});
  const seconds = +((performance.now() - began) / 1000).toPrecision(2);
  const megabytes = Math.round(process.resourceUsage().maxRSS / 1024);
  console.log(JSON.stringify({readings: study.readings, seconds, megabytes}));
}

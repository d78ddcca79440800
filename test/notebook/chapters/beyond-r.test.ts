import {test} from "vitest";
import {analyze} from "../../../src/index.js";
import {rOfSlides, workedSlides} from "../../../src/notebook/chapters/clusters.js";
import {httCsv} from "../../../src/notebook/chapters/htt/htt-data.js";
import {rOfHtt} from "../../../src/notebook/chapters/htt/r.js";
import {rOfRatio, SWITCH_SETTINGS, workedRatio} from "../../../src/notebook/chapters/interchange.js";
import {crossedExample, EXAMPLE_SETTINGS, rOfPrecision} from "../../../src/notebook/chapters/precision.js";
import {rOfSlopes, workedBias} from "../../../src/notebook/chapters/profile.js";
import {httLikeStudy} from "../../../src/notebook/htt-like.js";
import {needsR} from "../../support/r.js";
import {expectRAgrees} from "../../support/r-scripts.js";

/** The HTT chapter's script, after the lines that write the file which it reads. */
function httScript() {
  const rows = httLikeStudy();
  const {answers} = analyze(rows, {comparisons: ["BRBM", "BRWM"], methods: ["II"], answers: true, intervals: false});
  const [{meanDifference, interchange}, ...within] = answers;
  const script = rOfHtt({meanDifference, within: within.map(({variance}) => variance), ratios: interchange});
  const lines = httCsv(rows).split("\n");
  return `writeLines(c(${lines.map((line) => JSON.stringify(line)).join(",\n")}), "htt.csv")\n${script}`;
}

test("R gives the page's numbers for the HTT chapter and for those beyond the paper", async (context) => {
  needsR(context);
  const precision = (settings) => rOfPrecision(crossedExample({...EXAMPLE_SETTINGS, ...settings}));
  await expectRAgrees({
    precision: precision({}),
    "precision, with three very unequal readers": precision({readers: 3, unevenness: 0.5}),
    "precision, with like readers": precision({readers: 12, cases: 10, unevenness: 0}),
    clusters: rOfSlides(workedSlides(0)),
    profile: rOfSlopes(workedBias(3, 0.2)),
    interchange: rOfRatio(workedRatio(SWITCH_SETTINGS)),
    htt: httScript()
  });
}, 60_000);

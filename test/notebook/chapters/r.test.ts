import {expect, test} from "vitest";
import {MOMENT_METHODS} from "../../../src/anova/tables.js";
import {rOfOneReader} from "../../../src/notebook/chapters/agreement.js";
import {rOfTable3} from "../../../src/notebook/chapters/expectations.js";
import {LESSON} from "../../../src/notebook/chapters/lesson/settings.js";
import {rOfErrorDf} from "../../../src/notebook/chapters/missingness.js";
import {rOfTable4} from "../../../src/notebook/chapters/moments.js";
import {rOfOneWay} from "../../../src/notebook/chapters/one-way.js";
import {inHundredths} from "../../../src/notebook/chapters/shared/r-script.js";
import {rOfReml} from "../../../src/notebook/chapters/reml.js";
import {rOfTable1} from "../../../src/notebook/chapters/sums-of-squares.js";
import {rOfTable5, rOfThreeWay} from "../../../src/notebook/chapters/three-way.js";
import {TWO_WAY_METHODS} from "../../../src/notebook/chapters/shared/two-way.js";
import {rOfTypeIii} from "../../../src/notebook/chapters/type-iii/worked.js";
import {drawUnpaired, rOfUnpaired, UNPAIRED_DESIGNS} from "../../../src/notebook/chapters/unpaired.js";
import {normalReaders} from "../../../src/notebook/experiments/coverage/studies.js";
import {PRESETS} from "../../../src/notebook/small-study/presets.js";
import {keeping} from "../../../src/notebook/small-study/small-study.js";
import {drawStudy} from "../../../src/simulation/study.js";
import {needsR} from "../../support/r.js";
import {expectRAgrees} from "../../support/r-scripts.js";
import {largestStudy} from "../small-study/states.js";

const STUDIES = {
  ...Object.fromEntries(["crossed", "missing", "paired", "groups", "shift"].map((name) => [name, PRESETS[name].study])),
  largest: largestStudy(),
  // R and the engine must then take the same reference levels.
  "without R1 and C1": keeping(largestStudy(2), ({reader, kase}) => reader > 0 && kase > 0)
};

const simulated = (settings) => inHundredths(drawStudy({...LESSON, readers: 4, cases: 20, ...settings}, 0));

test("R gives the page's numbers for every chapter's script", async (context) => {
  needsR(context);
  const scripts = {};
  for (const [name, study] of Object.entries(STUDIES)) {
    scripts[`${name}, one reader`] = rOfOneReader(study, 1);
    scripts[`${name}, one-way`] = rOfOneWay(study);
    scripts[`${name}, Table 1`] = rOfTable1(study);
    scripts[`${name}, Table 3`] = rOfTable3(study);
    scripts[`${name}, Table 5`] = rOfTable5(study);
    const isEveryMethod = name === "missing" || name === "without R1 and C1";
    for (const method of isEveryMethod ? TWO_WAY_METHODS : ["II"]) {
      scripts[`${name}, Table 4, ${method}`] = rOfTable4(study, method);
    }
    for (const method of isEveryMethod ? MOMENT_METHODS : ["I-reader"]) {
      scripts[`${name}, three-way, ${method}`] = rOfThreeWay(study, method);
    }
  }
  scripts["error df"] = rOfErrorDf(simulated({missing: 0.4}));
  scripts["Type III"] = rOfTypeIii(simulated({missing: 0}), 7);
  scripts.REML = rOfReml(simulated({model: normalReaders(0.04)}));
  for (const design of UNPAIRED_DESIGNS) {
    scripts[design] = rOfUnpaired(inHundredths(drawUnpaired({design, readers: 4, cases: 10, shift: 2}, 0)));
  }
  await expectRAgrees(scripts);
}, 60_000);

test("the one-way script calls lmer only where it must agree with the table", () => {
  expect(["crossed", "missing"].map((name) => rOfOneWay(STUDIES[name]).includes("lmer("))).toEqual([true, false]);
});

import {expect, test} from "vitest";
import {DEFAULT_STUDY} from "../../../src/notebook/small-study/presets.js";
import {compare} from "../../../src/notebook/steps/comparisons.js";
import {brwmBothWays} from "../../../src/notebook/steps/duplication.js";
import {expectClose} from "../../support/close.js";
import {states} from "../small-study/states.js";

test("two copies of a modality give the two-way components under Types I and II", () => {
  const studies = states(156).filter((study) => compare(study, "BRWM").estimate("II").variance > 1e-6);
  expect(studies.length).toBeGreaterThan(30);
  for (const study of studies) {
    for (const method of ["I-reader", "I-case", "II", "I-modality"]) {
      const {twoWay, threeWay} = brwmBothWays(study, 0, method);
      const expected = {...twoWay, "reader:case": twoWay.error, "reader:modality": 0, "case:modality": 0, error: 0};
      expectClose(threeWay, expected, 1e-8, Math.abs(twoWay.case) + Math.abs(twoWay.variance));
    }
  }
});

test("Type III does not", () => {
  const {twoWay, threeWay} = brwmBothWays(DEFAULT_STUDY, 0, "III");
  expect(Math.abs(threeWay.variance / twoWay.variance - 1)).toBeGreaterThan(0.1);
});

import {expect, test} from "vitest";
import {DEFAULT_STUDY} from "../../../../src/notebook/small-study/presets.js";
import {compare} from "../../../../src/notebook/chapters/shared/comparisons.js";
import {brwmOfCopies} from "../../../../src/notebook/chapters/three-way.js";
import {expectClose} from "../../../support/close.js";
import {states} from "../../small-study/states.js";

test("two copies of a modality give the two-way variance under Types I and II", () => {
  const studies = states(156).filter((study) => compare(study, "BRWM").estimate("II").variance > 1e-6);
  expect(studies.length).toBeGreaterThan(30);
  for (const study of studies) {
    for (const method of ["I-reader", "I-case", "II", "I-modality"]) {
      const {variance} = compare(study, "BRWM").estimate(method);
      if (variance !== null) expectClose(brwmOfCopies(study, 0, method), variance, 1e-8);
    }
  }
});

test("Type III does not", () => {
  const {variance} = compare(DEFAULT_STUDY, "BRWM").estimate("III");
  expect(Math.abs(brwmOfCopies(DEFAULT_STUDY, 0, "III") / variance - 1)).toBeGreaterThan(0.1);
});

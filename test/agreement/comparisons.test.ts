import {expect, test} from "vitest";
import {unsharedVariance, VARIANCE} from "../../src/agreement/comparisons.js";

test("what does not cancel is Equation 6, Equation S6 and the within-reader variances", () => {
  expect(unsharedVariance("BRBM")).toEqual(VARIANCE.BRBM);
  expect(unsharedVariance("BRWM")).toEqual({reader: 2, "reader:case": 2, "reader:modality": 2, error: 2});
  expect(unsharedVariance("WRBM")).toEqual({"reader:modality": 2, "case:modality": 2, error: 2});
  expect(unsharedVariance("WRWM")).toEqual({error: 2});
});

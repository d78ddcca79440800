import {expect, test} from "vitest";
import {VARIANCE} from "../../../src/agreement/setup.js";
import {threeWayVariance} from "../../../src/notebook/steps/sharing.js";

test("what does not cancel is Equation 6, Equation S6 and the within-reader variances", () => {
  expect(threeWayVariance("BRBM")).toEqual(VARIANCE.BRBM);
  expect(threeWayVariance("BRWM")).toEqual({reader: 2, "reader:case": 2, "reader:modality": 2, error: 2});
  expect(threeWayVariance("WRBM")).toEqual({"reader:modality": 2, "case:modality": 2, error: 2});
  expect(threeWayVariance("WRWM")).toEqual({error: 2});
});

import {expect, test} from "vitest";
import {breaches} from "./compare.js";

const released = () => ({
  results: [
    {method: "II", variance: 4, limits: [-3, 5], component: 0, df: null, estimable: true},
    {method: "REML", limits: [-3, 5], reml: {iterations: 7, converged: true}},
    {method: "III", reason: "Too few readers."}
  ],
  warnings: [{code: "few-error-df", message: "Few."}],
  checks: [{code: "normal-tails", passed: true, message: "Light."}],
  columns: ["comparison", "method"],
  lines: ["Variance", "Limits"]
});

function breachesAfter(change) {
  const present = released();
  change(present);
  return breaches(present, released());
}

test.for([
  ["a number off by 2e-6", ({results}) => (results[0].variance *= 1 + 2e-6)],
  ["a REML number off by 2e-3", ({results}) => (results[1].limits[1] *= 1 + 2e-3)],
  ["a zero that is no longer one", ({results}) => (results[0].component = 1e-7)],
  ["NaN", ({results}) => (results[0].variance = NaN)],
  ["a number as text", ({results}) => (results[0].variance = "4")],
  ["null for zero", ({results}) => (results[0].component = null)],
  ["a lost null", ({results}) => delete results[0].df],
  ["a lost object", ({results}) => delete results[1].reml],
  ["a changed truth value", ({results}) => (results[0].estimable = false)],
  ["a changed name", ({results}) => (results[2].method = "3")],
  ["a result more", ({results}) => results.push({})],
  ["a list turned into an object", ({results}) => (results[0].limits = {0: -3, 1: 5, length: 2})],
  ["an empty reason", ({results}) => (results[2].reason = "")],
  ["lost iterations", ({results}) => delete results[1].reml.iterations],
  ["a changed warning code", ({warnings}) => (warnings[0].code = "few-df")],
  ["a warning with no message", ({warnings}) => delete warnings[0].message],
  ["a lost check", ({checks}) => checks.pop()],
  ["a check that now fails", ({checks}) => (checks[0].passed = false)],
  ["a column put first", ({columns}) => columns.unshift("group")],
  ["a lost line", ({lines}) => lines.pop()],
  ["lines in another order", ({lines}) => lines.reverse()]
])("the comparer catches %s", ([, change]) => {
  expect(breachesAfter(change)).toHaveLength(1);
});

test.for([
  ["a number off by 5e-7", ({results}) => (results[0].variance *= 1 + 5e-7)],
  ["a REML number off by 5e-4", ({results}) => (results[1].limits[1] *= 1 + 5e-4)],
  ["other iterations", ({results}) => (results[1].reml.iterations = 30)],
  ["a new field", ({results}) => (results[0].why = "New.")],
  ["new wording", ({results, warnings}) => (results[2].reason = warnings[0].message = "Other words.")],
  ["a new warning", ({warnings}) => warnings.unshift({code: "new", message: "New."})],
  ["a new check", ({checks}) => checks.unshift({code: "new", passed: false, message: "New."})],
  ["a column put last", ({columns}) => columns.push("group")],
  ["a new line", ({lines}) => lines.splice(1, 0, "Answer")]
])("the comparer allows %s", ([, change]) => {
  expect(breachesAfter(change)).toEqual([]);
});

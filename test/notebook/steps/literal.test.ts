import {expect, test} from "vitest";
import {modelsOf} from "../../../src/anova/moments.js";
import {THREE_WAY} from "../../../src/anova/tables.js";
import {PRESETS} from "../../../src/notebook/small-study/presets.js";
import {compare} from "../../../src/notebook/steps/comparisons.js";
import {bothRoutes, isHierarchical, literalOf} from "../../../src/notebook/steps/literal.js";
import {expectClose} from "../../support/close.js";
import {states} from "../small-study/states.js";

const models = modelsOf(Object.values(THREE_WAY).flat());

test("only Type III's three models break the hierarchy", () => {
  const names = models.filter((model) => !isHierarchical(model)).map(({name}) => name);
  expect(names.sort()).toEqual(["C,M,RC,RM,CM", "R,C,RC,RM,CM", "R,M,RC,RM,CM"]);
});

test("the matrices on show, the traces and the RSS are the fast route's, in any state", () => {
  for (const study of states(26)) {
    const {setup, response, rss} = compare(study, "BRBM");
    const literal = literalOf(setup.regressions.design);
    expect(literal === null).toBe(response.length === 0);
    for (const model of literal ? models : []) {
      const {expectation} = setup.regressions.of(model);
      const {rank, hat} = literal.matrices(model);
      expectClose([rank, hat.trace()], Array(2).fill(response.length - expectation.error));
      expectClose(literal.regressions().of(model).expectation, expectation);
      expectClose(literal.regressions().fit(response)(model), rss(model));
    }
  }
});

test("the two routes are compared, and a difference between them would show", () => {
  const sample = compare(PRESETS.missing.study, "BRBM");
  const {variance, gaps} = bothRoutes(sample, literalOf(sample.readings.design), "II");
  expectClose(variance, Array(2).fill(sample.estimate("II").variance));
  expect(Math.max(gaps.trace, gaps.rss)).toBeLessThan(1e-10);

  const other = {...sample, response: sample.response.toReversed()};
  expect(bothRoutes(other, literalOf(sample.readings.design), "II").gaps.rss).toBeGreaterThan(0.01);
});

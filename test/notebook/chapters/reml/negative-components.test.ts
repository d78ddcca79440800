import {expect, test} from "vitest";
import {analyze} from "../../../../src/index.js";
import {comparingTreatments, treatmentsOf} from "../../../../src/notebook/chapters/reml.js";
import {DEFAULT_SETTINGS} from "../../../../src/simulation/settings.js";
import {drawStudy, labelledRows} from "../../../../src/simulation/study.js";
import {finish} from "../../../../src/simulation/work.js";
import {expectClose} from "../../../support/close.js";

test("the treatments are the components that analyze reports, and their positive parts", () => {
  const study = drawStudy(DEFAULT_SETTINGS, 0);
  const [moments, reml] = analyze(labelledRows(study), {methods: ["I-modality", "REML"]}).results.map(({anova}) =>
    anova.filter(({component}) => component !== null).map(({source, component}) => [source, component])
  );
  expect(moments.some(([, component]) => component < 0)).toBe(true);
  expectClose(treatmentsOf(study), {
    Kept: Object.fromEntries(moments),
    Truncated: Object.fromEntries(moments.map(([source, component]) => [source, Math.max(0, component)])),
    REML: Object.fromEntries(reml)
  });
});

test("a component that is truly zero is often negative; leaving it is unbiased, and truncating it is not", () => {
  const {components, estimated, treatments} = finish(comparingTreatments({...DEFAULT_SETTINGS, trials: 400}));
  const [left, truncated] = treatments;
  expect(components.reader.filter((x) => x < 0).length / estimated).toBeGreaterThan(0.4);
  expect(Math.abs(left.bias.value)).toBeLessThan(3 * left.bias.error);
  expect(truncated.addedBias.value).toBeGreaterThan(3 * truncated.addedBias.error);
});

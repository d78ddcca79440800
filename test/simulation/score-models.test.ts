import {deviation, mean, range} from "d3";
import {describe, expect, it} from "vitest";
import {Random} from "../../src/simulation/random.js";
import {drawDifference, drawScores, normalModel, PAPER_MODEL, trueVariance} from "../../src/simulation/score-models.js";
import {designOf} from "../../src/study/design.js";

function expectMean(values, truth) {
  expect(Math.abs(mean(values) - truth)).toBeLessThan((4 * deviation(values)) / Math.sqrt(values.length));
}

const skewed = {
  ...PAPER_MODEL,
  mean: 10,
  shift: 1.5,
  alpha: 8,
  beta: 7,
  modalityAlpha: 11,
  modalityBeta: 3,
  caseVariance: 2,
  modalityCaseVariance: 0.1
};
const normal = normalModel(
  {reader: 0.5, case: 2, "reader:case": 0.3, "reader:modality": 0.2, "case:modality": 0.1, error: 0.4},
  -1,
  3
);

describe.each([
  // The truths are worked by hand from Equations 13 and 15, and from 2 and 6.
  {name: "the paper's model", model: PAPER_MODEL, WRBM: 1.2, BRBM: 1.6, total: 1.2},
  {name: "Normal–inverse-gamma with every parameter changed", model: skewed, WRBM: 0.8, BRBM: 2.8, total: 3.4},
  {name: "the normal model", model: normal, WRBM: 1.4, BRBM: 3, total: 3.5}
])("$name", ({model, total, ...truth}) => {
  // Two readers on one case: scores 0 and 1 are in the first modality, 2 and 3 in the second.
  const design = designOf(2, 1, 2, () => true);
  const random = new Random(1);
  const studies = range(40_000).map(() => drawScores(model, design, random));

  it("has the mean and variance of a score", () => {
    const deviations = studies.map((x) => x[0] - model.mean - model.shift / 2);
    expectMean(deviations, 0);
    expectMean(
      deviations.map((d) => d * d),
      total
    );
  });

  it.each(["WRBM", "BRBM"])("has the true moments of %s differences, in studies and in new draws", (comparison) => {
    expect(trueVariance(model, comparison)).toBeCloseTo(truth[comparison], 12);
    const inStudies = studies.map((x) => x[0] - x[comparison === "WRBM" ? 2 : 3]);
    const fresh = studies.map(() => drawDifference(model, comparison, random));
    for (const differences of [inStudies, fresh]) {
      expectMean(differences, model.shift);
      expectMean(
        differences.map((d) => (d - model.shift) ** 2),
        truth[comparison]
      );
    }
    expectMean(
      fresh.map((d, i) => (d - model.shift) ** 4 - (inStudies[i] - model.shift) ** 4),
      0
    );
  });
});

it("keeps a reader's variance from case to case", () => {
  // With no case effects, E[x₁² x₂²] = E[(R + τR)²] = 0.4² + 2 × 0.01, against 0.4² if each case drew its own.
  const model = {...PAPER_MODEL, caseVariance: 0, modalityCaseVariance: 0};
  const design = designOf(1, 40, 2, (j, k, i) => i === 0);
  const random = new Random(1);
  const products = range(5000).map(() => {
    const squares = drawScores(model, design, random).map((x) => x * x);
    return mean(squares.subarray(0, 20)) * mean(squares.subarray(20));
  });
  expectMean(products, 0.18);
});

import {expect, test} from "vitest";
import {decompose, dense, DENSE_LIMIT} from "../../src/anova/dense.js";
import {threeWay} from "../../src/anova/fast/three-way.js";
import {twoWay} from "../../src/anova/fast/two-way.js";
import {modelOf} from "../../src/anova/model.js";
import {modelsOf} from "../../src/anova/moments.js";
import {THREE_WAY, TWO_WAY} from "../../src/anova/tables.js";
import {designOf} from "../../src/study/design.js";
import {caseCounts, readerCounts} from "../../src/study/margins.js";
import {gather, modalityOf} from "../../src/study/subsets.js";
import {contains, TERMS} from "../../src/study/terms.js";
import {expectClose} from "../support/close.js";
import {randomStudy, seeds} from "../support/studies.js";

const HIERARCHICAL = Array.from({length: 64}, (_, id) => TERMS.filter((_, t) => id & (1 << t)))
  .filter((terms) => terms.every((outer) => TERMS.every((inner) => !contains(outer, inner) || terms.includes(inner))))
  .map(modelOf);

function expectSame(fast, slow, scores, models, label) {
  const [fastRss, slowRss] = [fast.fit(scores), slow.fit(scores)];
  for (const model of models) {
    const where = `${label}, model ${model.name}`;
    expect(fast.of(model).expectation.error, where).toBe(slow.of(model).expectation.error);
    expectClose(fast.of(model).expectation, slow.of(model).expectation, 1e-9, 1, where);
    expectClose(fastRss(model), slowRss(model), 1e-9, 1, where);
  }
}

test("the fast three-way route equals the dense one in rank, RSS and every trace", () => {
  expect(HIERARCHICAL).toHaveLength(18);
  for (const seed of seeds(280)) {
    const {design, scores} = randomStudy(seed);
    expectSame(threeWay(design), dense(design), scores, [...HIERARCHICAL, ...modelsOf(THREE_WAY.III)], `seed ${seed}`);
  }
});

test("so do Type III's models with other reference levels", () => {
  for (const seed of seeds(140)) {
    const {design, scores} = randomStudy(seed);
    if (scores.length === 0) continue;
    const last = (counts) => counts.findLastIndex(Boolean);
    const reference = {reader: last(readerCounts(design)), case: last(caseCounts(design)), modality: seed % 2};
    expectSame(
      threeWay(design, reference),
      dense(design, {reference}),
      scores,
      modelsOf(THREE_WAY.III),
      `seed ${seed}`
    );
  }
});

test("the fast two-way route equals the dense one", () => {
  const models = [...modelsOf(TWO_WAY["I-reader"]), modelOf(["case"])];
  for (const seed of seeds(280)) {
    const study = randomStudy(seed);
    const {design, index} = modalityOf(study.design, 0);
    expectSame(twoWay(design), dense(design), gather(study.scores, index), models, `seed ${seed}`);
  }
});

test("with sum-to-zero coding, Type III equals Type II in a crossed study", () => {
  const design = designOf(3, 4, 2, () => true);
  const rss = dense(design, {coding: "sum"}).fit(Float64Array.from(design.reader, (_, n) => Math.sin(n * n)));
  const sums = (table) => table.map((row) => rss(row.without) - (row.with ? rss(row.with) : 0));
  expectClose(sums(THREE_WAY.III), sums(THREE_WAY.II));
});

test("the hat matrix projects onto the columns of a rank-deficient Z", () => {
  const {Z, hat, rank} = decompose(
    designOf(3, 4, 2, () => true),
    modelOf(TERMS)
  );
  expect([Z.columns, rank]).toEqual([1 + 3 + 4 + 2 + 12 + 6 + 8, 24 - 2 * 3]);
  expect(hat.mmul(Z).sub(Z).abs().max()).toBeLessThan(1e-12);
  expect(hat.trace()).toBeCloseTo(rank, 10);
});

test("the dense route refuses a large study", () => {
  expect(() => dense(designOf(1, DENSE_LIMIT + 1, 1, () => true))).toThrow(/at most 500 readings; this study has 501/);
});

import {expect, it} from "vitest";
import {sequential} from "../../../../src/anova/tables.js";
import {
  comparingOrders,
  familyOf,
  hierarchicalOrders,
  orderName,
  orderOf
} from "../../../../src/notebook/chapters/term-order.js";
import {UNEVEN_MODEL} from "../../../../src/notebook/chapters/simulation-study/parameter-sets.js";
import {variantsOn} from "../../../../src/notebook/chapters/type-iii/variants.js";
import {DEFAULT_SETTINGS} from "../../../../src/simulation/settings.js";
import {simulation} from "../../../../src/simulation/trials.js";
import {finish} from "../../../../src/simulation/work.js";
import {randomStudy, seeds} from "../../../support/studies.js";

const orders = hierarchicalOrders();

it("lists the 48 orders in which each interaction follows its main effects", () => {
  // 3! orders of the main effects, 2 of the last one's interactions, and 4 places for the first two's.
  expect(new Set(orders.map(orderName)).size).toBe(6 * 2 * 4);
  for (const order of orders) {
    order.forEach((term, i) => expect(order.slice(0, i + 1)).toEqual(expect.arrayContaining(term.split(":"))));
  }
});

it("every order estimates the same studies without bias, and a shift reaches none with modality before reader", () => {
  let reached = 0;
  for (const study of seeds(150).map(randomStudy)) {
    const estimateBy = variantsOn(study, UNEVEN_MODEL.components);
    for (const order of orders) {
      const estimate = estimateBy({table: sequential(order)});
      expect(estimate === null).toBe(estimateBy("II") === null);
      if (!estimate) continue;
      expect(estimate.bias.fixed).toBeCloseTo(0, 8);
      if (familyOf(order) === "M before R") expect(estimate.bias.perSquaredShift).toBeCloseTo(0, 8);
      else if (estimate.bias.perSquaredShift > 1e-3) reached++;
    }
  }
  expect(reached).toBeGreaterThan(100);
});

it("gives the named orders the figures of their methods", () => {
  const settings = {...DEFAULT_SETTINGS, model: {...UNEVEN_MODEL, shift: 1}, trials: 40};
  const {rows} = finish(comparingOrders(settings));
  const methods = ["I-reader", "I-case", "I-modality"];
  for (const [key, shift] of Object.entries({plain: 0, shifted: 1})) {
    const results = finish(simulation({...settings, methods, model: {...UNEVEN_MODEL, shift}}));
    methods.forEach((method, m) => {
      const {bias, cv} = rows.find(({order}) => order === orderName(orderOf(method)))[key];
      expect(bias.value).toBeCloseTo(results[m].relativeBias, 10);
      expect(cv.value).toBeCloseTo(results[m].cv, 10);
    });
  }
});

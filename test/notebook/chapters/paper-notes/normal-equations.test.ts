import {Matrix, SVD} from "ml-matrix";
import {expect, test} from "vitest";
import {DEFAULT_STUDY} from "../../../../src/notebook/small-study/presets.js";
import {compare} from "../../../../src/notebook/chapters/comparisons.js";
import {countsOf} from "../../../../src/notebook/chapters/counts.js";
import {normalEquations} from "../../../../src/notebook/chapters/paper-notes/normal-equations.js";
import {FOUR_MODELS} from "../../../../src/notebook/chapters/moments/table-4.js";
import {expectClose} from "../../../support/close.js";
import {states} from "../../small-study/states.js";

test("the solution satisfies every equation, and gives the engine's RSS(R,C)", () => {
  for (const study of states(156)) {
    const {regressions, response, rss} = compare(study, "WRBM");
    const system = normalEquations(regressions.design, response);
    expect(system === null).toBe(response.length === 0);
    if (!system) continue;
    const {J, K, G} = countsOf(regressions.design);
    expect(system.equations).toHaveLength(J + K + G + 1);
    for (const {coefficients, total} of system.equations) {
      const left = coefficients.reduce((sum, a, u) => sum + a * system.solution[u], 0);
      expectClose(left, total, 1e-8);
    }
    expectClose(system.rss, rss(FOUR_MODELS[3]));
  }
});

test("with the paper's one constraint the solution is not unique", () => {
  const {regressions, response} = compare(DEFAULT_STUDY, "WRBM");
  const rows = normalEquations(regressions.design, response).equations.map(({coefficients}) => coefficients);
  const rank = (some) => new SVD(new Matrix(some)).diagonal.filter((value) => value > 1e-9).length;
  expect([rank(rows.slice(0, -1)), rank(rows)]).toEqual([10, 11]);
});

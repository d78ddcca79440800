import {VARIANCE} from "../../../engine/agreement/comparisons.js";
import {equationsOf, evaluate, sumsOfSquares} from "../../../engine/anova/moments.js";
import {TWO_WAY} from "../../../engine/anova/tables.js";
import type {TwoWayMethod} from "../../../engine/notebook/steps/table-4.js";
import type {Component} from "../../../engine/study/terms.js";
import {inComponents, raw, ssOf, tex} from "../../ui/math.js";
import {working} from "../../ui/working.js";
import {backSubstitution, componentBars, estimatesOf, varianceWorking} from "../solving.js";
import {ifEstimable, type Paired} from "../two-way.js";

interface Row {
  expected: string;
  solved: string;
}

const ERROR: Row = {expected: raw`\nu\,\vE`, solved: raw`\frac{\SS_\varepsilon}{\nu}`};
const READER_LAST: Row = {expected: raw`(N-K)\,\vR + (J-G)\,\vE`, solved: raw`\frac{\SS_R - (J-G)\,\hE}{N-K}`};
const CASE_LAST: Row = {expected: raw`(N-J)\,\vC + (K-G)\,\vE`, solved: raw`\frac{\SS_C - (K-G)\,\hE}{N-J}`};
const READER_FIRST: Row = {
  expected: raw`N_{1R}\,\vR + (N_{1C}-N+J)\,\vC + (J-1)\,\vE`,
  solved: raw`\frac{\SS_R - (N_{1C}-N+J)\,\hC - (J-1)\,\hE}{N_{1R}}`
};
const CASE_FIRST: Row = {
  expected: raw`(N_{1R}-N+K)\,\vR + N_{1C}\,\vC + (K-1)\,\vE`,
  solved: raw`\frac{\SS_C - (N_{1R}-N+K)\,\hR - (K-1)\,\hE}{N_{1C}}`
};

const ROWS: Readonly<Record<TwoWayMethod, Partial<Record<Component, Row>>>> = {
  "I-reader": {reader: READER_FIRST, case: CASE_LAST, error: ERROR},
  "I-case": {reader: READER_LAST, case: CASE_FIRST, error: ERROR},
  II: {reader: READER_LAST, case: CASE_LAST, error: ERROR}
};

/** Each sum of squares' expectation: the difference of two rows of Table 3. */
export function expectedSumsView({setup}: Paired, method: TwoWayMethod): HTMLElement[] {
  return equationsOf(setup.regressions, TWO_WAY[method]).map(({source, coefficients}) =>
    working({
      name: `expected-${source}`,
      of: raw`\E[${ssOf(source)}]`,
      symbols: ROWS[method][source as Component]!.expected,
      numbers: inComponents(coefficients)
    })
  );
}

/** The three equations with the observed sums of squares in. */
export function momentEquations({setup, rss}: Paired, method: TwoWayMethod): HTMLElement {
  const equations = equationsOf(setup.regressions, TWO_WAY[method]);
  const sums = sumsOfSquares(equations, rss);
  const lines = equations.map(({coefficients}, r) => raw`${sums[r]} &= ${inComponents(coefficients, "estimated")}`);
  const system = tex.block`\begin{aligned} ${lines.join("\\\\[0.3em]")} \end{aligned}`;
  system.classList.add("yours");
  return system;
}

export function solution(paired: Paired, method: TwoWayMethod): HTMLElement | HTMLElement[] {
  return ifEstimable(paired, () => {
    const equations = equationsOf(paired.setup.regressions, TWO_WAY[method]);
    const sums = sumsOfSquares(equations, paired.rss);
    const known = estimatesOf(equations, sums);
    const symbols = Object.fromEntries(Object.entries(ROWS[method]).map(([source, {solved}]) => [source, solved]));
    return [
      ...backSubstitution(equations, sums, symbols),
      varianceWorking("variance", VARIANCE.WRBM, known, evaluate(VARIANCE.WRBM, known)),
      componentBars(known, "The estimated variance components of the differences. Their sum is the last line above.")
    ];
  });
}

import {TWO_WAY} from "../../../engine/anova/tables.js";
import {gridOfRows} from "../../../engine/notebook/small-study/rows.js";
import {residualsAfter} from "../../../engine/notebook/chapters/sums-of-squares/overlap.js";
import type {TwoWayComponents, TwoWayMethod} from "../../../engine/notebook/chapters/moments/table-4.js";
import {inComponents, math, raw, sigma, ssOf} from "../../ui/math.js";
import {valueGrid} from "../../ui/value-grid.js";
import {working} from "../../ui/working.js";
import {togglePair} from "../small-study/dock.js";
import {substitutionWorking} from "../solving.js";
import {systemTable} from "../system-table.js";
import {TWO_WAY_SOURCES, type Paired} from "../../../engine/notebook/chapters/two-way.js";

/** The three equations as the cells hold them: a row and a column for each of TWO_WAY_SOURCES. */
interface MomentSystem {
  readonly ss: readonly number[];
  readonly weights: readonly (readonly number[])[];
  readonly method: TwoWayMethod;
}

type Formulas = readonly [expected: string, solved: string];

const ERROR: Formulas = [raw`\nu\,\vE`, raw`\frac{\SS_\varepsilon}{\nu}`];
const READER_LAST: Formulas = [raw`(N-K)\,\vR + (J-G)\,\vE`, raw`\frac{\SS_R - (J-G)\,\hE}{N-K}`];
const CASE_LAST: Formulas = [raw`(N-J)\,\vC + (K-G)\,\vE`, raw`\frac{\SS_C - (K-G)\,\hE}{N-J}`];
const READER_FIRST: Formulas = [
  raw`N_{1R}\,\vR + (N_{1C}-N+J)\,\vC + (J-1)\,\vE`,
  raw`\frac{\SS_R - (N_{1C}-N+J)\,\hC - (J-1)\,\hE}{N_{1R}}`
];
const CASE_FIRST: Formulas = [
  raw`(N_{1R}-N+K)\,\vR + N_{1C}\,\vC + (K-1)\,\vE`,
  raw`\frac{\SS_C - (N_{1R}-N+K)\,\hR - (K-1)\,\hE}{N_{1C}}`
];

const FORMULAS: Readonly<Record<TwoWayMethod, readonly Formulas[]>> = {
  "I-reader": [READER_FIRST, CASE_LAST, ERROR],
  "I-case": [READER_LAST, CASE_FIRST, ERROR],
  II: [READER_LAST, CASE_LAST, ERROR]
};

/** The rows in the order of entry, and what a step calls each. */
const orderOf = (method: TwoWayMethod) => (method === "I-case" ? [1, 0, 2] : [0, 1, 2]);
const termOf = (method: TwoWayMethod, r: number) => ["first", "last", "error"][orderOf(method).indexOf(r)];

const bySource = (row: readonly number[]) =>
  Object.fromEntries(TWO_WAY_SOURCES.map((source, s) => [source, row[s]])) as TwoWayComponents;

/** The equations, with their solution if they have one. */
export function momentTable({ss, weights, method}: MomentSystem, solved: TwoWayComponents | null): HTMLElement {
  const order = orderOf(method);
  return systemTable(
    "The three equations",
    order.map((r) => {
      const source = TWO_WAY_SOURCES[r];
      const term = `${termOf(method, r)} variance`;
      return {label: math(sigma(source, "estimated")), source, term, solved: solved?.[source] ?? null};
    }),
    order.map((r) => ({
      label: math(ssOf(TWO_WAY_SOURCES[r])),
      coefficients: order.map((s) => weights[r][s]),
      total: ss[r],
      term: `${termOf(method, r)} equations`
    }))
  );
}

/** The expectation of the sum of squares that comes first. */
export function firstExpectation({weights, method}: MomentSystem): HTMLElement {
  const [r] = orderOf(method);
  const of = raw`\E[${ssOf(TWO_WAY_SOURCES[r])}]`;
  return working({name: "expected", of, symbols: FORMULAS[method][r][0], numbers: inComponents(bySource(weights[r]))});
}

/** Where a row's sum of squares lies in the study, and the row solved. `known` holds its estimate and those before. */
export function solvingView(
  paired: Paired,
  {ss, weights, method}: MomentSystem,
  r: number,
  known: Readonly<Record<number, number>>
): HTMLElement[] {
  const source = TWO_WAY_SOURCES[r];
  const contrast = TWO_WAY[method].find((row) => row.source === source)!;
  const after = contrast.with && residualsAfter(paired, contrast.with);
  const part = residualsAfter(paired, contrast.without).map((e, n) => e - (after?.[n] ?? 0));
  const term = termOf(method, r);
  const title = after ? `What the ${source} adds to the fit` : "The residuals";
  const estimates = Object.fromEntries(Object.entries(known).map(([s, x]) => [TWO_WAY_SOURCES[+s], x]));
  return [
    valueGrid(gridOfRows(paired.study, paired.rows, part), {title, term, onPick: togglePair}),
    substitutionWorking(
      {source, ss: ss[r], weights: bySource(weights[r]), known: estimates},
      term,
      FORMULAS[method][r][1]
    )
  ];
}

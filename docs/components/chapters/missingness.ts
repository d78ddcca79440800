/** The views of the chapter on missing readings. */
import {extent, groups, union} from "d3";
import {fixed, formatCount, percent} from "../../engine/format/numbers.js";
import {plural} from "../../engine/format/words.js";
import {chancePlot, DESIGN_LOOKS} from "../../engine/notebook/chapters/lesson/plots.js";
import type {NumberedRow} from "../../engine/notebook/chapters/lesson/rows.js";
import {pointAt} from "../../engine/notebook/chapters/lesson/sweep.js";
import type {MissingnessPoint} from "../../engine/notebook/chapters/missingness.js";
import type {ErrorDf} from "../../engine/notebook/chapters/shared/counts.js";
import {INCOMPLETE_DESIGNS} from "../../engine/notebook/chapters/simulation-study/parameter-sets.js";
import {DESIGN_NAMES} from "../../engine/notebook/design-names.js";
import {PALETTE} from "../../engine/plots/palette.js";
import type {DesignSettings} from "../../engine/simulation/designs.js";
import type {Design} from "../../engine/study/design.js";
import type {Update} from "../runtime/messages.js";
import {element} from "../ui/element.js";
import {figure} from "../ui/figure.js";
import {lit, raw, tex} from "../ui/math.js";
import {table} from "../ui/table.js";
import {swatch, withLegend} from "./shared/legend.js";

/** Pixels kept at the left and the bottom for the marks of the readers and the cases. */
const EDGE = 12;

/** The pairs on the grid of readers by cases, with a layer for each step of the count. */
export function pairsFigure(found: readonly NumberedRow[], readers: number, cases: number, width: number): HTMLElement {
  const pairs = found.filter((pair) => Number.isFinite(pair.reader + pair.case));
  const [dx, dy] = [(width - EDGE) / cases, Math.min(16, 120 / readers)];
  const [x, y] = [(k: number) => EDGE + (k - 0.5) * dx, (j: number) => (j - 0.5) * dy];
  const layer = (term: string, stroke: string, thickness: number, moves: string[]) =>
    element("path", {"data-term": term, d: moves.join(""), stroke, "stroke-width": thickness});
  const withPair = (factor: "reader" | "case") => [...union(pairs.map((pair) => pair[factor]))];
  const joins = groups(pairs, (pair) => pair.case).map(([k, own]) => {
    const [first, last] = extent(own, (pair) => y(pair.reader));
    return `M${x(k)},${first}V${last}`;
  });
  const grid = element("svg", {class: "pair-grid", viewBox: `0 0 ${width} ${readers * dy + EDGE}`}, [
    element("rect", {x: EDGE, width: width - EDGE, height: readers * dy, fill: "currentColor", opacity: 0.06}),
    layer(
      "pairs df",
      PALETTE.purple.color,
      0.8 * dx,
      pairs.map((d) => `M${x(d.case)},${y(d.reader - 0.4)}v${0.8 * dy}`)
    ),
    layer(
      "effects",
      PALETTE.blue.color,
      0.8 * dy,
      withPair("reader").map((j) => `M0,${y(j)}h${EDGE - 4}`)
    ),
    layer(
      "effects",
      PALETTE.orange.color,
      0.8 * dx,
      withPair("case").map((k) => `M${x(k)},${readers * dy + 4}v${EDGE}`)
    ),
    layer("groups", "currentColor", 2, joins)
  ]);
  return figure(grid, {
    alt: `The grid of readers by cases, with its ${plural(pairs.length, "pair")}.`,
    caption:
      "Each square is a pair. A mark at the edge shows that this reader or case has a pair, and a line joins readers who share a case."
  });
}

type Counts<T> = Record<"P" | "Jp" | "Kp" | "G" | "nu", T>;

/** The count of the error df in symbols, and in the cells' numbers where they have them. */
export function dfAccount(counts: Counts<number | null>): HTMLElement[] {
  const line = ({P, Jp, Kp, G, nu}: Counts<number | string | null>) =>
    tex.block`${lit("pairs", raw`${P!}`)} - ${lit("effects", raw`(${Jp!} + ${Kp!})`)} + ${lit("groups", raw`${G!}`)} = ${lit("df", raw`${nu!}`)}`;
  const symbols = line({P: "P", Jp: "J_p", Kp: "K_p", G: "G", nu: "\\nu"});
  return Object.values(counts).includes(null) ? [symbols] : [symbols, line(counts)];
}

/** From Equation 18's count to the true one. */
export function ledgerTable(paperDf: number, {readers, cases}: Design, df: ErrorDf): HTMLElement {
  const refunds: [string, number][] = [
    ["The paper’s count", paperDf],
    ["+ reader–case combinations with no reading", df.unread],
    ["+ readers and cases with no pair", readers - df.pairedReaders + cases - df.pairedCases],
    ["+ connected groups, minus one", df.groups - 1]
  ];
  const total = refunds.reduce((sum, [, count]) => sum + count, 0);
  return table<[string | Node, number]>(
    [...refunds, [element("strong", {}, "= error df"), total]],
    [
      {label: "Count", value: ([name]) => name},
      {label: "df", value: ([, count]) => fixed(count, 0)}
    ],
    {id: "ledger", caption: "Add back the coefficients that are never fitted, and the true count returns."}
  );
}

function eachDesignAt(points: readonly MissingnessPoint[], missing: number): MissingnessPoint[] {
  const of = (design: string) => points.filter((point) => point.design === design);
  return INCOMPLETE_DESIGNS.map((design) => pointAt(of(design), missing));
}

export function designsTable({result, done}: Update<MissingnessPoint[]>, {missing}: DesignSettings): HTMLElement {
  return table(
    eachDesignAt(result, missing),
    [
      {label: "Design", value: ({design}) => DESIGN_NAMES[design]},
      {label: "Mean error df", value: ({df}) => fixed(df.mean)},
      {label: "Estimable by Types I, II", value: ({chance}) => percent(chance.value, 0)},
      {label: "By Type III", value: ({typeIiiChance}) => percent(typeIiiChance.value, 0)}
    ],
    {id: "designs", caption: `${plural(done, "draw")} of each design, at ${percent(missing, 0)} missing.`}
  );
}

export function chanceFigure(
  {result, done}: Update<MissingnessPoint[]>,
  at: DesignSettings,
  width: number
): HTMLElement {
  const legend = INCOMPLETE_DESIGNS.map((design) => swatch(DESIGN_NAMES[design], DESIGN_LOOKS[design]!));
  const chances = eachDesignAt(result, at.missing).map(
    (p) => `${DESIGN_NAMES[p.design]} ${percent(p.chance.value, 0)}`
  );
  return figure(withLegend(legend, chancePlot(result, at, {width})), {
    alt: `The chance of an estimate against the missing share. At ${percent(at.missing, 0)}: ${chances.join(", ")}.`,
    caption: `The share of ${formatCount(done)} studies that have any error df, and so an estimate by Types I and II.`
  });
}

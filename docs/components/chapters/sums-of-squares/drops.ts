import {modelOf} from "../../../engine/anova/model.js";
import {TWO_WAY, type Contrast} from "../../../engine/anova/tables.js";
import {table1} from "../../../engine/notebook/steps/fits.js";
import {bars, type BarRow} from "../../ui/bars.js";
import {dropOf, raw, ssOf} from "../../ui/math.js";
import {working} from "../../ui/working.js";
import type {Paired} from "../two-way.js";

const TITLES = {"I-reader": "Reader first", "I-case": "Case first"};
type Order = keyof typeof TITLES;

/** The RSS stepping down as terms enter, in both orders. */
export function staircases({rss}: Paired): HTMLElement {
  const left = (model: Contrast["without"]) => ({from: 0, to: rss(model), label: `RSS(${model.name})`});
  const stairs = (order: Order): BarRow[] => [
    {label: "mean only", segments: [left(modelOf([]))]},
    ...TWO_WAY[order].slice(0, -1).map(({source, without, with: larger}) => ({
      label: `add ${source}`,
      segments: [left(larger!), {from: rss(larger!), to: rss(without), source, isDrop: true, label: source}]
    }))
  ];
  return bars(
    (["I-reader", "I-case"] as const).map((order) => ({title: TITLES[order], rows: stairs(order)})),
    {caption: "Grey is what a model leaves unexplained. Each coloured drop is a sum of squares."}
  );
}

/** The three sums of squares of one order, worked out. */
export function dropWorking({setup, rss}: Paired, order: Order): HTMLElement[] {
  const sums = table1(setup.regressions, rss, order);
  return TWO_WAY[order].map((contrast) =>
    working({
      name: `ss-${contrast.source}`,
      of: ssOf(contrast.source),
      symbols: dropOf(contrast),
      numbers: contrast.with ? raw`${rss(contrast.without)} - ${rss(contrast.with)}` : undefined,
      result: sums[contrast.source as keyof typeof sums]
    })
  );
}

import {TWO_WAY, type Contrast} from "../../../engine/anova/tables.js";
import {
  TWO_WAY_METHODS,
  TWO_WAY_SOURCES,
  type TwoWayComponents,
  type TwoWayMethod
} from "../../../engine/notebook/chapters/two-way.js";
import type {Source} from "../../../engine/study/terms.js";
import {element} from "../../ui/element.js";
import {TWO_WAY_NAMES} from "../../ui/names.js";
import {table} from "../../ui/table.js";
import {value} from "../../ui/working.js";
import {bars} from "../bars.js";

const formulaOf = (contrast: Contrast): string =>
  [contrast.without, contrast.with].flatMap((model) => (model ? `RSS(${model.name})` : [])).join(" − ");

/** `columns` holds the sums of squares of each of TWO_WAY_METHODS, where there are any. */
export function table1View(columns: readonly (TwoWayComponents | null)[]): HTMLElement {
  const column = (method: TwoWayMethod, m: number) => ({
    label: element("span", {"data-term": method}, TWO_WAY_NAMES[method]),
    text: true,
    value: (row: keyof TwoWayComponents) =>
      element(
        "div",
        {"data-term": method, class: "entry"},
        element("span", {}, formulaOf(TWO_WAY[method].find(({source}) => source === row)!)),
        columns[m] && value(`${method}-${row}`, columns[m][row])
      )
  });
  return table(
    TWO_WAY_SOURCES,
    [{label: "SS", value: (row) => element("span", {class: row}, row)}, ...TWO_WAY_METHODS.map(column)],
    {caption: "The paper’s Table 1, with your study’s sums of squares"}
  );
}

/** The RSS stepping down as the terms of a Type I order enter. */
export function staircase(method: TwoWayMethod, sums: TwoWayComponents): HTMLElement {
  let left = sums.reader + sums.case + sums.error;
  const whole = {label: "mean only", segments: [{from: 0, to: left, label: "RSS(1)"}]};
  const drops = TWO_WAY[method].slice(0, -1).map(({source, with: larger}) => {
    const [before, after] = [left, (left -= sums[source as keyof TwoWayComponents])];
    const drop = {from: after, to: before, source, isDrop: true, label: source};
    return {label: `add ${source}`, segments: [{from: 0, to: after, label: `RSS(${larger!.name})`}, drop]};
  });
  return bars([whole, ...drops], {
    caption: "A grey bar is the RSS that remains. Each coloured drop is a sum of squares."
  });
}

/** The sums of squares of each type, end to end against RSS(1). */
export function totalsFigure(columns: readonly TwoWayComponents[], total: number): HTMLElement {
  const rows = TWO_WAY_METHODS.map((method, m) => {
    let end = 0;
    const segment = (source: keyof TwoWayComponents & Source) => ({
      from: end,
      to: (end += columns[m][source]),
      source,
      label: source
    });
    return {label: TWO_WAY_NAMES[method], segments: (["error", "case", "reader"] as const).map(segment)};
  });
  return bars(rows, {
    rule: {at: total, label: "RSS(1)"},
    caption: "Each type’s sums of squares, end to end. The upright line is the whole, RSS(1)."
  });
}

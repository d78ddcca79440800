import type {Child} from "../../../engine/format/element.js";
import {NOTHING} from "../../../engine/format/table.js";
import type {AnovaColumns, BySource} from "../../../engine/notebook/chapters/shared/anova-columns.js";
import {COMPONENTS, SOURCES, sourceName, type Source} from "../../../engine/study/terms.js";
import {element} from "../../ui/element.js";
import {linear, math, raw, sigma} from "../../ui/math.js";
import {inkOf} from "../../ui/names.js";
import {num} from "../../ui/numbers.js";

/** The columns that a chapter has. One that is left out is not drawn; one whose cell cannot run is null. */
type Columns = {readonly [Name in keyof AnovaColumns]?: AnovaColumns[Name] | null};

interface AnovaOptions {
  caption: string;
  total?: {df: number; ss: number};
}

/** An expectation in TeX. In a table, the row's own term comes first. */
export function expectedTex(weights: BySource, row: Source = "reader"): string {
  const sources = [row, ...[...COMPONENTS, "modality" as const].filter((source) => source !== row)];
  return linear(sources.map((source) => [weights[source] ?? 0, source === "modality" ? raw`\delta^2` : sigma(source)]));
}

/**
 * The ANOVA table that runs through the course. A step lights a column by its name (df, ss, ms, expected or estimate),
 * and a row by its place: position-1 is the top one.
 */
export function anovaTable(columns: Columns, {caption, total}: AnovaOptions): HTMLElement | null {
  const {df, ss, ms, expectedMs, components} = columns;
  if (!ss) return null;
  const sources = (Object.keys(ss) as Source[]).filter((source) => SOURCES.includes(source));
  const number = (x?: number | null): Child => (x === undefined || x === null ? NOTHING : num(x));
  const meanSquare = (row: Source) => (ms ? ms[row] : df?.[row] ? ss[row]! / df[row] : null);
  const expected = (row: Source) => (expectedMs?.[row] ? math(expectedTex(expectedMs[row], row)) : NOTHING);
  const drawn = [
    {name: "df", label: "df", entry: (row: Source) => number(df?.[row])},
    {name: "ss", label: "SS", entry: (row: Source) => number(ss[row])},
    {name: "ms", label: "MS", entry: (row: Source) => number(meanSquare(row))},
    expectedMs !== undefined && {name: "expected", label: "E[MS]", entry: expected},
    components !== undefined && {
      name: "estimate",
      label: "Component",
      entry: (row: Source) => number(components?.[row])
    }
  ].filter((column) => column !== false);

  const head = drawn.map(({name, label}) => element("th", {scope: "col", class: name, "data-term": name}, label));
  const rows = sources.map((source, r) =>
    element(
      "tr",
      {"data-source": source},
      element("th", {scope: "row", style: `color:${inkOf(source)}`}, sourceName(source)),
      drawn.map(({name, entry}) =>
        element("td", {class: name, "data-term": `${name} position-${r + 1}`}, entry(source))
      )
    )
  );
  const totals = (of: Readonly<Record<string, number>>) =>
    drawn.map(({name}) => element("td", {class: name}, name in of && num(of[name])));
  const table = element(
    "table",
    {"aria-label": caption},
    element("thead", {}, element("tr", {}, element("th", {scope: "col"}, "Source"), head)),
    element("tbody", {}, rows),
    total && element("tfoot", {}, element("tr", {}, element("th", {scope: "row"}, "total"), totals(total)))
  );
  return element(
    "div",
    {class: "table anova", "data-anova": ""},
    element("div", {class: "caption"}, caption),
    element("div", {class: "scroll"}, table)
  );
}

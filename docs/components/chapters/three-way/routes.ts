import {html} from "npm:htl";
import type {MomentMethod} from "../../../engine/anova/tables.js";
import {formatNumber} from "../../../engine/format/numbers.js";
import type {Compared} from "../../../engine/notebook/steps/comparisons.js";
import {bothRoutes, type Literal} from "../../../engine/notebook/steps/literal.js";
import {isZero} from "../../ui/numbers.js";
import {table} from "../../ui/table.js";
import {value} from "../../ui/working.js";

const precisely = (x: number | null) => (x === null ? "none" : isZero(x) ? "0" : formatNumber(x, 10));
const tiny = (x: number) => (x === 0 ? "0" : x.toExponential(0).replace("-", "−"));

/** Every number of one method, computed twice. */
export function routesView(brbm: Compared, literal: Literal, method: MomentMethod): HTMLElement[] {
  const {models, variance, gaps} = bothRoutes(brbm, literal, method);
  const rows = [
    ...models.map(({model, df, rss}) => ({name: model.name, label: `RSS(${model.name})`, df, values: rss})),
    {name: "variance", label: "BRBM variance", df: null, values: variance}
  ];
  const columns = (["Dense", "Fast"] as const).flatMap((route, r) => [
    {label: route, value: ({name, values}: (typeof rows)[number]) => value(`${route}-${name}`, precisely(values[r]))},
    {label: "df", value: ({df}: (typeof rows)[number]) => df?.[r] ?? ""}
  ]);
  return [
    table(rows, [{label: "", value: ({label}) => label}, ...columns], {
      caption: "Your study by both routes, to ten digits"
    }),
    html`<p>
      The largest gap between the routes is ${value("gap-trace", tiny(gaps.trace))} in any trace, and
      ${value("gap-rss", tiny(gaps.rss))} of RSS(1) in any RSS.
    </p>`
  ];
}

import {element} from "../../ui/element.js";
import {inkOf} from "../../ui/names.js";
import {isZero, num} from "../../ui/numbers.js";

const sourceOf = (name: string) => (name.startsWith("R") ? "reader" : "case");

/** The normal equations, one to a row. `names` are the readers and the cases: each has an unknown and an equation. */
export function equation3View(names: readonly string[], left: number[][], right: readonly number[]): HTMLElement {
  const heading = (scope: string, name: string) => element("th", {scope, class: sourceOf(name)}, name);
  const entry = (x: number, u: number) =>
    isZero(x) ? element("td") : element("td", {class: "filled", style: `--ink:${inkOf(sourceOf(names[u]))}`}, num(x));
  const head = element(
    "tr",
    {},
    element("td"),
    names.map((name) => heading("col", name)),
    element("td")
  );
  const rows = names.map((name, i) =>
    element("tr", {}, heading("row", name), left[i].map(entry), element("td", {class: "total"}, `= ${num(right[i])}`))
  );
  const table = element("table", {class: "system", "aria-label": "The normal equations"}, head, rows);
  const caption =
    "The normal equations. Each row multiplies the coefficients named along the top by these counts, and must " +
    "come to that reader’s or that case’s total.";
  return element("figure", {}, element("div", {class: "scroll"}, table), element("figcaption", {}, caption));
}

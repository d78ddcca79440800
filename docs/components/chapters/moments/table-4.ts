import {ESTIMATES, TABLE_4, type Estimated} from "../../../engine/notebook/chapters/moments/table-4.js";
import {FOUR_MODELS, type TwoWayMethod} from "../../../engine/notebook/chapters/two-way.js";
import {element} from "../../ui/element.js";
import {linear, lit, math, raw, sigma} from "../../ui/math.js";
import {TWO_WAY_NAMES} from "../../ui/names.js";
import {isZero} from "../../ui/numbers.js";
import {table} from "../../ui/table.js";
import {value, working} from "../../ui/working.js";

const termOf = (row: Estimated) => (row === "variance" ? "variance" : "parts");

/** The symbols always, and the numbers if there are any: a row of four for each of ESTIMATES. */
export function table4View(method: TwoWayMethod, rows: readonly (readonly number[])[] | null): HTMLElement {
  const column = ({name}: {name: string}, m: number) => ({
    label: `RSS(${name})`,
    value(row: Estimated, r: number) {
      const [{tex}, x] = [TABLE_4[method][row][m], rows?.[r][m]];
      const isShown = x !== undefined && (tex !== "0" || !isZero(x));
      const yours =
        isShown && element("div", {class: "yours", "data-term": termOf(row)}, value(`weight-${row}-${name}`, x));
      return element("div", {}, math(tex), yours);
    }
  });
  const heading = (row: Estimated) =>
    math(lit(termOf(row), row === "variance" ? raw`\hat V` : sigma(row, "estimated")));
  return table(ESTIMATES, [{label: "", value: heading}, ...FOUR_MODELS.map(column)], {
    caption: `The paper’s Table 4: ${TWO_WAY_NAMES[method]}`
  });
}

/** The last row of Table 4, times the four RSS. */
export function lastRowWorking(weights: readonly number[], rss: readonly number[], result: number): HTMLElement {
  const numbers = linear(weights.map((weight, m) => [weight, rss[m]]));
  return working({name: "weighted", of: lit("variance", raw`\hat V`), numbers, result});
}

import {FOUR_MODELS, TWO_WAY_SOURCES, type TwoWayComponents} from "../../../engine/notebook/chapters/two-way.js";
import {element} from "../../ui/element.js";
import {inComponents, lit, math, raw, rssOf, sigma} from "../../ui/math.js";
import {table} from "../../ui/table.js";
import {value, working} from "../../ui/working.js";

/** For each of FOUR_MODELS, the weight of each component that its RSS holds. */
const WEIGHTS: readonly Partial<Record<keyof TwoWayComponents, string>>[] = [
  {reader: "N_{1R}", case: "N_{1C}", error: "N-1"},
  {case: "N-J", error: "N-J"},
  {reader: "N-K", error: "N-K"},
  {error: "\\nu"}
];

/** The expectation of one of FOUR_MODELS' RSS. */
export function expectationWorking(m: number, row: TwoWayComponents): HTMLElement {
  const terms = TWO_WAY_SOURCES.flatMap((source) => {
    const weight = WEIGHTS[m][source];
    return weight ? `${lit(`row-${m}`, weight.includes("-") ? `(${weight})` : weight)}\\,${sigma(source)}` : [];
  });
  const of = raw`\E[${rssOf(FOUR_MODELS[m])}]`;
  return working({name: `expected-${m}`, of, symbols: terms.join(" + "), numbers: inComponents(row)});
}

/** `rows` holds the weights for each of FOUR_MODELS, where there are any. */
export function table3View(rows: readonly (TwoWayComponents | null)[]): HTMLElement {
  const column = (source: keyof TwoWayComponents) => ({
    label: math(sigma(source)),
    text: true,
    value({name}: {name: string}, m: number) {
      const [weight, x] = [WEIGHTS[m][source], rows[m]?.[source]];
      const term = m === 0 && source !== "error" ? `row-0 N1${source === "reader" ? "R" : "C"}` : `row-${m}`;
      const yours = x !== undefined && (weight || x !== 0) && value(`weight-${name}-${source}`, x);
      return element("div", {"data-term": term, class: "entry"}, weight ? math(weight) : "0", yours && ["= ", yours]);
    }
  });
  return table(FOUR_MODELS, [{label: "Expected", value: ({name}) => `RSS(${name})`}, ...TWO_WAY_SOURCES.map(column)], {
    caption: "The paper’s Table 3: the weight of each variance in each expected RSS, for your design"
  });
}

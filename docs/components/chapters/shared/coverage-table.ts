/** The tables on how often intervals hold the truth. */
import {ALL_COMPARISONS} from "../../../engine/agreement/comparisons.js";
import {fixed, formatCount, percent} from "../../../engine/format/numbers.js";
import {
  COVERAGE_GOAL,
  standing,
  type CoverageRun,
  type IntervalScore
} from "../../../engine/notebook/experiments/coverage/scores.js";
import {element} from "../../ui/element.js";
import {table} from "../../ui/table.js";

export const QUANTITY_NAMES: Record<string, string> = {
  mean: "Mean difference",
  variance: "Variance",
  lower: "Lower limit",
  upper: "Upper limit"
};

/** A share in percent, marked by colour and by an arrow where it is outside the goal. */
export function markedShare(share: number, {low, high}: {low: number; high: number} = COVERAGE_GOAL): HTMLElement {
  const [tone, arrow] = share < low ? ["bad", "▼ "] : share > high ? ["case", "▲ "] : [];
  return element("span", {class: tone}, arrow, fixed(100 * share));
}

/** An entry of a table, with a second line in small type. */
export function twoLines(first: Node | string, second: string): HTMLElement {
  return element("span", {}, first, element("small", {}, second));
}

interface CoverageChoice<Setting> {
  quantity: string;
  /** For a table that has several. */
  method?: string;
  /** The two lines that head a setting's row. */
  words(setting: Setting): [string, string];
  /** What the widths are measured in. By default, the true variance or the true SD. */
  unit?: string;
}

/** The coverage of one quantity's interval, with a row for each setting and a column for each comparison. */
export function coverageTable<Setting>(
  runs: readonly CoverageRun<Setting>[],
  choice: CoverageChoice<Setting>
): HTMLElement {
  const {quantity, method, words, unit = `the true ${quantity === "variance" ? "variance" : "SD"}`} = choice;
  const columns = ALL_COMPARISONS.flatMap((comparison) => {
    const scores = runs.map(
      ({results}) =>
        results.find((each) => each.comparison === comparison && (!method || each.method === method))?.of[quantity]
    );
    const value = (_: unknown, r: number) =>
      scores[r] && twoLines(markedShare(scores[r].covered), fixed(scores[r].width, 2));
    return scores.some(Boolean) ? {label: comparison, value} : [];
  });
  return table(runs, [{label: "Study", value: ({setting}) => twoLines(...words(setting))}, ...columns], {
    id: "coverage-table",
    caption: `Coverage in percent, marked ▼ below the goal and ▲ above it. Beneath is the median width, as a multiple of ${unit}.`
  });
}

/** For each group of scores, how many meet the goal. A group is headed by one line or two. */
export function standingTable(
  groups: readonly {name: string; note?: string; scores: readonly IntervalScore[]}[]
): HTMLElement {
  const {low, high} = COVERAGE_GOAL;
  return table(
    groups.map((group) => ({...group, ...standing(group.scores)})),
    [
      {label: "Studies", value: ({name, note}) => (note ? twoLines(name, note) : name)},
      {label: "Below", value: ({below}) => formatCount(below)},
      {label: "Within", value: ({within}) => formatCount(within)},
      {label: "Above", value: ({above}) => formatCount(above)},
      {label: "Least", value: ({least}) => [markedShare(least), "%"]},
      {label: "Most", value: ({most}) => [markedShare(most), "%"]}
    ],
    {
      id: "standing",
      caption: `How many coverages are below, within and above the goal of ${100 * low}–${percent(high)}, and the least and the most of them. Above the goal, an interval is wider than it need be`
    }
  );
}

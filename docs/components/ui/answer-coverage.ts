/** The tables and sentences on how often the answers' intervals hold the truth. */
import {groups, least, mean} from "d3";
import {ALL_COMPARISONS} from "../../engine/agreement/comparisons.js";
import {fixed, percent} from "../../engine/format/numbers.js";
import {formatList} from "../../engine/format/words.js";
import type {AnswersStudy} from "../../engine/notebook/experiments/answers/answers-task.js";
import type {IntervalSetting} from "../../engine/notebook/experiments/answers/interval-coverage.js";
import {settingWords, type IntervalCell} from "../../engine/notebook/experiments/answers/standing.js";
import {COVERAGE_GOAL, type Quantity} from "../../engine/notebook/experiments/coverage/score-card.js";
import {element} from "./element.js";
import {markedShare} from "./marked-share.js";
import {table} from "./table.js";

export const QUANTITY_NAMES: Record<Quantity, string> = {
  mean: "Mean difference",
  variance: "Variance",
  lower: "Lower limit",
  upper: "Upper limit"
};

const {low, high, floor} = COVERAGE_GOAL;
const nameOf = ({quantity}: IntervalCell): string => QUANTITY_NAMES[quantity as Quantity].toLowerCase();

function studyColumn({setting}: {setting: IntervalSetting}): HTMLElement {
  const [size, rest] = settingWords(setting);
  return element("span", {}, size, element("small", {}, rest));
}

/** Settings down and comparisons across, for the interval of one quantity. */
export function answerCoverageTable(runs: AnswersStudy["mixed"], quantity: Quantity, id: string): HTMLElement {
  const columns = ALL_COMPARISONS.flatMap((name) => {
    const found = runs.map(({results}) => results.find(({comparison, of}) => comparison === name && of[quantity]));
    function value(_: unknown, r: number): HTMLElement | null {
      if (!found[r]) return null;
      const {covered, width} = found[r].of[quantity]!;
      const beneath = element("small", {}, `${fixed(width, 2)} · ${percent(found[r].warned, 0)}`);
      return element("span", {}, markedShare(covered), beneath);
    }
    return found.some(Boolean) ? {label: name, value} : [];
  });
  const caption =
    `${QUANTITY_NAMES[quantity]}: coverage in percent. Below it: the median width, in units of the true ` +
    `${quantity === "variance" ? "variance" : "SD"}, and the share of answers that warn of their readers or clusters.`;
  return table(runs, [{label: "Study", value: studyColumn}, ...columns], {id, caption});
}

/** How many cells meet the goal, and which is the worst. */
export function standingText(cells: readonly IntervalCell[]): string {
  const count = (test: (covered: number) => boolean): number => cells.filter(({covered}) => test(covered)).length;
  const within = count((x) => low <= x && x <= high);
  const worst = least(cells, ({covered}) => covered)!;
  return (
    `Of ${cells.length} cells, ${within} (${percent(within / cells.length, 0)}) cover ${100 * low}–${100 * high}%; ` +
    `${count((x) => x > high)} cover more, and ${count((x) => x < low)} less. ` +
    `${count((x) => x < floor) || "None"} ${count((x) => x < floor) > 1 ? "are" : "is"} below ${percent(floor, 0)}. ` +
    `The least is ${percent(worst.covered)}, for the ${nameOf(worst)} of ${worst.comparison} (${settingWords(worst.setting).join("; ")}).`
  );
}

/** The cells that cover too seldom, and whether a user is told. */
export function shortfallView(cells: readonly IntervalCell[], id: string): HTMLElement[] {
  const short = cells.filter(({covered}) => covered < low);
  if (short.length === 0) return [element("p", {}, `No cell covers less than ${percent(low, 0)}.`)];
  const silent = short.filter(({warned}) => warned < 0.5);
  const told =
    `In the cells that cover less than ${percent(low, 0)}, ${percent(
      mean(short, ({warned}) => warned)!,
      0
    )} of the answers carry a warning of their readers or clusters. ` +
    (silent.length === 0
      ? "In each of them at least half do."
      : `In ${silent.length} of the ${short.length}, most answers carry none, and there the coverage falls short of 95% by up to ${fixed(95 - 100 * Math.min(...silent.map(({covered}) => covered)))} points.`);
  const lines = groups(short, ({setting}) => setting).flatMap(([, own]) =>
    groups(own, ({comparison}) => comparison).map(([, same]) => ({...same[0], same}))
  );
  const list = table(
    lines,
    [
      {label: "Study", value: studyColumn},
      {label: "Comparison", value: ({comparison}) => comparison, text: true},
      {
        label: "Coverage",
        value: ({same}) => formatList(same.map((cell) => `${nameOf(cell)} ${percent(cell.covered)}`)),
        text: true
      },
      {label: "Warned", value: ({warned}) => percent(warned, 0)}
    ],
    {id, caption: `Every interval that covers less than ${percent(low, 0)}`}
  );
  return [element("p", {}, told), element("details", {}, element("summary", {}, "The cells that fall short"), list)];
}

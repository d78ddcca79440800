import {bearingOf} from "../../../engine/agreement/checks/bearing.js";
import type {Comparison} from "../../../engine/agreement/comparisons.js";
import type {Check} from "../../../engine/agreement/report.js";
import {fixed, formatCount, percent} from "../../../engine/format/numbers.js";
import {plural} from "../../../engine/format/words.js";
import {JUDGED_SCORES, type ProfileSetting} from "../../../engine/notebook/experiments/coverage/profile.js";
import type {RunsOf} from "../../../engine/notebook/experiments/coverage/tables.js";
import {markedShare, twoLines} from "../../ui/coverage-table.js";
import {element} from "../../ui/element.js";
import {table} from "../../ui/table.js";

type Runs = RunsOf<"profile">;

/** The share of new differences that 95% limits should hold. */
export const HELD_GOAL = {low: 0.92, high: 0.975};

const FAILS_WHEN = {
  "constant-spread": "The cases’ mean squares rise, fall or bend with the score",
  "constant-bias": "The mean difference slopes or bends with the score",
  "normal-tails": "The kurtosis of the residuals, or of the cases’ mean differences, is over 4 and beyond chance",
  "even-readers": "One reader scatters clearly more than the rest",
  "no-drift": "Replicates shift from one session to another",
  "enough-cases": "Fewer than 10 cases give differences",
  "enough-readers": "There are 3 or 4 readers",
  "too-few-readers": "A study of several readers has fewer than 3 in the comparison",
  "enough-clusters": "There are 6 to 9 clusters",
  "too-few-clusters": "There are fewer than 6 clusters"
};

const BLOCKS = {
  "withholds met": "Always",
  "withholds both": "Always",
  "needs a profile": "Unless there is a profile",
  "doubts the normal": "Unless a count of the differences shows it",
  none: "Never"
};

export function bearingTable(checks: readonly Check[]): HTMLElement {
  function here(name: string): HTMLElement | null {
    const check = checks.find(({code}) => code === name);
    return check ? element("span", {class: check.passed ? "good" : "bad"}, check.passed ? "passes" : "fails") : null;
  }
  return table(
    Object.entries(FAILS_WHEN),
    [
      {label: "Check", value: ([code]) => element("code", {}, code)},
      {label: "Fails when", value: ([, when]) => when, text: true},
      {label: "Blocks “met”", value: ([code]) => BLOCKS[bearingOf(code)], text: true},
      {label: "Here", value: ([code]) => here(code), text: true}
    ],
    {id: "check-table", caption: "The checks of the model, and how the first screen’s study fares"}
  );
}

export const isConstantSetting = ({spread, slope}: ProfileSetting): boolean => spread === "constant" && slope === 0;

/** Whether a comparison has a trend to find. Where it has none, only false alarms give bands, and too few to score. */
export function hasTrend({spread, slope}: ProfileSetting, comparison: Comparison): boolean {
  return spread !== "constant" || (slope !== 0 && comparison !== "BRWM");
}

export function sizeWords({readers, cases, missing}: ProfileSetting): string {
  return `${plural(readers, "reader")}, ${cases} cases${missing > 0 ? `, ${percent(missing, 0)} missing` : ""}`;
}

export function newCasesTable(runs: Runs, name: Comparison): HTMLElement {
  const rows = runs.flatMap((run) =>
    run.results.filter(({comparison}) => comparison === name).map((result) => ({...run, ...result}))
  );
  const shapeOf = ({spread, slope}: ProfileSetting): string =>
    `${spread[0].toUpperCase()}${spread.slice(1)}${slope ? `, ${percent(slope, 0)} slope` : ""}`;
  return table(
    rows,
    [
      {label: "Spread and bias", value: ({setting}) => twoLines(shapeOf(setting), sizeWords(setting))},
      ...JUDGED_SCORES.map((score, s) => ({
        label: `Held at ${score}`,
        value: ({held, heldByConstant}: (typeof rows)[number]) =>
          twoLines(markedShare(held[s], HELD_GOAL), fixed(100 * heldByConstant[s]))
      })),
      {
        label: "Bands cover",
        value: ({setting, bandCoverage}) =>
          !hasTrend(setting, name) || bandCoverage[0] === null
            ? null
            : bandCoverage.map((share) => fixed(100 * share!, 0)).join(", ")
      }
    ],
    {
      id: "held-table",
      caption: `${name}, in percent: the share of new differences that the answer’s limits hold, with the constant limits’ beneath; and how often the upper limit’s band holds the true limit, at the same three scores`
    }
  );
}

export function alarmTable(runs: Runs): HTMLElement {
  const rows = runs.filter(({setting}) => isConstantSetting(setting));
  const varying = ({setting: size}: Runs[number]) =>
    runs.find(
      ({setting}) => sizeWords(setting) === sizeWords(size) && setting.spread === "proportional" && setting.slope
    );
  return table(
    rows,
    [
      {label: "Study", value: ({setting}) => sizeWords(setting)},
      {label: "Trials", value: ({trials}) => formatCount(trials)},
      {label: "All constant: false alarms", value: ({alarms}) => percent(alarms)},
      {label: "Proportional and sloped: found", value: (run) => percent(varying(run)!.alarms, 0)}
    ],
    {id: "alarm-table", caption: "Studies in which constant-spread or constant-bias fails for any comparison"}
  );
}

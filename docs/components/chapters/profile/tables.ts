import type {Comparison} from "../../../engine/agreement/comparisons.js";
import {fixed, percent} from "../../../engine/format/numbers.js";
import {plural} from "../../../engine/format/words.js";
import {JUDGED_SCORES, type ProfileSetting} from "../../../engine/notebook/experiments/coverage/profile.js";
import type {RunsOf} from "../../../engine/notebook/experiments/coverage/tables.js";
import {table} from "../../ui/table.js";
import {markedShare, twoLines} from "../shared/coverage-table.js";

type Runs = RunsOf<"profile">;

/** The share of new differences that 95% limits should hold. */
const HELD_GOAL = {low: 0.92, high: 0.975};

export const SPREAD_NAMES: Record<ProfileSetting["spread"], string> = {
  constant: "Constant",
  proportional: "Proportional",
  "square-root": "Square root",
  floor: "With a floor",
  bounded: "Narrow at both ends"
};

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
    `${SPREAD_NAMES[spread]}${slope ? `, ${percent(slope, 0)} slope` : ""}`;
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
        label: "Interval covers",
        value: ({setting, bandCoverage}) =>
          !hasTrend(setting, name) || bandCoverage[0] === null
            ? null
            : bandCoverage.map((share) => fixed(100 * share!, 0)).join(", ")
      }
    ],
    {
      id: "held-table",
      caption: `${name}, in percent. The share of new differences held at each score, with that of constant limits beneath. The last column is how often the upper limit’s interval holds the true limit, at the same three scores, where there is a trend`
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
      {label: "All constant: false alarms", value: ({alarms}) => percent(alarms)},
      {label: "Proportional and sloped: found", value: (run) => percent(varying(run)!.alarms, 0)}
    ],
    {
      id: "alarm-table",
      caption: "Studies in which the checks find that the spread or the bias changes, in any comparison"
    }
  );
}

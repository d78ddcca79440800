import {quote, quoteAll} from "../format/words.js";
import {InputError} from "../study/error.js";
import {sortLabels} from "../study/labels.js";
import type {ReviewSettings} from "./settings.js";

type Rows = readonly {score: number | null; subgroup?: string}[];

/** The levels of the column that `by` names, in sorted order. There are none without it. */
export function subgroupsIn(rows: Rows): string[] {
  const levels = new Set<string>();
  for (const {score, subgroup} of rows) if (subgroup !== undefined && score !== null) levels.add(subgroup);
  return sortLabels(levels);
}

/** The settings of each analysis that is asked for: one for each subgroup, or just the one. */
export function settingsBySubgroup(rows: Rows, settings: ReviewSettings): ReviewSettings[] {
  const {subgroup} = settings;
  const levels = subgroupsIn(rows);
  if (subgroup === undefined)
    return levels.length > 0 ? levels.map((level) => ({...settings, subgroup: level})) : [settings];
  if (levels.includes(subgroup)) return [settings];
  const fault = `There is no score in the subgroup ${quote(subgroup)}.`;
  if (levels.length > 0) throw new InputError(`${fault} There are ${quoteAll(levels)}.`);
  throw new InputError(`${fault} Say which column holds the subgroups.`, {settings: ["by"]});
}

/** For work that takes one study, such as a plan. Throws an InputError if the file has several subgroups and none is chosen. */
export function demandOneSubgroup(rows: Rows, settings: ReviewSettings): void {
  if (settingsBySubgroup(rows, settings).length === 1) return;
  const finding = `The file holds several measures or subgroups, ${quoteAll(subgroupsIn(rows))}, and a plan is for one.`;
  throw new InputError(finding, {settings: ["subgroup"]});
}

import {group} from "../math/group.js";
import {InputError} from "../study/error.js";
import {sortLabels} from "../study/labels.js";
import {trimmed, type Row} from "../study/rows.js";
import {studyOf} from "../study/study.js";
import {analyzeStudy, checkArguments} from "./analyze.js";
import type {AnalyzeOptions} from "./options.js";
import type {Report} from "./report.js";

/** What `analyzeBy` returns and `mrmc-loa analyze --by COLUMN --json` prints. */
export interface SubgroupReports {
  schemaVersion: 1;
  by: string;
  subgroups: ({subgroup: string} & Report)[];
}

/**
 * One analysis for each level of a column of the rows, in sorted order. Throws an InputError where a row has no level,
 * and wherever `analyze` would.
 *
 * @example
 * const {subgroups} = analyzeBy(rows, "posture", {answers: true});
 */
export function analyzeBy(rows: Iterable<Row>, by: string, options: AnalyzeOptions = {}): SubgroupReports {
  checkArguments(rows, options);
  const all = [...rows] as (Row & Record<string, string | number | null>)[];
  const levels = group(all.keys(), (index) => trimmed(all[index]?.[by] ?? ""));
  const lacking = levels.get("")?.[0] ?? (all.length === 0 ? 0 : undefined);
  if (lacking !== undefined)
    throw new InputError(`In row ${lacking + 1}, column ${by}: the subgroup is missing. Give every reading one.`);
  const subgroups = sortLabels(levels.keys()).map((subgroup) => {
    const indices = levels.get(subgroup)!;
    const study = studyOf(
      indices.map((index) => all[index]),
      {...options, originOf: (n) => ({row: indices[n] + 1, ...(all[indices[n]] as object)})}
    );
    return {subgroup, ...analyzeStudy(study, options)};
  });
  return {schemaVersion: 1, by, subgroups};
}

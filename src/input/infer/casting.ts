import type {HeadingRole} from "../options.js";
import type {IdLevels, SheetColumn} from "../shape/column.js";
import {liesIn} from "../shape/partition.js";

/** One way in which scores differ: a column of IDs, a part of the score columns' headings, or the row itself. */
export interface Dimension {
  name: string;
  levels: IdLevels;
  column?: SheetColumn;
  isHeading?: boolean;
  /** Whether it only counts the times that the rest of a heading occurs. */
  isCount?: boolean;
  /** Whether it holds the names of a workbook's sheets. */
  isSheet?: boolean;
  /** Its role, where an option or a plain name gives it. A subgroup counts as a measure: each is analysed by itself. */
  fixed?: HeadingRole;
}

/** One way to read a sheet: a role for each dimension. */
export interface Casting {
  dimensions: Dimension[];
  roles: HeadingRole[];
  /** The roles that each dimension's name or labels speak for. */
  named: HeadingRole[][];
  weight: number;
}

/** The roles whose levels are set against each other. */
export const isCompared = (role: HeadingRole): boolean =>
  role === "reader" || role === "modality" || role === "replicate";

export const isSettled = ({dimensions, roles, named}: Casting, d: number): boolean =>
  dimensions[d].fixed !== undefined || named[d].includes(roles[d]);

export function dimensionsAs(role: HeadingRole, {dimensions, roles}: Casting): Dimension[] {
  return dimensions.filter((_, d) => roles[d] === role);
}

export const rolesInHeadings = ({dimensions, roles}: Casting): HeadingRole[] =>
  roles.filter((_, d) => dimensions[d].isHeading);

/** The columns of a case, in the sheet's order. A column that another implies is left out. */
export function caseColumnsOf(casting: Casting): SheetColumn[] {
  const members = dimensionsAs("case", casting).filter(({column}) => column);
  const needed = members.filter(
    (a) => !members.some((b) => b.levels.size > a.levels.size && liesIn(b.levels, a.levels))
  );
  return needed.map(({column}) => column!).sort((a, b) => a.index - b.index);
}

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

/** The dimension numbered `d`, in a role. */
export interface Cast extends Dimension {
  d: number;
  role: HeadingRole;
  /** The roles that an option, its name or its labels speak for. */
  named: HeadingRole[];
  /** Whether its role is not one of those. */
  isGuess: boolean;
}

/** One way to read a sheet: a role for each dimension. */
export type Casting = Cast[];

/** The roles whose levels are set against each other. */
export const isCompared = ({role}: Pick<Cast, "role">): boolean =>
  role === "reader" || role === "modality" || role === "replicate";

export const playing = (role: HeadingRole, casting: Casting): Cast[] => casting.filter((each) => each.role === role);

export const rolesInHeadings = (casting: Casting): HeadingRole[] =>
  casting.filter(({isHeading}) => isHeading).map(({role}) => role);

/** The columns of a case, in the sheet's order. A column that another implies is left out. */
export function caseColumnsOf(casting: Casting): SheetColumn[] {
  const members = playing("case", casting).filter(({column}) => column);
  const needed = members.filter(
    (a) => !members.some((b) => b.levels.size > a.levels.size && liesIn(b.levels, a.levels))
  );
  return needed.map(({column}) => column!).sort((a, b) => a.index - b.index);
}

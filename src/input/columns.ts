import {quote, quoteAll} from "../format/words.js";
import {ROLES, type Layout, type Role} from "./options.js";

/** Which column plays which part, by index. */
export interface Columns extends Partial<Record<Exclude<Role, "case">, number>> {
  layout: Layout;
  /** The columns that name a case together, the outermost first. With none, the headings or the rows are the cases. */
  case: number[];
  /** The score columns of a wide layout. */
  wide: number[];
  /** Where readers or modalities take turns: for each of those, the column that says whose score it is. */
  beside?: {role: "reader" | "modality"; labels: number[]};
}

/** The columns that play a role. */
export function columnsAs(role: Role, columns: Columns): number[] {
  return columns.beside?.role === role ? columns.beside.labels : [columns[role] ?? []].flat();
}

/** The role of each column that has one. The outer column of a case is its cluster too, and counts as the case. */
export function rolesByColumn(columns: Columns): Map<number, Role> {
  const roles = new Map(columns.wide.map((column): [number, Role] => [column, "score"]));
  for (const role of ROLES.toReversed()) for (const column of columnsAs(role, columns)) roles.set(column, role);
  return roles;
}

/** Which column plays which part. Of a wide layout's score columns, `most` are named. */
export function columnsText({names}: {names: string[]}, columns: Columns, most: number): string {
  const roles = ROLES.flatMap((role) => {
    if (role === "score" && columns.differences !== undefined) return [];
    const own = columnsAs(role, columns).map((column) => quote(names[column]));
    return own.length === 0
      ? []
      : `${role === "by" ? "subgroup" : role} ${own.join(role === "case" ? " with " : " and ")}`;
  });
  const wide = columns.wide.map((column) => names[column]);
  return [...roles, ...(wide.length > 0 ? [`scores ${quoteAll(wide, most)}`] : [])].join(", ");
}

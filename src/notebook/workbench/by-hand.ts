/** Roles that the user gives one column at a time, as the options that say the same. */
import {formatCount} from "../../format/numbers.js";
import {formatList, plural, quoteAll} from "../../format/words.js";
import {ONLY_MODALITY, type FileReading} from "../../input/collect.js";
import {rolesByColumn, type Columns} from "../../input/columns.js";
import {headingsOf} from "../../input/infer/headings.js";
import {
  headingRoles,
  layoutBy,
  NO_COLUMN,
  ROLES,
  ROW_ORDER,
  type ColumnOptions,
  type HeadingRole,
  type Role
} from "../../input/options.js";
import type {Header} from "../../input/shape/header.js";

export interface GivenRoles {
  /** The role of each column that has one, by its name. The order of the rows is the column "row-order". */
  columns: Map<string, Role>;
  /** The role of each part of the score columns' headings. */
  parts: HeadingRole[];
}

const namesAs = (role: Role, {names}: Header, {columns}: GivenRoles) =>
  [...new Set([...names, ROW_ORDER])].filter((name) => columns.get(name) === role);

/** The label of each part of the headings, for each column of scores. One column of scores has no parts. */
export function headingParts(header: Header, given: GivenRoles): Map<string, string>[] {
  const names = namesAs("score", header, given);
  const columns = names
    .map((name) => header.names.indexOf(name))
    .map((index, m) => ({index, name: names[m], written: header.written[index]}));
  if (columns.length < 2) return [];
  return headingsOf({sheet: {header}}, columns).map(({labels}) => new Map(labels.map((label, m) => [names[m], label])));
}

/** The roles of a sheet as it was read. */
export function givenAsRead({names}: Header, columns: Columns): GivenRoles {
  const roles = [...rolesByColumn(columns)].map(([index, role]): [string, Role] => [names[index], role]);
  return {columns: new Map(roles), parts: headingRoles(columns.layout)};
}

/** With a role for each part that the headings now have. A new part is the reader's, unless a column is. */
export function withParts(header: Header, given: GivenRoles): GivenRoles {
  const usual = given.parts.at(-1) ?? (namesAs("reader", header, given).length > 0 ? "modality" : "reader");
  return {...given, parts: headingParts(header, given).map((_, p) => given.parts[p] ?? usual)};
}

/** Gives a column a role, or none. Only the case and the scores may have several columns. */
export function withColumnRole(header: Header, given: GivenRoles, names: string[], role: Role | undefined): GivenRoles {
  const isReplaced = (other: Role) =>
    (other === role && role !== "case" && role !== "score") || [role, other].sort().join() === "differences,score";
  const columns = new Map([...given.columns].filter(([name, other]) => !names.includes(name) && !isReplaced(other)));
  for (const name of role ? names : []) columns.set(name, role!);
  return withParts(header, {...given, columns});
}

/** Every option that names a column is set, so that nothing is left to be guessed. */
export function optionsByHand(header: Header, given: GivenRoles): ColumnOptions {
  const named = (role: Role) => namesAs(role, header, given);
  const [scores, cases] = [named("score"), named("case")];
  const inHeadings: Role[] = scores.length > 1 ? given.parts : [];
  const orNone = (role: Role) => named(role)[0] ?? (inHeadings.includes(role) ? undefined : NO_COLUMN);
  return {
    ...Object.fromEntries(ROLES.map((role) => [role, named(role)[0]])),
    reader: orNone("reader"),
    modality: orNone("modality"),
    replicate: orNone("replicate"),
    case: cases.length > 0 ? cases : orNone("case"),
    // The outer column of a case is its cluster, unless another is named.
    cluster: cases.length + Number(inHeadings.includes("case")) > 1 ? named("cluster")[0] : orNone("cluster"),
    reference: orNone("reference"),
    score: scores.length === 1 ? scores[0] : undefined,
    wide: scores.length > 1 ? scores : undefined,
    layout: scores.length > 1 ? layoutBy(given.parts) : undefined,
    ask: undefined
  };
}

/** The design that some rows make, in a sentence or two. */
export function designInWords(rows: readonly FileReading[]): string {
  const scored = rows.filter(({score}) => score !== null);
  const levelsOf = (key: keyof FileReading) => [...new Set(scored.map((row) => `${row[key] ?? ""}`))].filter(Boolean);
  const listed = (labels: string[], noun: string, nouns?: string) =>
    labels.length > 0 ? `${plural(labels.length, noun, nouns)} (${quoteAll(labels, 4)})` : `1 ${noun}`;
  const [clusters, replicates, subgroups] = (["clusterID", "replicateID", "subgroup"] as const).map(levelsOf);
  const parts = [
    listed(levelsOf("readerID"), "reader"),
    plural(levelsOf("caseID").length, "case") +
      (clusters.length > 0 ? ` in ${plural(clusters.length, "cluster")}` : ""),
    listed(
      levelsOf("modalityID").filter((name) => name !== ONLY_MODALITY),
      "modality",
      "modalities"
    ),
    ...(replicates.length > 0 ? [plural(replicates.length, "repeat")] : [])
  ];
  const cells = new Set(
    scored.map((row) => [row.readerID, row.caseID, row.modalityID, row.replicateID, row.subgroup].join("\0"))
  );
  return [
    `${plural(scored.length, "score")}: ${formatList(parts)}.`,
    subgroups.length > 0 && `There will be ${listed(subgroups, "analysis", "analyses")}.`,
    cells.size < scored.length &&
      `${formatCount(scored.length - cells.size)} of the scores cannot be told from another: one more column, or the order of the rows, needs a role.`
  ]
    .filter(Boolean)
    .join(" ");
}

/** The roles that the options give, and those that a column's name settles. */
import {quote, quoteAll} from "../../format/words.js";
import {InputError} from "../../study/error.js";
import {normalised, roleOf, type NamedRole} from "../names/roles.js";
import {headingRoles, listed, NO_COLUMN, ROLES, ROW_ORDER, type InputOptions, type Role} from "../options.js";
import {InputQuestion} from "../question.js";
import type {SheetColumn} from "../shape/column.js";
import {isSamePartition, liesIn} from "../shape/partition.js";
import {columnNames, rowOrderOf, type Scene} from "./scene.js";

export interface Named extends Partial<Record<Exclude<Role, "case">, SheetColumn>> {
  case: SheetColumn[];
  wide: SheetColumn[];
  /** The columns that have a role, or whose role was refused with "none". */
  taken: Set<SheetColumn>;
  /** The roles that no column plays. */
  barred: Set<Role>;
  /** The role that the order of the rows plays. */
  byOrder?: Role;
}

/** The roles, besides the case, that tell one row's readings from another's. */
export const ROW_ROLES = ["reader", "modality", "replicate", "measure", "item", "by"] as const;

function columnNamed({columns}: Scene, name: string): SheetColumn | undefined {
  const exact = columns.find((column) => column.name === name);
  const alike = exact ? [exact] : columns.filter((other) => normalised(other.name) === normalised(name));
  return alike.length === 1 ? alike[0] : undefined;
}

function givenRoles(scene: Scene): Named {
  const {columns, options} = scene;
  function columnFor(option: string, name: string): SheetColumn {
    const column = columnNamed(scene, name);
    if (column) return column;
    throw new InputError(`No column is named ${quote(name)}. There are ${quoteAll(columnNames(columns), 30)}.`, {
      settings: [option]
    });
  }
  const wide = [...new Set(options.wide?.map((name) => columnFor("wide", name)))];
  if (options.layout === "long" && wide.length > 0)
    throw new InputError("The long layout has one score in each row, so it takes no list of score columns.", {
      settings: ["layout", "wide"]
    });
  // The roles that the headings take. A case or a measure may be named partly by a column.
  const inHeadings = headingRoles(options.layout ?? "long");
  const unused: Role[] =
    inHeadings.length + wide.length > 0
      ? ["score", ...inHeadings.filter((role) => role !== "case" && role !== "measure")]
      : [];
  const named: Named = {case: [], wide, taken: new Set(wide), barred: new Set()};
  for (const role of ROLES) {
    for (const name of new Set(listed(options[role]))) {
      const isWord = !columns.some((column) => column.name === name);
      if (isWord && name === NO_COLUMN) named.barred.add(role);
      // A reference may be a reader or a modality instead.
      if (named.barred.has(role) || (role === "reference" && !columnNamed(scene, name)?.isNumeric)) continue;
      if (unused.includes(role))
        throw new InputError(`This wide layout has no ${role} column, so none can be named.`, {
          settings: [role, "layout"]
        });
      if (
        isWord &&
        name === ROW_ORDER &&
        !named.byOrder &&
        ["reader", "case", "modality", "replicate"].includes(role)
      ) {
        named.byOrder = role;
        continue;
      }
      const column = columnFor(role, name);
      const mayShare =
        ((role === "cluster" || role === "by") && (named.case.includes(column) || named.cluster === column)) ||
        named.differences === column;
      if (role === "reference") named.wide = named.wide.filter((other) => other !== column);
      else if (named.taken.has(column) && !mayShare)
        throw new InputError(`The column ${quote(name)} is given two roles. Give it one.`);
      named.taken.add(column);
      if (role === "case") named.case.push(column);
      else named[role] = column;
    }
  }
  if (inHeadings.length > 0) named.barred.add("score");
  return named;
}

/** The columns whose names suggest the role most surely. */
export function surestFor(role: NamedRole, columns: SheetColumn[]): SheetColumn[] {
  const ranks = columns.map(({written}) => (roleOf(written)?.role === role ? roleOf(written)!.rank : Infinity));
  const best = ranks.reduce((a, b) => Math.min(a, b), Infinity);
  return best === Infinity ? [] : columns.filter((_, i) => ranks[i] === best);
}

export function whichColumn(role: Role, columns: SheetColumn[]): InputQuestion {
  return new InputQuestion(
    `${quoteAll(columnNames(columns))} could each be the ${role} column. Which is it?`,
    columns.slice(0, 12).map(({name}) => ({label: `${quote(name)} is the ${role}`, options: {[role]: name}}))
  );
}

/** A column "Device" or "Pathologist" may hold that one's scores, and not IDs. Its numbers then seldom repeat. */
function holdsScores(column: SheetColumn): boolean {
  if (!column.isNumeric) return false;
  const [{size}, rows] = [column.levels, column.codes.length];
  return size > 4 && size > rows / (column.hasFractions ? 4 : 1.8);
}

/** Of several columns named like a case, the coarsest: a finer one is added later, if the readings need it. */
function caseAmong([first, ...others]: SheetColumn[]): SheetColumn | undefined {
  for (const other of others.filter(({written}) => written === first.written)) {
    if (first.codes.every((_, i) => first.textAt(i) === other.textAt(i))) continue;
    throw new InputError(
      `${quoteAll([first.name, other.name])} list different cases, as tables side by side do. ` +
        "Put each table on a sheet of its own, or line their rows up."
    );
  }
  const isCoarser = (a: SheetColumn, b: SheetColumn) =>
    a.levels.size > 1 && a.levels.size < b.levels.size && liesIn(b.levels, a.levels);
  return others.reduce((best, other) => (best.levels.size < 2 || isCoarser(other, best) ? other : best), first);
}

/** Software for reader studies calls a modality a treatment. Where no case has two, it is more often a trial's arm. */
function askOfArms({modality, case: [kase]}: Named, options: InputOptions): void {
  if (options.modality !== undefined || !modality || !kase || !/^treatment/i.test(modality.written)) return;
  if (modality.levels.size < 2 || !liesIn(kase.levels, modality.levels)) return;
  const {name} = modality;
  throw new InputQuestion(`No case has more than one ${quote(name)}. What does that column stand for?`, [
    {label: "Groups of patients, to be pooled in one analysis", options: {modality: NO_COLUMN}},
    {label: "Groups of patients, each analysed by itself", options: {by: name}},
    {label: "Methods of measuring (modalities), each used on its own cases", options: {modality: name}}
  ]);
}

export function namedRoles(scene: Scene): Named {
  const {columns, options} = scene;
  const named = givenRoles(scene);
  const {byOrder} = named;
  const inHeadings = options.layout ? headingRoles(options.layout) : [];
  const freeFor = (role: Role) =>
    columns.filter((column) => !named.taken.has(column) && roleOf(column.written)?.role === role && !column.isEmpty);
  for (const role of ["reader", "modality", "replicate"] as const) {
    if (named[role] || inHeadings.includes(role) || byOrder === role) continue;
    const found = surestFor(
      role,
      freeFor(role).filter((column) => !holdsScores(column))
    );
    if (named.barred.has(role)) found.forEach((column) => named.taken.add(column));
    else if (found.some(({levels}) => !isSamePartition(levels, found[0].levels))) throw whichColumn(role, found);
    else if (found.length > 0) named.taken.add((named[role] = found[0]));
  }
  const cluster = columns.find((column) => !named.taken.has(column) && normalised(column.written) === "clusterid");
  if (cluster && options.cluster === undefined && !cluster.isEmpty) named.taken.add((named.cluster = cluster));
  if (options.case === undefined && !inHeadings.includes("case")) {
    const isId = (column: SheetColumn) =>
      !column.hasFractions || column.index <= scene.sheet.added || roleOf(column.written)!.rank < 2;
    const found = caseAmong(surestFor("case", freeFor("case").filter(isId)));
    if (found) named.taken.add((named.case[0] = found));
  }
  askOfArms(named, options);
  const ids = [...named.case, ...ROW_ROLES.flatMap((role) => named[role] ?? [])];
  if (byOrder === "case") named.case.push(rowOrderOf(scene, ids, named.case.length === 0));
  else if (byOrder) named[byOrder] = rowOrderOf(scene, ids);
  return named;
}

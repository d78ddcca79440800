import {quote, quoteAll} from "../format/words.js";
import {InputError} from "../study/error.js";
import type {Header} from "./header.js";
import {NO_COLUMN, ROLES, type ColumnOptions, type Layout, type Role} from "./options.js";
import {isCovariate, normalised, roleOf} from "./roles.js";
import {looksNumeric, missingTest} from "./scores.js";
import {textOf, type FileTable} from "./table.js";
import {guessWideLayout} from "./wide.js";

/** Which column plays which part, by index. */
export interface Columns extends Partial<Record<Role, number>> {
  layout: Layout;
  /** The score columns of a wide layout. */
  wide: number[];
}

/** The roles that a layout takes from the names of its score columns, or has no use for. */
export const ROLES_WITHOUT_COLUMN: Record<Layout, Role[]> = {
  long: [],
  "by-reader": ["score", "reader"],
  "by-modality": ["score", "modality"],
  "by-reader-modality": ["score", "reader", "modality"],
  "by-modality-reader": ["score", "reader", "modality"]
};

function headerError({row}: Header, message: string): InputError {
  return new InputError(
    row === 0 ? message[0].toUpperCase() + message.slice(1) : `Row ${row} (the header): ${message}`
  );
}

function indexOf(header: Header, name: string, flag: string): number {
  if (header.names.includes(name)) return header.names.indexOf(name);
  const alike = header.names.filter((other) => normalised(other) === normalised(name));
  if (alike.length === 1) return header.names.indexOf(alike[0]);
  throw headerError(header, `no column is named ${quote(name)} (--${flag}). There are ${quoteAll(header.names, 30)}.`);
}

/** The columns, not yet taken, whose names suggest the role most surely. */
function candidates({written}: Header, role: Role, taken: Set<number>): number[] {
  const ranks = written.map((name, i) => {
    const found = roleOf(name);
    return found?.role === role && !taken.has(i) ? found.rank : Infinity;
  });
  const best = Math.min(...ranks);
  return best === Infinity ? [] : [...ranks.keys()].filter((i) => ranks[i] === best);
}

/** The columns among `free` that hold mostly numbers. A reader's column may be empty for long, so all rows are read. */
function numericColumns(table: FileTable, header: Header, free: number[], options: ColumnOptions): number[] {
  const isMissing = missingTest(options);
  const numbers = free.map(() => 0);
  const words = free.map(() => 0);
  table.scan((cells, row) => {
    if (row <= header.row) return;
    free.forEach((column, i) => {
      const text = textOf(cells[column]);
      if (!isMissing(text)) (looksNumeric(text) ? numbers : words)[i]++;
    });
  });
  return free.filter((_, i) => numbers[i] > 0 && numbers[i] >= words[i] / 2);
}

/** The roles that the options give, then those that the names suggest. */
function assignRoles(header: Header, options: ColumnOptions, taken: Set<number>): Partial<Record<Role, number>> {
  const roles: Partial<Record<Role, number>> = {};
  const unused = options.layout ? ROLES_WITHOUT_COLUMN[options.layout] : options.wide?.length ? ["score"] : [];
  for (const role of ROLES) {
    const name = options[role];
    if (name === undefined || (name === NO_COLUMN && !header.names.includes(name))) continue;
    if (unused.includes(role)) throw new InputError(`This wide layout has no ${role} column. Leave --${role} out.`);
    const column = indexOf(header, name, role);
    if (taken.has(column)) throw headerError(header, `column ${quote(name)} is given two roles. Give it one.`);
    taken.add((roles[role] = column));
  }
  for (const role of ROLES) {
    if (options[role] !== undefined || unused.includes(role)) continue;
    let found = candidates(header, role, taken);
    if (role === "score" && found.length > 1) {
      const numeric = found.filter((column) => header.sample.some(({cells}) => looksNumeric(cells[column] ?? "")));
      if (numeric.length > 0) found = numeric;
    }
    if (found.length > 1) throw ambiguous(header, role, found);
    if (found.length === 1) taken.add((roles[role] = found[0]));
  }
  return roles;
}

function ambiguous(header: Header, role: Role, columns: number[]): InputError {
  const names = quoteAll(columns.map((column) => header.names[column]));
  return headerError(header, `${names} could each be the ${role} column. Choose one with --${role}.`);
}

function absent(header: Header, role: Role): InputError {
  const names = quoteAll(header.names, 30);
  return headerError(header, `no column was recognised as the ${role}. Name it with --${role}; there are ${names}.`);
}

/** Decides the layout and the part of each column. `notes` receives whatever was inferred from more than a name. */
export function findColumns(table: FileTable, header: Header, options: ColumnOptions, notes: string[]): Columns {
  let wide = [...new Set(options.wide?.map((name) => indexOf(header, name, "wide")))];
  if (options.layout === "long" && wide.length > 0) throw new InputError("--wide needs a wide --layout, not long.");
  const taken = new Set(wide);
  const roles = assignRoles(header, options, taken);
  const namesOf = (columns: number[]) => columns.map((column) => header.written[column]);
  if (roles.case === undefined) throw absent(header, "case");

  if (roles.score === undefined && wide.length === 0) {
    const free = [...header.written.keys()].filter((column) => {
      const name = header.written[column];
      // R and pandas leave their row numbers unnamed, or call them "X", "...1" or "Unnamed: 0" when they read them back.
      const rowNumbers = name === "" || (column === 0 && /^(X|\.\.\.1|Unnamed: 0)$/.test(name));
      return !taken.has(column) && !rowNumbers && !isCovariate(name) && roleOf(name)?.role !== "case";
    });
    wide = numericColumns(table, header, free, options);
    if (wide.length === 0) throw absent(header, "score");
    const long = options.layout
      ? options.layout === "long"
      : roles.reader !== undefined && roles.modality !== undefined;
    if (long && wide.length > 1) throw ambiguous(header, "score", wide);
    if (long || (!options.layout && wide.length === 1)) {
      roles.score = wide.pop()!;
      notes.push(`${quote(header.names[roles.score])} is the only column of numbers, so it was read as the score.`);
    }
  }

  const layout =
    options.layout ??
    (roles.score !== undefined
      ? "long"
      : roles.reader !== undefined
        ? "by-modality"
        : roles.modality !== undefined
          ? "by-reader"
          : guessWideLayout(namesOf(wide)));
  if (roles.reader === undefined && !ROLES_WITHOUT_COLUMN[layout].includes("reader")) throw absent(header, "reader");
  if (layout === "by-modality" && roles.modality !== undefined) {
    throw new InputError("With a reader and a modality column, each row has one score. Use --score, not --wide.");
  }
  return {...roles, layout, wide};
}

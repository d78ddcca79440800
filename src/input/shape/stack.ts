/** Several sheets or files as one table, with a column in front that says where each row is from. */
import {plural, quote, quoteAll} from "../../format/words.js";
import {InputError} from "../../study/error.js";
import type {Message} from "../../study/message.js";
import {checkCount} from "../limits.js";
import {means} from "../names/meaning.js";
import {normalised, roleOf} from "../names/roles.js";
import {piecesOf, withoutCommonWords} from "../names/split.js";
import {errorIn} from "../open.js";
import {listed, type InputOptions} from "../options.js";
import {SHEET_STRIDE, type SheetNames} from "../places.js";
import {isBlank, type Cell, type FileTable} from "../table.js";
import {distinctNames, findHeader, type Header} from "./header.js";
import {numbersIn} from "./row-kinds.js";

type Cells = readonly (Cell | undefined)[];

/** What is read: one table below its header, or several as one. */
export interface Sheet {
  header: Header;
  /** `written` counts the cells of a row of text. */
  scan(visit: (cells: Cells, row: number, written?: number) => void): void;
  tables: FileTable[];
  sheets: SheetNames;
  /** How many of the first columns are not in the files, but hold the names of the sheets or the files. */
  added: number;
  /** Where each column stands in each table. */
  places?: Map<number, number>[];
  /** The last row of each table's header. */
  headerRows?: number[];
  notes: Message[];
}

interface Headed {
  table: FileTable;
  header: Header;
}

function scanBelow({table, header}: Headed, visit: Parameters<Sheet["scan"]>[0]): void {
  const [width, start] = [header.names.length, header.sample[0].row];
  table.scan((cells, row) => {
    if (row < start) return;
    // A workbook's cells keep their columns whatever stands beside them; in text, one too many shifts the rest.
    if (table.format === "text" && cells.length > width && !isBlank(cells.slice(width))) {
      const cause = table.delimiter === "," ? "a comma, such as a decimal comma" : "the separator";
      throw new InputError(
        `Row ${row} has ${cells.length} cells, but there are ${width} columns. If a cell holds ${cause}, put it in quotation marks.`
      );
    }
    visit(cells, row, table.delimiter ? cells.length : undefined);
  });
}

const baseName = (file = "") => file.replace(/^.*[/\\]/, "").replace(/\.\w+$/, "");
const numericColumns = ({names, sample}: Header) =>
  [...names.keys()].filter((c) => c < 200 && numbersIn(sample, c).length > 0);

/** Column names to match sheets by, without the sheet's own name: "ann glass" in sheet "ann" is "glass". */
function matchingNames({names}: Header, label: string): string[] {
  const own = names.map((name) => {
    const words = name.split(/[\s_.-]+/);
    const rest = words.filter((word) => word.toLowerCase() !== label.toLowerCase());
    return rest.length === words.length || /^column \d+$/.test(name) || !/\p{L}{2}/u.test(label)
      ? name
      : rest.join(" ") || "score";
  });
  return distinctNames(own);
}

/** Whether two tables seem to hold the same kind of rows. */
function isAlike(a: Headed, b: Headed, labels: string[]): boolean {
  const [ours, theirs] = [a, b].map(({header}, i) => matchingNames(header, labels[i]).map(normalised));
  const known = new Set(ours);
  const shared = theirs.filter((name) => known.has(name)).length;
  const scores = numericColumns(b.header).filter((c) => c > 0);
  if (shared >= Math.max(2, Math.min(ours.length, theirs.length) / 2) && scores.some((c) => known.has(theirs[c])))
    return true;
  // Each modality may have readers of its own, and a reader may have scored nothing yet.
  return (
    (shared === theirs.length && shared === ours.length) ||
    (ours[0] === theirs[0] && scores.length > 0 && labels.every((label) => means(label, "method", "modality")))
  );
}

/** The sheet whose header names the most roles, and the others that are like it. */
function sheetsWithScores(tables: FileTable[], options: InputOptions, notes: Message[]): Headed[] {
  const takesAll = tables.length === 1 || listed(options.sheet).length > 0;
  const headed = tables.flatMap((table) => {
    try {
      return {table, header: findHeader(table, options)};
    } catch (error) {
      if (takesAll || !(error instanceof InputError)) throw errorIn(table.file, error);
      return [];
    }
  });
  if (headed.length === 0) throw errorIn(tables[0].file, new InputError("No sheet holds rows of data."));
  const isSummary = ({table}: Headed) => means(table.sheet ?? "", "summary");
  const credits = headed.map((each) => {
    const roles = new Set(each.header.written.flatMap((name) => roleOf(name)?.role ?? [])).size;
    return (
      roles +
      0.4 * Math.min(2, numericColumns(each.header).length) +
      (each.header.sample.length > 4 ? 0.1 : 0) -
      (isSummary(each) ? 1 : 0)
    );
  });
  const lead = headed[credits.indexOf(Math.max(...credits))];
  const taken = headed.filter(
    (other) =>
      takesAll || other === lead || (!isSummary(other) && isAlike(lead, other, [lead.table.sheet!, other.table.sheet!]))
  );
  const read = taken.map(({table}) => table.sheet!);
  const others = lead.table.sheets?.filter((sheet) => !read.includes(sheet)) ?? [];
  if (others.length > 0 && options.sheet === undefined) notes.push(otherSheetsNote(read, others));
  return taken;
}

export function otherSheetsNote(read: readonly string[], others: readonly string[]): Message {
  const which = read.length === 1 ? `Sheet ${quote(read[0])} was` : `Sheets ${quoteAll(read)} were`;
  return {code: "other-sheets", finding: `${which} read, not ${quoteAll(others)}.`, settings: ["sheet"]};
}

/** The columns that say where each table is from. A name such as "ann_glass" gives two. */
function sourceColumns(all: Headed[]): [name: string, labels: string[]][] {
  const paths = all.map(({table}) => table.file ?? "");
  const bases = paths.map(baseName);
  // Folders tell apart files of one name.
  const files = new Set(bases).size === new Set(paths).size ? bases : paths.map((path) => path.replace(/\.\w+$/, ""));
  const sheets = all.map(({table}) => (new Set(paths).size < all.length ? (table.sheet ?? "") : ""));
  return Object.entries({file: files, sheet: sheets}).flatMap(([name, labels]) => {
    if (new Set(labels).size < 2) return [];
    const pieces = piecesOf(withoutCommonWords(labels));
    return pieces.map((piece, i): [string, string[]] => [pieces.length > 1 ? `${name} ${i + 1}` : name, piece]);
  });
}

function stacked(all: Headed[], notes: Message[]): Sheet {
  const sheets = all.map(({table: {file, sheet, sheets}}) =>
    [file, (!file || (sheets?.length ?? 0) > 1) && sheet].filter(Boolean).join(" ")
  );
  const sources = sourceColumns(all);
  if (new Set(sheets).size < all.length || sources.length === 0)
    throw new InputError(
      `Two files have the same name, among ${quoteAll(sheets)}. Give each once, under a name of its own.`
    );
  const labels = all.map((_, t) => sources.at(-1)![1][t]);
  const union = new Map<string, {name: string; from: Header; c: number; index: number}>();
  const targets = all.map((each, t) => {
    if (each.table.file !== all[0].table.file && !isAlike(all[0], each, [labels[0], labels[t]])) {
      throw new InputError(
        `${quote(sheets[t])} has the columns ${quoteAll(each.header.names, 6)}, but ${quote(sheets[0])} has ` +
          `${quoteAll(all[0].header.names, 6)}. Head the same things alike in each, and give only files that hold scores.`
      );
    }
    const seen = new Set<string>();
    return matchingNames(each.header, labels[t]).map((name, c) => {
      const plain = /[+−±<>%]|-$/.test(name) ? name.toLowerCase() : normalised(name);
      const key = seen.has(plain) ? `\0${name}` : plain;
      seen.add(key);
      if (!union.has(key)) union.set(key, {name, from: each.header, c, index: sources.length + union.size});
      return union.get(key)!.index;
    });
  });
  checkCount("columns", union.size);
  const columns = [...union.values()];
  const lead = all[0].header;
  const moved = <T>(cells: readonly T[], t: number) => {
    const row: (T | string)[] = sources.map(([, own]) => own[t]);
    for (let c = 0; c < Math.min(cells.length, targets[t].length); c++) row[targets[t][c]] = cells[c];
    return row;
  };
  const blank = sources.map(() => "");
  const header: Header = {
    ...lead,
    names: distinctNames([...sources.map(([name]) => name), ...columns.map(({name}) => name)]),
    written: [
      ...sources.map(([name]) => name),
      ...columns.map(({name, from, c}) => (name === from.names[c] ? from.written[c] : name))
    ],
    tiers: lead.tiers?.map((_, tier) => [...blank, ...columns.map(({from, c}) => from.tiers?.[tier]?.[c] ?? "")]),
    above: all.flatMap(({header}, t) => header.above.map((row) => (t + 1) * SHEET_STRIDE + row)),
    sample: all
      .slice(0, 3)
      .flatMap(({header}, t) => header.sample.slice(0, 2).map(({row, cells}) => ({row, cells: moved(cells, t)})))
  };
  notes.push({
    code: "several-sheets",
    finding: `${plural(all.length, all[0].table.file ? "file" : "sheet")} were read as one study: ${quoteAll(sheets)}.`
  });
  const scan: Sheet["scan"] = (visit) =>
    all.forEach((each, t) => {
      try {
        scanBelow(each, (cells, row) => isBlank(cells) || visit(moved(cells, t), (t + 1) * SHEET_STRIDE + row));
      } catch (error) {
        throw errorIn(sheets[t], error);
      }
    });
  const places = targets.map((own) => new Map(own.map((index, c) => [index, c])));
  const [tables, headerRows] = [all.map(({table}) => table), all.map(({header}) => header.row)];
  return {header, scan, tables, sheets, added: sources.length, places, headerRows, notes};
}

export function sheetOf(files: FileTable[][], options: InputOptions): Sheet {
  const notes: Message[] = [];
  const all = files.flatMap((tables) => sheetsWithScores(tables, options, notes));
  if (all.length > 1) return stacked(all, notes);
  const [{table, header}] = all;
  return {header, scan: (visit) => scanBelow(all[0], visit), tables: [table], sheets: undefined, added: 0, notes};
}

import {unzipSync} from "fflate";
import {quote, quoteAll} from "../format/words.js";
import {InputError} from "../study/error.js";
import {INPUT_LIMITS, megabytes} from "./limits.js";
import {roleOf} from "./roles.js";
import {numberFormats, sharedStrings, sheetRows} from "./sheet.js";
import {firstRows, type FileTable} from "./table.js";
import {elementsOf, unescapeXml} from "./xml.js";

const WORKBOOK = "xl/workbook.xml";

/** Lists the archive without unpacking it, and refuses one that is too large or is no workbook. */
function checkArchive(bytes: Uint8Array): void {
  const names = new Set<string>();
  let size = 0;
  unzipSync(bytes, {
    filter({name, originalSize}) {
      names.add(name);
      size += originalSize;
      return false;
    }
  });
  if (!names.has(WORKBOOK)) {
    throw new InputError(
      "This file is a zip archive, but not an xlsx workbook (.ods, .xlsb, .numbers and .docx files are not read). " +
        "Save the study as xlsx or CSV."
    );
  }
  if (size > INPUT_LIMITS.unpackedBytes) {
    throw new InputError(
      `The workbook unpacks to ${megabytes(size)}, past the limit of ${megabytes(INPUT_LIMITS.unpackedBytes)}. ` +
        "Save the sheet with the scores as CSV."
    );
  }
}

/** With no sheet named, takes the one whose top rows name the most roles; the first, if several do. */
function likeliest(tables: FileTable[]): FileTable {
  const credits = tables.map((table) => {
    const rows = firstRows(table, 30);
    const roles = rows.map(({cells}) => new Set(cells.flatMap((cell) => roleOf(cell)?.role ?? [])).size);
    return rows.length < 2 ? -1 : Math.max(...roles);
  });
  return tables[credits.indexOf(Math.max(...credits))];
}

function readWorkbook(bytes: Uint8Array, wanted: string | undefined): FileTable {
  checkArchive(bytes);
  const part = (path: string) => new TextDecoder().decode(unzipSync(bytes, {filter: ({name}) => name === path})[path]);
  const links = elementsOf(part("xl/_rels/workbook.xml.rels"), "Relationship");
  const target = ({Target}: Record<string, string>) => part(Target.startsWith("/") ? Target.slice(1) : `xl/${Target}`);
  const linked = (type: string) => links.filter(({Type}) => Type.endsWith(type)).map(target)[0] ?? "<none/>";
  const strings = sharedStrings(linked("/sharedStrings"));
  const formats = numberFormats(linked("/styles"));
  const entries = elementsOf(part(WORKBOOK), "sheet");
  const sheets = entries.map(({name}) => unescapeXml(name));

  function tableAt(index: number): FileTable {
    const id = Object.entries(entries[index]).find(([key]) => key.endsWith(":id"))![1];
    const rows = sheetRows(target(links.find(({Id}) => Id === id)!), strings, formats);
    const scan: FileTable["scan"] = (visit) => {
      for (const [row, cells] of rows) if (visit(cells, row) === false) return;
    };
    return {format: "xlsx", sheet: sheets[index], sheets, notes: [], scan};
  }

  if (wanted !== undefined) {
    const index = sheets.includes(wanted) ? sheets.indexOf(wanted) : Number(wanted) - 1;
    if (sheets[index] !== undefined) return tableAt(index);
    throw new InputError(`The workbook has no sheet ${quote(wanted)}. It has ${quoteAll(sheets)}.`);
  }
  const visible = [...entries.keys()].filter((index) => (entries[index].state ?? "visible") === "visible");
  const table = likeliest(visible.map(tableAt));
  const others = sheets.filter((sheet) => sheet !== table.sheet);
  if (others.length > 0) {
    table.notes.push(`Sheet ${quote(table.sheet!)} was read, not ${quoteAll(others)}. Choose another with --sheet.`);
  }
  return table;
}

/** One sheet of an xlsx workbook. */
export function workbookTable(bytes: Uint8Array, sheet: string | undefined): FileTable {
  try {
    return readWorkbook(bytes, sheet);
  } catch (cause) {
    if (cause instanceof InputError) throw cause;
    throw new InputError("The workbook is damaged or incomplete. Open it, and save it again as xlsx or CSV.", {cause});
  }
}

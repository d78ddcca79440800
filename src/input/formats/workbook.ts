import {quote} from "../../format/words.js";
import {InputError} from "../../study/error.js";
import type {Message} from "../../study/message.js";
import {checkCount} from "../limits.js";
import {placesOf} from "../places.js";
import type {FileTable} from "../table.js";
import {Archive} from "./archive.js";
import {chooseSheets} from "./choose-sheets.js";
import {numberFormats} from "./number-formats.js";
import {sharedStrings, worksheetOf, type Book, type Worksheet} from "./sheet.js";
import {elementsOf, isTrue, unescapeXml} from "./xml.js";

function hiddenNotes({hiddenRows, hasHiddenColumns}: Worksheet, sheet: string): Message[] {
  const notes: Message[] = [];
  if (hasHiddenColumns)
    notes.push({
      code: "hidden-columns",
      finding: `Sheet ${quote(sheet)} has hidden columns. They are treated like the others.`
    });
  if (hiddenRows.length > 0) {
    notes.push({
      code: "hidden-rows",
      finding: `Sheet ${quote(sheet)} hides or filters out ${placesOf(hiddenRows, undefined, 8)}. Hidden rows are used.`,
      advice: "If they are not part of the study, leave them out.",
      settings: ["skipRows"]
    });
  }
  return notes;
}

function readWorkbook(bytes: Uint8Array, wanted: readonly string[]): FileTable[] {
  const archive = new Archive(bytes);
  const main = archive.linksOf("").find(({kind}) => kind === "officeDocument")?.part ?? "xl/workbook.xml";
  const [xml] = archive.has(main) && !main.endsWith(".bin") ? archive.texts([main]) : ["<none/>"];
  const entries = elementsOf(xml, "sheet");
  if (entries.length === 0) {
    throw new InputError(
      "This file is a zip archive, but not an xlsx workbook (.ods, .xlsb, .numbers and .docx files are not read). " +
        "Save the study as xlsx or CSV."
    );
  }
  checkCount("sheets", entries.length);
  const links = archive.linksOf(main);
  const linked = (kind: string) => {
    const link = links.find((each) => each.kind === kind);
    return link && archive.has(link.part) ? archive.texts([link.part])[0] : "<none/>";
  };
  const book: Book = {
    strings: sharedStrings(linked("sharedStrings")),
    formats: numberFormats(linked("styles"), isTrue(elementsOf(xml, "workbookPr")[0]?.date1904)),
    isStale: isTrue(elementsOf(xml, "calcPr")[0]?.fullCalcOnLoad)
  };
  const sheets = entries.map(({name}) => unescapeXml(name));
  const visible = [...entries.keys()].filter((index) => (entries[index].state ?? "visible") === "visible");
  const chosen = wanted.length > 0 ? chooseSheets(sheets, wanted) : visible;
  const partById = new Map(links.map(({id, part}) => [id, part]));
  const parts = chosen.map((i) => partById.get(Object.entries(entries[i]).find(([key]) => key.endsWith(":id"))![1])!);
  if (parts.length === 0 || new Set(parts).size < parts.length) throw new Error("Each sheet needs a part of its own.");

  return archive.texts(parts).map((text, i) => {
    const [sheet, worksheet] = [sheets[chosen[i]], worksheetOf(text, book)];
    const scan: FileTable["scan"] = (visit) => worksheet.cells.scan(visit);
    return {
      format: "xlsx",
      sheet,
      sheets,
      notes: hiddenNotes(worksheet, sheet),
      scan,
      mergedDown: worksheet.mergedDown
    };
  });
}

/** The sheets of an xlsx workbook that are asked for, or all that are not hidden. */
export function workbookTables(bytes: Uint8Array, wanted: readonly string[]): FileTable[] {
  try {
    return readWorkbook(bytes, wanted);
  } catch (cause) {
    if (cause instanceof InputError) throw cause;
    throw new InputError("The workbook is damaged or incomplete. Open it, and save it again as xlsx or CSV.", {cause});
  }
}

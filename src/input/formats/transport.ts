/** SAS transport files, versions 5 and 8: records of 80 bytes, and for each data set its variables and then its rows. */
import {InputError} from "../../study/error.js";
import type {Message} from "../../study/message.js";
import {checkCount} from "../limits.js";
import type {Cell, FileTable} from "../table.js";
import {chooseSheets} from "./choose-sheets.js";
import {textDecoderFor} from "./decode.js";
import {asPercent, asStored, dateText, type NumberFormat} from "./number-formats.js";

const RECORD = 80;
const SPACE = 0x20;
const DAYS_1960_TO_1970 = 3653;

interface Variable {
  name: string;
  offset: number;
  length: number;
  read(field: Uint8Array): Cell;
}

function damaged(): never {
  throw new InputError("The SAS transport file is damaged or incomplete. Export it again, and copy it as binary.");
}

/** IBM's hexadecimal floating point, in 2 to 8 bytes. A missing value is ".", "_" or a letter, and then zeros. */
function ibmNumber(field: Uint8Array): number | undefined {
  let [high, low] = [0, 0];
  for (let i = 1; i < 4; i++) high = high * 256 + (field[i] ?? 0);
  for (let i = 4; i < 8; i++) low = low * 256 + (field[i] ?? 0);
  if (high === 0 && low === 0) return (field[0] & 0x7f) === 0 ? 0 : undefined;
  return (field[0] & 0x80 ? -1 : 1) * (high * 2 ** 32 + low) * 2 ** (4 * ((field[0] & 0x7f) - 64) - 56);
}

/** SAS's formats, by the first eight letters of their names: those that count seconds, and those that count days. */
const IN_SECONDS = /^(DATETIME|DATEAMPM|MDYAMPM|DT|NLDATM|(E|B|IS)8601(D[TNXZ]|L[XZ]|T[MXZ])|TIME|TOD|HHMM|MMSS)/;
const IN_DAYS = /^(DATE|DDMM|MMDD|MMYY|YYM|YYQ|MONYY|WORDDAT|WEEKDAT|JULIAN|NLDATE|EURDF|(E|B|IS)8601DA)/;

function numberReader(format: string): Variable["read"] {
  const perDay = IN_SECONDS.test(format) ? 86_400 : IN_DAYS.test(format) ? 1 : 0;
  const asDate: NumberFormat = (value) => dateText(value / perDay - DAYS_1960_TO_1970);
  const shown = perDay ? asDate : /^(PERCENT|NLPCT)/.test(format) ? asPercent : asStored;
  return (field) => {
    const value = ibmNumber(field);
    return value === undefined ? "" : shown(value);
  };
}

/** The data sets of a transport file that are asked for, or all. They count as its sheets; rows are numbered from 1. */
export function transportTables(bytes: Uint8Array, wanted: readonly string[], encoding?: string): FileTable[] {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const notes: Message[] = [];
  const decode = textDecoderFor(encoding, notes);
  const ascii = (at: number, length: number) => String.fromCharCode(...bytes.subarray(at, at + length));
  const text = (at: number, length: number) => decode(bytes.subarray(at, at + length));
  const isHeader = (at: number, kind: string) =>
    bytes[at] === 0x48 && ascii(at, 20 + kind.length) === `HEADER RECORD*******${kind}`;
  const nextHeader = (at: number, kind: string) => {
    while (at < bytes.length && !isHeader(at, kind)) at += RECORD;
    return at;
  };
  const isVersion8 = isHeader(0, "LIBV8");
  if (bytes.length % RECORD !== 0) damaged();

  function variableAt(at: number, offset: number): Variable {
    const [kind, length] = [view.getUint16(at), view.getUint16(at + 4)];
    if (kind === 1 ? length < 2 || length > 8 : kind !== 2 || length === 0) damaged();
    const name = (isVersion8 && text(at + 88, 32)) || text(at + 8, 8);
    return {name, offset, length, read: kind === 1 ? numberReader(ascii(at + 56, 8).toUpperCase()) : decode};
  }

  const tables: FileTable[] = [];
  for (let at = 3 * RECORD; at < bytes.length;) {
    if (!isHeader(at, "MEMB") || !isHeader(at + 4 * RECORD, "NAM")) damaged();
    const [size, count] = [Number(ascii(at + 74, 4)), Number(ascii(at + 4 * RECORD + 48, 10))];
    const first = at + 5 * RECORD;
    if ((size !== 140 && size !== 136) || !(count >= 1) || first + count * size > bytes.length) damaged();
    checkCount("columns", count);
    const variables: Variable[] = [];
    let width = 0;
    for (let i = 0; i < count; i++) {
      variables.push(variableAt(first + i * size, width));
      width += variables[i].length;
    }
    // Version 8 may put long labels between the variables and the rows.
    const start = nextHeader(first + RECORD * Math.ceil((count * size) / RECORD), "OBS") + RECORD;
    if (start > bytes.length) damaged();
    const end = nextHeader(start, "MEMB");
    // The last record is padded with spaces, which narrow rows could be mistaken for.
    let used = end;
    while (used > start && bytes[used - 1] === SPACE) used--;
    const rows = Math.ceil((used - start) / width);
    if (start + rows * width > end) damaged();
    const scan: FileTable["scan"] = (visit) => {
      for (let row = 0, from = start; row < rows; row++, from += width) {
        const cells = variables.map(({offset, length, read}) =>
          read(bytes.subarray(from + offset, from + offset + length))
        );
        if (visit(cells, row + 1) === false) return;
      }
    };
    const sheet = text(at + 2 * RECORD + 8, isVersion8 ? 32 : 8);
    checkCount("sheets", tables.push({format: "xpt", header: variables.map(({name}) => name), sheet, notes, scan}));
    at = end;
  }
  if (tables.length === 0) damaged();
  const sheets = tables.map(({sheet}) => sheet!);
  const chosen = wanted.length > 0 ? chooseSheets(sheets, wanted).map((index) => tables[index]) : tables;
  return chosen.map((table) => ({...table, sheets}));
}

import {UNCALCULATED, type Cell} from "./table.js";
import {unescapeXml, walkXml} from "./xml.js";

/** Turns a stored number into the cell that the user sees. */
export type NumberFormat = (value: number) => Cell;

const plain: NumberFormat = (value) => value;

// Excel keeps 15 digits; more would show the binary error of the product.
const percent: NumberFormat = (value) => ({percent: Number((value * 100).toPrecision(15))});

/** A date stays a date, so that a score which Excel mistook for one is refused, not read as 45,000. */
const date: NumberFormat = (value) => {
  const daysTo1970 = 25_569;
  const time = new Date(Math.round((value - daysTo1970) * 86_400) * 1000);
  return Number.isNaN(time.getTime()) ? "#DATE" : time.toISOString().replace(/T00:00:00.000Z|.000Z/, "");
};

function formatOf(id: number, code: string | undefined): NumberFormat {
  if (code === undefined) {
    if (id === 9 || id === 10) return percent;
    return (id >= 14 && id <= 22) || (id >= 45 && id <= 47) ? date : plain;
  }
  const symbols = code.replace(/"[^"]*"|[\\_*].|\[[^\]]*\]/g, "");
  if (symbols.includes("%")) return percent;
  if (/[dmyhs]/i.test(symbols)) return date;
  // The format "000" is how a spreadsheet keeps the zeros of ID 007.
  if (!/^00+$/.test(code)) return plain;
  return (value) => (Number.isInteger(value) && value >= 0 ? String(value).padStart(code.length, "0") : value);
}

/** The number format of each cell style. */
export function numberFormats(xml: string): NumberFormat[] {
  const codes = new Map<number, string>();
  const formats: NumberFormat[] = [];
  let inCellStyles = false;
  walkXml(xml, {
    open(name, attributes) {
      if (name === "cellXfs") inCellStyles = true;
      else if (name === "numFmt") codes.set(Number(attributes().numFmtId), unescapeXml(attributes().formatCode));
      else if (name === "xf" && inCellStyles) {
        const id = Number(attributes().numFmtId ?? 0);
        formats.push(formatOf(id, codes.get(id)));
      }
    },
    close: (name) => void (name === "cellXfs" && (inCellStyles = false))
  });
  return formats;
}

/** Calls `done` with the text of each `element`: its value or its runs, without formulas and phonetic guides. */
function walkValues(
  xml: string,
  element: string,
  done: (text: string) => void,
  open?: (name: string, attributes: () => Record<string, string>) => void
): void {
  let value = "";
  let inValue = false;
  let inGuide = false;
  walkXml(xml, {
    open(name, attributes) {
      if (name === "v" || name === "t") inValue = !inGuide;
      else if (name === "rPh") inGuide = true;
      else open?.(name, attributes);
    },
    text: (text) => void (inValue && (value += text)),
    close(name) {
      inValue = false;
      if (name === "rPh") inGuide = false;
      if (name !== element) return;
      done(
        value.includes("_x") ? value.replace(/_x([\dA-F]{4})_/g, (_, hex) => String.fromCharCode(+`0x${hex}`)) : value
      );
      value = "";
    }
  });
}

export function sharedStrings(xml: string): string[] {
  const strings: string[] = [];
  walkValues(xml, "si", (text) => strings.push(text));
  return strings;
}

/** "AB12" is in column 27, counted from 0. */
function columnOf(address: string): number {
  let column = 0;
  for (let i = 0; address.charCodeAt(i) >= 65; i++) column = column * 26 + address.charCodeAt(i) - 64;
  return column - 1;
}

/** A cell merged down several rows holds its value for each of them. */
function fillMerged(rows: Map<number, Cell[]>, range: string): void {
  const [top, bottom = top] = range.match(/\d+/g)!.map(Number);
  const column = columnOf(range);
  const value = rows.get(top)?.[column];
  if (value === undefined) return;
  for (let row = top + 1; row <= bottom && rows.has(row); row++) rows.get(row)![column] = value;
}

/** The cells of a worksheet, by row number. An error such as #DIV/0! stays as its text. */
export function sheetRows(xml: string, strings: string[], formats: NumberFormat[]): Map<number, Cell[]> {
  const rows = new Map<number, Cell[]>();
  let row = 0;
  let column = -1;
  let cell: Record<string, string> = {};
  let hasFormula = false;

  function valueOf(text: string): Cell {
    if (cell.t === "s") return strings[Number(text)];
    if (cell.t === "b") return text === "1" ? "TRUE" : "FALSE";
    return (cell.t ?? "n") === "n" ? (formats[Number(cell.s ?? 0)] ?? plain)(Number(text)) : text;
  }

  function store(text: string): void {
    const uncalculated = text === "" && hasFormula && cell.t !== "str";
    if (text === "" && !uncalculated) return;
    if (!rows.has(row)) rows.set(row, []);
    rows.get(row)![column] = uncalculated ? UNCALCULATED : valueOf(text);
  }

  walkValues(xml, "c", store, (name, attributes) => {
    if (name === "c") {
      cell = attributes();
      column = cell.r ? columnOf(cell.r) : column + 1;
      hasFormula = false;
    } else if (name === "row") {
      row = Number(attributes().r ?? row + 1);
      column = -1;
    } else if (name === "f") hasFormula = true;
    else if (name === "mergeCell") fillMerged(rows, attributes().ref);
  });
  return rows;
}

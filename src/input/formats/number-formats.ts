import type {Cell} from "../table.js";
import {unescapeXml, walkXml} from "./xml.js";

/** Turns a stored number into the cell that the user sees. */
export type NumberFormat = (value: number) => Cell;

export const asStored: NumberFormat = (value) => value;

// Excel keeps 15 digits; more would show the binary error of the product.
export const asPercent: NumberFormat = (value) => ({percent: Number((value * 100).toPrecision(15))});

/** A date stays a date, so that a score which a spreadsheet mistook for one is refused, not read as 45,000. */
export function dateText(daysSince1970: number): string {
  const time = new Date(Math.round(daysSince1970 * 86_400) * 1000);
  return Number.isNaN(time.getTime()) ? "#DATE" : time.toISOString().replace(/T00:00:00.000Z|.000Z/, "");
}

/** ECMA-376 Part 1, 18.8.30: the built-in dates and times of all languages, then of East Asia and of Thailand. */
const BUILT_IN_DATES = [
  [14, 22],
  [45, 47],
  [27, 36],
  [50, 58],
  [71, 81]
];
const BUILT_IN_PERCENTS = [9, 10, 67, 68];

function formatOf(id: number, code: string | undefined, date: NumberFormat): NumberFormat {
  if (code === undefined) {
    if (BUILT_IN_PERCENTS.includes(id)) return asPercent;
    return BUILT_IN_DATES.some(([from, to]) => id >= from && id <= to) ? date : asStored;
  }
  // Brackets hold colours, conditions and locales, but also elapsed time: [h].
  const symbols = code.replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]/gi, "");
  if (symbols.includes("%")) return asPercent;
  if (/[dmyhs]/i.test(symbols.replace(/standard/i, ""))) return date;
  // The format "000" is how a spreadsheet keeps the zeros of ID 007.
  if (!/^00+$/.test(code)) return asStored;
  return (value) => (Number.isInteger(value) && value >= 0 ? String(value).padStart(code.length, "0") : value);
}

/** The number format of each cell style. */
export function numberFormats(xml: string, countsFrom1904: boolean): NumberFormat[] {
  const date: NumberFormat = (value) => dateText(value - (countsFrom1904 ? 24_107 : 25_569));
  const codes = new Map<number, string>();
  const formats: NumberFormat[] = [];
  // Conditional formats (dxfs) have number formats too, whose IDs may clash with the cells'.
  let within = "";
  walkXml(xml, {
    open(name, attributes) {
      if (name === "cellXfs" || name === "dxfs") within = name;
      else if (name === "numFmt" && within !== "dxfs") {
        codes.set(Number(attributes().numFmtId), unescapeXml(attributes().formatCode).slice(0, 255));
      } else if (name === "xf" && within === "cellXfs") {
        const id = Number(attributes().numFmtId ?? 0);
        formats.push(formatOf(id, codes.get(id), date));
      }
    },
    close: (name) => void (name === within && (within = ""))
  });
  return formats;
}

import {isList, isPlainObject, partsOf} from "./values.js";

/** A value laid out in rows and columns. */
export interface Tabular {
  /** What it is, such as "an array of 24 rows". */
  readonly kind: string;
  readonly rowNames: readonly string[];
  readonly columnNames: readonly string[];
  readonly rows: readonly (readonly unknown[])[];
}

const isAtom = (value: unknown): boolean => typeof value !== "object" || value === null;

const counted = (count: number, one: string, many = `${one}s`): string => `${count} ${count === 1 ? one : many}`;

/** The rows of an Arquero table or of a matrix; else the value itself. */
export function plainOf(value: unknown): unknown {
  const {objects, numRows, to2DArray} = Object(value);
  if (typeof numRows === "function" && typeof objects === "function") return objects.call(value);
  if (typeof to2DArray === "function") return to2DArray.call(value);
  return value instanceof Set ? [...value] : value;
}

/** The table that shows a value, if it is a list of numbers or texts, or of rows of them. */
export function tabularOf(value: unknown): Tabular | null {
  const plain = plainOf(value);
  const parts = partsOf(plain);
  if (!parts || parts.length === 0) return null;
  const rowNames = parts.map(([key]) => String(key));
  const sized = (noun: string) =>
    isList(plain)
      ? `${value === plain ? "An array" : value instanceof Set ? "A set" : "A table"} of ${counted(parts.length, noun)}`
      : `${plain instanceof Map ? "A map" : "An object"} with ${counted(parts.length, "entry", "entries")}`;
  if (parts.every(([, part]) => isAtom(part))) {
    return {kind: sized("value"), rowNames, columnNames: ["value"], rows: parts.map(([, part]) => [part])};
  }
  const isFlatRow = (part: unknown) =>
    (isList(part) || isPlainObject(part) || part instanceof Map) && partsOf(part)!.every(([, entry]) => isAtom(entry));
  if (!parts.every(([, part]) => isFlatRow(part))) return null;
  const records = parts.map(([, part]) => new Map(partsOf(part)!.map(([key, entry]) => [String(key), entry])));
  const columnNames = [...new Set(records.flatMap((record) => [...record.keys()]))];
  const isMatrix = "to2DArray" in Object(value);
  return {
    kind: isMatrix ? `A matrix of ${parts.length} × ${columnNames.length}` : sized("row"),
    rowNames,
    columnNames,
    rows: records.map((record) => columnNames.map((name) => record.get(name)))
  };
}

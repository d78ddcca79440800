import {formatCount} from "../format/numbers.js";
import {InputError} from "../study/error.js";

const MB = 1e6;

/** The largest input that is read. The limits on readers and readings are in ../study/limits.ts. */
export const INPUT_LIMITS = {
  fileBytes: 250 * MB,
  unpackedBytes: 400 * MB,
  lineBytes: 10 * MB,
  columns: 50_000,
  cells: 125_000_000,
  sheets: 2000,
  files: 2000,
  nesting: 100
} as const;

const COUNTED = {
  columns: ["columns", "Put one reading in each row, or check the separator."],
  cells: ["cells, as rows times columns", "Put one reading in each row."],
  sheets: ["sheets", "Put the scores on fewer sheets."],
  files: ["files", "Join them into fewer files."],
  nesting: ["levels of nesting", "Give a flat list of rows."]
} as const;

export function checkCount(what: keyof typeof COUNTED, count: number): void {
  if (count <= INPUT_LIMITS[what]) return;
  const [things, cure] = COUNTED[what];
  throw new InputError(`There are more than ${formatCount(INPUT_LIMITS[what])} ${things}, which is the limit. ${cure}`);
}

export function megabytes(bytes: number): string {
  return `${formatCount(Math.ceil(bytes / MB))} MB`;
}

/** Call this before loading files, where their size is known. The limit holds for all of them together. */
export function checkFileSize(bytes: number): void {
  if (bytes <= INPUT_LIMITS.fileBytes) return;
  throw new InputError(
    `The input is larger than the limit of ${megabytes(INPUT_LIMITS.fileBytes)}. ` +
      "Save a copy with only the columns that name the readings and hold the scores."
  );
}

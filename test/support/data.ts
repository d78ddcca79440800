import {existsSync, readdirSync, readFileSync} from "node:fs";
import {fileURLToPath} from "node:url";
import Papa from "papaparse";

const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));

export const readRows = (file) => Papa.parse(readFileSync(file, "utf8"), {header: true, skipEmptyLines: true}).data;

const REFERENCE = path("../fixtures/reference/");

export const REFERENCE_NAMES = readdirSync(REFERENCE)
  .filter((file) => file.endsWith(".csv"))
  .map((file) => file.slice(0, -4));

export function reference(name) {
  const file = `${REFERENCE}${name}.csv`;
  return {file, rows: readRows(file), expected: JSON.parse(readFileSync(`${REFERENCE}${name}.json`, "utf8"))};
}

/** The real HTT pilot file is not part of the project. Tests find it by HTT_CSV, or beside the checkout. */
export const HTT_FILE = process.env.HTT_CSV || path("../../../shared/htt/pilotHTT.csv");
export const HAS_HTT = existsSync(HTT_FILE);
export const HTT_OPTIONS = {modalities: ["camic", "pathp"], excludeReaders: ["unknown8766"]};

/** For `describe.skipIf(lacksHtt())`: says why the tests do not run. */
export function lacksHtt() {
  if (!HAS_HTT) console.warn("The real HTT file was not found, so its tests are skipped. Set HTT_CSV to run them.");
  return !HAS_HTT;
}

import {openTable} from "./open.js";
import type {InputOptions} from "./options.js";
import {readTable, type Input} from "./readings.js";

export {describeSkipped} from "./readings.js";

/**
 * Reads a study from a file's bytes, in Node or in a browser. Throws an `InputError` that names the row, the cause
 * and the cure where the file is faulty or ambiguous.
 */
export async function readStudy(bytes: Uint8Array, options: InputOptions = {}): Promise<Input> {
  return readTable(await openTable(bytes, options), options);
}

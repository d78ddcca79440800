import {formatCount} from "../format/numbers.js";
import {InputError} from "../study/error.js";

const MB = 1e6;

/** The largest input that is read. The limits on readers and readings are in ../limits.ts. */
export const INPUT_LIMITS = {fileBytes: 250 * MB, unpackedBytes: 400 * MB} as const;

export function megabytes(bytes: number): string {
  return `${formatCount(Math.ceil(bytes / MB))} MB`;
}

/** Call this before loading a file, where its size is known. */
export function checkFileSize(bytes: number): void {
  if (bytes <= INPUT_LIMITS.fileBytes) return;
  throw new InputError(
    `The file is larger than the limit of ${megabytes(INPUT_LIMITS.fileBytes)}. ` +
      "Save a copy with only the reader, case, modality and score columns."
  );
}

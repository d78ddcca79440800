import {InputError} from "../study/error.js";

/** The value of `format`, which is the first field of a saved analysis. */
export const SAVED_FORMAT = "mrmc-loa analysis";

/** How much of a file tells what it is. */
export const FILE_HEAD = 2048;

const headOf = (bytes: Uint8Array): string => new TextDecoder().decode(bytes.subarray(0, FILE_HEAD));

export function isSavedAnalysis(bytes: Uint8Array): boolean {
  return new RegExp(`^\\s*\\{\\s*"format"\\s*:\\s*"${SAVED_FORMAT}"`).test(headOf(bytes));
}

const INSTEAD = "To analyse the study again, give the file of its scores, or a saved analysis.";

/** What mrmc-loa writes, by how it begins. */
const OUTPUTS: [RegExp, string][] = [
  [
    /<meta name="mrmc-loa-report-format"/,
    "This file is a report that mrmc-loa wrote. It holds results, but no table of scores. To read it, open it in a browser."
  ],
  [
    /^\s*\{\s*"schemaVersion"\s*:\s*\d+\s*,\s*("study"\s*:\s*\{\s*"readings"\s*:\s*\d|"by"\s*:[^]*"subgroups"|"summary"\s*:[^]*"findings")/,
    "This file holds the results of an analysis by mrmc-loa, as JSON, and no scores."
  ],
  [
    /^comparison,modality1,modality2,method,estimable,/,
    "This file holds the results of an analysis by mrmc-loa, as CSV, and no scores."
  ]
];

/** Throws an InputError that says what the file is, if it is one that mrmc-loa wrote and no table of scores. */
export function refuseOwnFile(bytes: Uint8Array): void {
  if (isSavedAnalysis(bytes)) {
    throw new InputError(
      "This file is a saved analysis. Open it by itself, in the workbench or with mrmc-loa analyze."
    );
  }
  const head = headOf(bytes);
  const found = OUTPUTS.find(([start]) => start.test(head));
  if (found) throw new InputError(`${found[1]} ${INSTEAD}`);
}

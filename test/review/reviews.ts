import {readFileSync} from "node:fs";
import Papa from "papaparse";
import {readInput} from "../../src/input/read.js";
import {analysisOf} from "../../src/review/analysis.js";
import {candidatesOf} from "../../src/review/candidates.js";
import {checkClaim} from "../../src/review/claim.js";
import {claimOf} from "../../src/review/claimed.js";
import {findingsOf} from "../../src/review/findings.js";
import {influenceTasks} from "../../src/review/influence.js";
import {sourceFileOf} from "../../src/review/source.js";
import {subsetsOf, withSearch} from "../../src/review/subsets.js";
import {Random} from "../../src/simulation/random.js";

/** Enough to leave out every reader of a small study, and few of a large one. */
const SMALL_BUDGET = 3e5;

/** The whole review of a file's text, or of rows saved as CSV. */
export async function reviewOf(study, settings = {}, name = "study.csv") {
  const bytes = Buffer.from(typeof study === "string" ? study : Papa.unparse(study));
  const input = await readInput(bytes, settings);
  const analysis = analysisOf(input, settings);
  const claim = claimOf(settings);
  return {
    source: await sourceFileOf(name, bytes),
    settings,
    findings: findingsOf(input, analysis, settings),
    influence: influenceTasks(analysis, SMALL_BUDGET).map((task) => task()),
    check:
      claim &&
      withSearch(
        checkClaim(claim, candidatesOf(analysis, settings), settings),
        claim,
        subsetsOf(input, settings),
        settings
      )
  };
}

/** The text of one of the synthetic sheets. */
export const sheet = (name) => readFileSync(new URL(`../fixtures/sheets/${name}.csv`, import.meta.url), "utf8");

/** Every difference between the modalities of two different readers, or of one, by brute force. */
export function differencesOf(rows, [a, b], sameReader) {
  const scored = (modality) => rows.filter((row) => row.modalityID === modality);
  return scored(a).flatMap((x) =>
    scored(b)
      .filter((y) => y.caseID === x.caseID && (y.readerID === x.readerID) === sameReader)
      .map((y) => x.score - y.score)
  );
}

/** IDs that would act, if any output took them for more than text. */
export const HOSTILE_IDS = ['<img src=x onerror="window.ran=1">', "=1+1", "__proto__", "a'b $(echo x), `c`\\"];

/** The rows with those IDs for readers, the first two as modalities too. */
export function withHostileIds(rows) {
  const renamer = (column) => {
    const ids = [...new Set(rows.map((row) => row[column]))];
    return (row) => HOSTILE_IDS[ids.indexOf(row[column])] ?? row[column];
  };
  const [reader, modality] = [renamer("readerID"), renamer("modalityID")];
  return rows.map((row) => ({...row, readerID: reader(row), modalityID: modality(row)}));
}

/** Two readers of 30 cases, of whom the second scores about 3 higher. */
export function twoReaders() {
  const random = new Random(2);
  return Array.from({length: 30}, (_, k) => [k, 50 + 15 * random.normal()]).flatMap(([k, truth]) =>
    ["a", "b"].map((readerID, j) => ({
      readerID,
      caseID: `c${k}`,
      score: +(truth + 3 * j + 2 * random.normal()).toFixed(1)
    }))
  );
}

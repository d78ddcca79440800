import {createHash} from "node:crypto";
import {readdirSync, readFileSync} from "node:fs";
import {join} from "node:path";
import {rowsOf, SHEETS} from "./studies.js";

const METHODS = ["I-reader", "I-case", "II", "III", "I-modality", "REML"];
const DESIGNS = ["batches", "crossed", "equal-workload", "paired", "random-workload"];

const FIRST_CALLS = {
  ...Object.fromEntries(
    DESIGNS.map((design) => [
      `analyze ${design} by every method`,
      ({analyze}) => analyze(rowsOf(design), {methods: METHODS, comparisons: ["BRBM"], intervals: true})
    ])
  ),
  "analyze an iterator, with no options": ({analyze}) => analyze(rowsOf("split-plot").values()),
  "analyze with every option": ({analyze}) =>
    analyze(rowsOf("three-modalities"), {
      modalities: ["C", "B"],
      excludeReaders: ["reader02"],
      comparisons: ["WRBM", "BRWM"],
      methods: ["I-case"],
      level: 0.8,
      intervals: true,
      confidence: 0.9
    }),
  "plan from a pilot, and assign the readings": ({assignmentsOf, pilotOf, plan}) => {
    const pilot = pilotOf(rowsOf("three-modalities"), {modalities: ["B", "A"], excludeReaders: ["reader01"]});
    const {components, meanDifference} = pilot;
    const sizes = {maxReaders: 6, minCases: 10, maxCases: 20};
    const found = plan({components, meanDifference, target: {halfWidth: 6}, designs: ["paired"], trials: 10, ...sizes});
    return {pilot, plan: found, assignments: assignmentsOf(found.recommended, found.settings)};
  }
};

const SHEET_NAMES = `algorithm.csv case-on-first-row.csv clean.csv condition.csv covariate.csv file-per-reader
  formats/backslashes.xlsx formats/base.csv formats/begin-data-with-text.imrmc
  formats/date-format-56.xlsx formats/fifth-column.imrmc formats/filtered-rows.xlsx
  formats/inline-with-v.xlsx formats/part-name-case.xlsx formats/str-formula-no-v.xlsx
  formats/truth-minus-one.csv formats/uncalculated-formulas.xlsx formats/version-5.xpt
  formats/version-8.xpt german-wide.csv german.csv ground-truth.csv lesions-in-patients.csv
  mistyped-reader.csv no-case-column.csv numbers-restart.csv one-reader-in-fractions.csv
  one-reader.csv participants-in-rows.csv patient-and-lesion.csv proportional-bias.csv
  reader-above-modality.csv readers-in-rows.csv reading-number.csv redcap.csv replicate-drift.csv
  replicate-labels.csv replicate-mismatch.csv row-names.csv sentinel.csv session.csv
  sheet-per-modality.xlsx sheet-per-reader.xlsx slide-and-region.csv slipped-decimal.csv
  summary-rows.csv three-replicates.csv two-header-rows.csv two-header-rows.xlsx
  two-methods-long.csv two-methods-wide.csv wide-replicates.csv`.split(/\s+/);

const ROW_FIELDS = "readerID caseID modalityID replicateID clusterID subgroup score row column sheet".split(" ");

function filesOf(name) {
  const path = join(SHEETS, name);
  if (name.includes(".")) return readFileSync(path);
  return readdirSync(path)
    .sort()
    .map((file) => ({name: file, bytes: readFileSync(join(path, file))}));
}

/** The first row and a digest of them all. After a question, the same for its first choice. */
async function rowsRead(library, name, options = {}) {
  try {
    const {rows, notes, reference} = await library.readStudy(filesOf(name), options);
    const digest = createHash("sha256").update(JSON.stringify(rows, ROW_FIELDS)).digest("hex").slice(0, 16);
    const areNotesText = notes.every((note) => typeof note === "string");
    return {rows: rows.length, first: rows[0], digest, reference, areNotesText};
  } catch (error) {
    if (!(error instanceof library.InputError)) throw error;
    if (!(error instanceof library.InputQuestion)) return {isRefused: true};
    const [choice] = error.choices;
    const fields = Object.fromEntries(Object.entries(choice).map(([key, value]) => [key, typeof value]));
    return {question: typeof error.question, fields, chosen: await rowsRead(library, name, choice.options)};
  }
}

/** The calls of the library whose results are pinned, each under the name of its record. */
export const CALLS = {
  library: FIRST_CALLS,
  // The calls above are of c976d1b, and the rest of aac512d.
  "library-answers": {
    "answers with no intervals": ({analyze}) =>
      analyze(rowsOf("paired"), {methods: ["mixed"], answers: true, intervals: false}),
    "a profile and a margin": ({analyze}) =>
      analyze(rowsOf("crossed"), {methods: ["II"], comparisons: ["WRBM"], at: [20], range: [0, 60], margin: [-5, 6]}),
    "clusters and a reference": ({analyze}) =>
      analyze(
        rowsOf("three-modalities")
          .filter(({modalityID, readerID}) => modalityID !== "C" || readerID === "reader01")
          .map((row) => ({...row, clusterID: Number(row.caseID.replace(/\D/g, "")) % 6})),
        {methods: ["mixed"], comparisons: ["reference"], reference: "C", answers: true}
      ),
    "one reader who is not named": ({analyze}) =>
      analyze(
        rowsOf("crossed").flatMap(({readerID, ...row}) => (readerID === "reader01" ? row : [])),
        {methods: ["mixed"], comparisons: ["WRBM"], answers: true}
      ),
    analyzeBy: ({analyzeBy}) =>
      analyzeBy(rowsOf("replicates"), "replicateID", {methods: ["II"], comparisons: ["BRBM"], answers: true})
  },
  sheets: Object.fromEntries(SHEET_NAMES.map((name) => [name, (library) => rowsRead(library, name)]))
};

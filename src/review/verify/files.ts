import {analyzeStudy} from "../../agreement/analyze.js";
import {pairAsAnswer, pairStudyOf} from "../../agreement/answers/reader-pairs.js";
import {checkOptions, type AnalyzeOptions} from "../../agreement/options.js";
import type {Answer, Report} from "../../agreement/report.js";
import {sum} from "../../math/vectors.js";
import type {Row} from "../../study/rows.js";
import {studyOf, type Study} from "../../study/study.js";
import {VERSION} from "../../version.js";
import {comparisonName, contrast} from "../report/differences.js";
import type {ReviewSettings} from "../settings.js";
import {modelForR, type ModelForR} from "./models.js";
import {R_CODE} from "./r-code.js";
import {tidyCsv, tidyName, tidyReadings} from "./readings.js";

/** The contents of two files that belong in one folder. */
export type VerificationFiles = Record<"readings.csv" | "verify.R", string>;

/** One analysis: of a file, or of one of its subgroups. */
interface Analysed {
  study: Study;
  report: Report;
  settings: Pick<ReviewSettings, "log" | "logOffset" | "subgroup">;
}

const HEADER = `# Confirms the limits of agreement that mrmc-loa ${VERSION} gave for readings.csv, using none of its code.
#
#   Rscript verify.R
#
# It needs base R, and lme4 for a mixed model. It refits each answer, prints R's figures beside ours, and ends with an
# error if they differ. A mixed model of a large study can take a minute or more.

# ---- What mrmc-loa found ----
`;

const NEVER_CONFIRMED = [
  "that readings.csv is a true copy of your file: compare them, and see what was left out",
  "that each model suits the study, or any check of its assumptions",
  "the confidence intervals, the limits by score, the verdicts, or any index such as the ICC",
  "the results of any method but the one that is named above"
];

/** Whatever a text holds, this is one string to R, in any locale: all but plain ASCII is escaped. */
function rString(text: string): string {
  const escaped = text.replace(/[^ -~]|["\\]/gu, (c) => `\\U{${c.codePointAt(0)!.toString(16)}}`);
  return `"${escaped}"`;
}

function rValue(value: string | number | readonly (string | number)[]): string {
  if (typeof value !== "object") return typeof value === "string" ? rString(value) : String(value);
  return value.length === 0 ? "character()" : `c(${value.map(rValue).join(", ")})`;
}

function rList(model: ModelForR): string {
  const fields = Object.entries(model).flatMap(([name, value]) =>
    value === undefined ? [] : `    ${name} = ${rValue(value)}`
  );
  return `  list(\n${fields.join(",\n")}\n  )`;
}

/** How R is to refit each answer and each pair of readers, or why it cannot. */
function refitsOf({study, report, settings}: Analysed): {title: string; model: ModelForR | string}[] {
  const {log, subgroup} = settings;
  function refit(name: string, answer: Answer, own: Study, extra?: Partial<ModelForR>) {
    // R's console may have no minus or division sign.
    const plain = name.replaceAll(log ? " ÷ " : " − ", log ? " / " : " - ");
    const title = tidyName(subgroup === undefined ? plain : `${plain}, in subgroup ${subgroup}`);
    const model = answer.estimable
      ? modelForR(answer, own, {...settings, title, level: report.level})
      : "it has no estimate";
    return {title, model: typeof model === "string" ? model : {...model, ...extra}};
  }
  return report.answers!.flatMap((answer) => {
    const [name, [modality]] = [comparisonName(answer, settings), answer.modalities];
    const pairs = (answer.readerPairs ?? []).map((pair) =>
      refit(
        `${name}: ${contrast(pair.readers, settings)}`,
        pairAsAnswer(pair),
        pairStudyOf(study, modality, pair.readers),
        {readers_in: tidyName(modality)}
      )
    );
    return [refit(name, answer, study), ...pairs];
  });
}

/** The two files for some analyses of the same rows. */
export function verificationOf(
  rows: readonly (Row & {subgroup?: string})[],
  analyses: readonly Analysed[]
): VerificationFiles {
  const readings = analyses.flatMap(({study, settings}) => {
    const {subgroup} = settings;
    return tidyReadings(
      study,
      subgroup === undefined ? rows : rows.filter((row) => row.subgroup === subgroup),
      settings
    );
  });
  const refits = analyses.flatMap(refitsOf);
  const models = refits.flatMap(({model}) => (typeof model === "string" ? [] : model));
  const unconfirmed = [
    ...NEVER_CONFIRMED,
    ...refits.flatMap(({title, model}) =>
      typeof model === "string" ? `${title}: ${model}` : model.note ? `${title}: its Type II limits` : []
    )
  ];
  const scores = Float64Array.from(readings, ({score}) => score);
  const script = [
    HEADER,
    "# The number of scores, their sum and their sum of squares.",
    `totals <- ${rValue([scores.length, sum(scores), sum(scores.map((score) => score * score))])}\n`,
    "# Each answer's figures are its mean difference, its SD and its limits, and for REML the criterion.",
    `answers <- list(\n${models.map(rList).join(",\n")}\n)\n`,
    `unconfirmed <- c(\n${unconfirmed.map((text) => `  ${rString(text)}`).join(",\n")}\n)`,
    R_CODE
  ];
  return {"readings.csv": tidyCsv(readings), "verify.R": script.join("\n")};
}

/**
 * A study's readings in the long form, and an R script that refits each of its answers with base R and lme4, and fails
 * if its limits differ from ours. Takes what `analyze` takes, and throws where it would.
 *
 * @example
 * for (const [name, text] of Object.entries(verificationFiles(rows))) writeFileSync(name, text);
 */
export function verificationFiles(rows: Iterable<Row>, options: AnalyzeOptions = {}): VerificationFiles {
  checkOptions(options);
  const all = [...rows];
  const study = studyOf(all, options);
  const report = analyzeStudy(study, {...options, methods: ["II"], answers: true, intervals: false});
  const {log, logOffset} = options;
  return verificationOf(all, [{study, report, settings: {log, logOffset}}]);
}

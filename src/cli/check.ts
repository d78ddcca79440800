import type {Command} from "commander";
import {ALL_COMPARISONS} from "../agreement/comparisons.js";
import {checkPrinted, type PrintedCheck} from "../review/printed/check.js";
import {TABLE_ROWS, type PrintedFigures} from "../review/printed/figures.js";
import {impliedTable, remarkGroups, requestGroups} from "../review/printed/wording.js";
import {InputError} from "../study/error.js";
import {oneOf} from "./arguments.js";
import {tableText} from "./table-text.js";
import {wrap} from "./terminal.js";

// The figures stay text, since their last zeros say how they were rounded.
const list = (text: string): string[] => text.split(",");

const EXAMPLES = `
Type each figure as it is printed, with its last zeros. A table's rows come in one of these orders:
${Object.values(TABLE_ROWS)
  .map((rows) => `  ${rows.join(", ")}`)
  .join("\n")}

Examples:
  mrmc-loa check --mean-difference 1.378 --variance 180.0 --limits -24.92,27.67
  mrmc-loa check --comparison BRWM --readers 6 --cases 40 --mean-squares 212.4,905.1,18.3

Exit codes: 0 when the figures were checked, even if a check failed; 2 for a figure that is impossible in itself.`;

function checkText(check: PrintedCheck): string {
  const out = process.stdout;
  const bullets = (heading: string, lines: readonly string[]): string =>
    [heading, ...lines.map((line) => wrap(`- ${line}`, out))].join("\n");
  const table = impliedTable(check);
  return [
    wrap(check.summary, out, ""),
    ...remarkGroups(check).map(({heading, remarks}) =>
      bullets(
        heading,
        remarks.map(({message}) => message)
      )
    ),
    ...(table ? [tableText(table, out)] : []),
    ...requestGroups(check).map(({heading, requests}) => bullets(heading, requests))
  ].join("\n\n");
}

function run({json, ...figures}: PrintedFigures & {json?: boolean}, command: Command): void {
  try {
    const check = checkPrinted(figures);
    process.stdout.write(`${json ? JSON.stringify(check, null, 2) : checkText(check)}\n`);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const option = command.options.find((each) => each.attributeName() === error.settings?.[0]);
    command.error(`error: ${option ? `${option.long}: ` : ""}${error.message}`);
  }
}

export function addCheckCommand(program: Command): void {
  program
    .command("check")
    .summary("check the figures that a paper prints, with no data")
    .description("Checks a paper's printed figures against each other and against the size of its study.")
    .optionsGroup("The study:")
    .option("--comparison <name>", `what the limits describe: ${ALL_COMPARISONS.join(", ")}`, oneOf(ALL_COMPARISONS))
    .option("--readers <count>", "readers")
    .option("--cases <count>", "cases")
    .option("--readings <count>", "all the scores, of both modalities")
    .optionsGroup("Its results:")
    .option("--mean-difference <number>", "the mean difference, or bias")
    .option("--sd <number>", "the standard deviation of the differences")
    .option("--variance <number>", "the variance of the differences")
    .option("--limits <low,high>", "the limits of agreement", list)
    .option("--lower-interval <low,high>", "the confidence interval of the lower limit", list)
    .option("--upper-interval <low,high>", "the confidence interval of the upper limit", list)
    .option("--mean-interval <low,high>", "the confidence interval of the mean difference", list)
    .option("--level <share>", "the share of differences within the limits (default: 0.95)")
    .option("--confidence <share>", "the confidence of the intervals (default: 0.95)")
    .optionsGroup("Its tables:")
    .option("--components <list>", "the variance components", list)
    .option("--mean-squares <list>", "the mean squares of a fully crossed study", list)
    .option("--df <list>", "the table's degrees of freedom, or the one number given for the limits", list)
    .optionsGroup("Output:")
    .option("--json", "print JSON")
    .addHelpText("after", EXAMPLES)
    .action(run);
}

import {InvalidArgumentError, Option, type Command} from "commander";
import {ALL_COMPARISONS} from "../agreement/comparisons.js";
import {METHODS} from "../agreement/methods.js";
import {checkOptions} from "../agreement/options.js";
import {claimOf} from "../review/claimed.js";
import type {ReviewSettings} from "../review/settings.js";
import {addKeepOptions, splitKeepFlags, type KeepFlags} from "./analyze-keep-flags.js";
import type {Output} from "./analyze-types.js";
import {each, idList, numberWhere, oneOf, share, someOf} from "./arguments.js";
import {addInputOptions} from "./input.js";

/** The parsed flags. Those that may be repeated have singular names. */
interface Flags extends ReviewSettings, Output, KeepFlags {
  method?: ReviewSettings["methods"];
  comparison?: ReviewSettings["comparisons"];
  excludeReader?: ReviewSettings["excludeReaders"];
}

const anyNumber = numberWhere(() => true, "a number");

function distinctIds(text: string, previous?: string[]): string[] {
  const ids = idList(text, previous);
  if (new Set(ids).size < ids.length) throw new InvalidArgumentError("Name each one once.");
  return ids;
}

function replicates(text: string): string[] {
  const ids = distinctIds(text);
  if (ids.length > 2) throw new InvalidArgumentError("Name one replicate, or two.");
  return ids;
}

function claimedLimits(text: string): string[] {
  const limits = text.split(",").map((limit) => limit.trim());
  if (limits.length !== 2) throw new InvalidArgumentError("Give two numbers, such as -24.9,27.7.");
  return limits;
}

const numbers = (text: string, previous: number[] = []): number[] => [...previous, ...text.split(",").map(anyNumber)];

function margin(text: string): number[] {
  const bounds = numbers(text);
  if (bounds.length > 2) throw new InvalidArgumentError("Give one number, or two.");
  return bounds;
}

const CSV_FLAGS = ["csv", "answersCsv"];

const EXAMPLES = `
Examples:
  mrmc-loa analyze study.csv
  mrmc-loa analyze study.xlsx --modalities new,old --method II --method REML --json
  mrmc-loa analyze study.csv --cluster slide --range 0,100 --at 10,30 --margin 15
  mrmc-loa analyze study.csv --claim-limits -24.9,27.7 --report review.html

Exit codes: 0 when the file was analysed, 1 for bad input, 2 for bad usage.`;

async function run(paths: string[], all: Flags, command: Command): Promise<void> {
  const [keeping, flags] = splitKeepFlags(all);
  const {json, csv, answersCsv, anova, table, comment, report, method, comparison, excludeReader, ...rest} = flags;
  const settings: ReviewSettings = {...rest, methods: method, comparisons: comparison, excludeReaders: excludeReader};
  try {
    claimOf(settings);
    checkOptions(settings);
  } catch (error) {
    command.error(`error: ${(error as Error).message}`);
  }
  const {analyzeFile} = await import("./analyze-run.js");
  await analyzeFile(paths, settings, {json, csv, answersCsv, anova, table, comment, report}, keeping);
}

export function addAnalyzeCommand(program: Command): void {
  const command = program
    .command("analyze")
    .summary("limits of agreement from a study's scores")
    .description(
      "Limits of agreement for every comparison that a study supports, each with its model, its intervals and its checks."
    )
    .argument("<file...>", 'CSV, TSV, xlsx, JSON, XPT or .imrmc: one, several or a folder; "-" reads standard input')
    .optionsGroup("What to analyse:")
    .option("--modalities <A,B>", "these modalities only; a difference is A minus B", distinctIds)
    .option("--exclude-reader <id>", "leave a reader out (repeatable)", each)
    .option(
      "--replicates <1,2>",
      "these replicates only; the paper's methods use the first, and WRWM the second too",
      replicates
    )
    .option("--subgroup <level>", "this measure or subgroup only")
    .option("--comparison <name>", `${ALL_COMPARISONS.join(", ")} (repeatable)`, someOf(ALL_COMPARISONS))
    .option("--method <name>", `${METHODS.join(", ")} (repeatable; default: the first five)`, someOf(METHODS))
    .option("--level <share>", "the share of differences within the limits (default: 0.95)", share)
    .option("--confidence <share>", "the confidence of the intervals (default: 0.95)", share)
    .option("--no-intervals", "leave the confidence intervals out")
    .option("--log", "analyse logarithms, so that limits are ratios")
    .addOption(
      new Option("--log-offset <c>", "add c to each score first; implies --log")
        .argParser(anyNumber)
        .implies({log: true})
    )
    .optionsGroup("Limits as a function of the score:")
    .option("--profile", "give them even where constant limits hold")
    .option("--at <10,30>", "give them at these scores", numbers)
    .option("--range <low,high>", "the lowest and the highest score that the scale allows", numbers)
    .optionsGroup("Checking a claim:")
    .option("--claim-limits <low,high>", "find the method that gives these limits", claimedLimits)
    .option("--claim-variance <v>", "find the method that gives this variance")
    .option("--claim-index <x>", "find the ICC or other index that has this value")
    .option("--claim-comparison <name>", "the comparison that the claim names", oneOf(ALL_COMPARISONS))
    .option("--margin <m|low,high>", "the acceptable differences", margin)
    .option(
      "--max-ratio <r>",
      "the largest ratio at which a modality or a reference may stand in for a reader",
      anyNumber
    )
    .option(
      "--focus <method>",
      "the method to draw beside the answers (default: the first --method, or II)",
      oneOf(METHODS)
    )
    .optionsGroup("Output:")
    .addOption(new Option("--json", "print JSON").conflicts(CSV_FLAGS))
    .addOption(new Option("--csv", "print CSV, with a row for each method's result").conflicts("answersCsv"))
    .option("--answers-csv", "print CSV, with a row for each answer")
    .addOption(
      new Option("--table", "on a terminal, print the methods side by side too").conflicts([...CSV_FLAGS, "json"])
    )
    .addOption(new Option("--anova", "print the ANOVA tables too").conflicts(CSV_FLAGS))
    .addOption(
      new Option("--comment", "print a draft comment for a referee's report too").conflicts([...CSV_FLAGS, "json"])
    )
    .option("--report <file.html>", "also write a self-contained report");
  addInputOptions(addKeepOptions(command)).addHelpText("after", EXAMPLES).action(run);
}

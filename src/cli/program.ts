import {Command, CommanderError} from "commander";
import {InputError} from "../study/error.js";
import {VERSION} from "../version.js";
import {addAnalyzeCommand} from "./analyze.js";
import {addCheckCommand} from "./check.js";
import {tellOfInput} from "./input.js";
import {addPlanCommand} from "./plan.js";
import {addSimulateCommand} from "./simulate.js";
import {tell} from "./terminal.js";

const BAD_INPUT = 1;
const BAD_USAGE = 2;

function watchStreams(): void {
  // A reader such as `head` may close the pipe before all is written.
  process.stdout.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code === "EPIPE") process.exit();
    tell("error", `Cannot write the results: ${error.message}.`);
    process.exit(BAD_INPUT);
  });
  process.stderr.on("error", () => {});
}

/** Does what the words after the command's name ask, and returns the exit code. */
export async function runProgram(args: readonly string[]): Promise<number> {
  watchStreams();
  const program = new Command("mrmc-loa")
    .description("Limits of agreement for multi-reader multi-case studies of any design.")
    .version(VERSION)
    .showHelpAfterError("Add --help to see the options.")
    .exitOverride();

  addAnalyzeCommand(program);
  addCheckCommand(program);
  addSimulateCommand(program);
  addPlanCommand(program);

  try {
    await program.parseAsync(args, {from: "user"});
    return 0;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : BAD_USAGE;
    if (error instanceof InputError) tellOfInput(error);
    else tell("error", `mrmc-loa failed unexpectedly: ${(error as Error).message}`);
    return BAD_INPUT;
  }
}

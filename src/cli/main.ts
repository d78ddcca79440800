#!/usr/bin/env node
import {Command, CommanderError} from "commander";
import {InputError} from "../study/error.js";
import {VERSION} from "../version.js";
import {addAnalyzeCommand} from "./analyze.js";
import {addPlanCommand} from "./plan.js";
import {addSimulateCommand} from "./simulate.js";
import {tell} from "./terminal.js";

const BAD_INPUT = 1;
const BAD_USAGE = 2;

// A reader such as `head` may close the pipe before all is written.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code === "EPIPE") process.exit();
  tell("error", `Cannot write the results: ${error.message}.`);
  process.exit(BAD_INPUT);
});
process.stderr.on("error", () => {});

const program = new Command("mrmc-loa")
  .description("Limits of agreement for multi-reader multi-case studies of any design.")
  .version(VERSION)
  .showHelpAfterError("Add --help to see the options.")
  .exitOverride();

addAnalyzeCommand(program);
addSimulateCommand(program);
addPlanCommand(program);

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : BAD_USAGE;
  } else {
    const {message} = error as Error;
    tell("error", error instanceof InputError ? message : `mrmc-loa failed unexpectedly: ${message}`);
    process.exitCode = BAD_INPUT;
  }
}

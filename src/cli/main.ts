#!/usr/bin/env node
import {BAD_INPUT, runProgram} from "./program.js";
import {tell} from "./terminal.js";

// A reader such as `head` may close the pipe before all is written.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code === "EPIPE") process.exit();
  tell("error", `Cannot write the results: ${error.message}.`);
  process.exit(BAD_INPUT);
});
process.stderr.on("error", () => {});

process.exitCode = await runProgram(process.argv.slice(2));

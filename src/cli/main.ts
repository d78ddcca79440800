#!/usr/bin/env node
import {existsSync, statSync} from "node:fs";
import {loadProgram} from "./compiled.js";
import {favourShortRun} from "./short-run.js";

/** Files up to this size are analysed in about a second. */
const SMALL_BYTES = 2e6;

function isShortRun(args: readonly string[]): boolean {
  const bytes = args.reduce((total, arg) => total + (existsSync(arg) ? statSync(arg).size : 0), 0);
  return args[0] === "analyze" && bytes > 0 && bytes < SMALL_BYTES;
}

const args = process.argv.slice(2);
const {runProgram} = await loadProgram();
if (isShortRun(args)) favourShortRun();
process.exitCode = await runProgram(args);

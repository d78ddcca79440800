#!/usr/bin/env node
import {existsSync, statSync} from "node:fs";
import {setFlagsFromString} from "node:v8";
import {loadProgram} from "./compiled.js";

/** Files up to this size are analysed in about a second. */
const SMALL_BYTES = 2e6;

function isShortRun(args: readonly string[]): boolean {
  const bytes = args.reduce((total, arg) => total + (existsSync(arg) ? statSync(arg).size : 0), 0);
  return args[0] === "analyze" && bytes > 0 && bytes < SMALL_BYTES;
}

const args = process.argv.slice(2);
const {runProgram} = await loadProgram();

// In a short run, Node 20 spends as long on optimising the code as on running it. To optimise fewer functions, each
// by itself, saves a quarter of the time. Later versions have other flags, and setting these earlier would void the bytecode.
if (process.versions.node.startsWith("20.") && isShortRun(args)) {
  setFlagsFromString("--interrupt-budget=300000");
  setFlagsFromString("--no-turbo-inlining");
}

process.exitCode = await runProgram(args);

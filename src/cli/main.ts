#!/usr/bin/env node
import {loadProgram} from "./compiled.js";

const {runProgram} = await loadProgram();
process.exitCode = await runProgram(process.argv.slice(2));

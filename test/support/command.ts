import {spawnSync} from "node:child_process";
import {fileURLToPath} from "node:url";

export const COMMAND = fileURLToPath(new URL("../../lib/cli/main.js", import.meta.url));

/** Runs the built command, as an analyst would. `options` may give it `input` and a `cwd`. */
export function runCommand(args, options = {}) {
  return spawnSync(process.execPath, [COMMAND, ...args], {encoding: "utf8", maxBuffer: Infinity, ...options});
}

import {spawnSync} from "node:child_process";
import {Readable} from "node:stream";
import {fileURLToPath} from "node:url";
import {vi} from "vitest";
import {loadProgram} from "../../lib/cli/compiled.js";

export const COMMAND = fileURLToPath(new URL("../../lib/cli/main.js", import.meta.url));

/** Runs the built command, as an analyst would. `options` may give it `input` and a `cwd`. */
export function runCommand(args, options = {}) {
  return spawnSync(process.execPath, [COMMAND, ...args], {encoding: "utf8", maxBuffer: Infinity, ...options});
}

/** The same built command within this process, where its engine stays loaded and warm. One at a time. */
export async function runInProcess(args, {input = "", cwd = "."} = {}) {
  const printed = {stdout: "", stderr: ""};
  const spies = [
    ...Object.keys(printed).flatMap((name) => [
      vi.spyOn(process[name], "write").mockImplementation((text) => Boolean((printed[name] += text))),
      vi.spyOn(process[name], "on").mockReturnThis()
    ]),
    vi.spyOn(process, "stdin", "get").mockReturnValue(Readable.from([Buffer.from(input)]))
  ];
  const home = process.cwd();
  process.chdir(cwd);
  try {
    const {runProgram} = await loadProgram();
    return {status: await runProgram(args), ...printed};
  } finally {
    process.chdir(home);
    for (const spy of spies) spy.mockRestore();
  }
}

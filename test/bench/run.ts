/** `npm run bench [-- NAME…]`: runs the named benchmarks, or all, each in a process of its own. */
import {spawnSync} from "node:child_process";
import {availableParallelism, cpus} from "node:os";
import {fileURLToPath} from "node:url";

const BENCHMARKS = ["engine", "mixed", "command", "simulation", "input", "pages"];

const names = process.argv.length > 2 ? process.argv.slice(2) : BENCHMARKS;
if (names.some((name) => !BENCHMARKS.includes(name))) {
  console.error(`Choose from ${BENCHMARKS.join(", ")}.`);
  process.exit(2);
}

if (names.length === 1) {
  console.log(`\n# ${names[0]}: Node ${process.versions.node}, ${availableParallelism()} cores, ${cpus()[0].model}`);
  await (await import(`./${names[0]}.js`)).default();
} else {
  for (const name of names) {
    const command = [...process.execArgv, fileURLToPath(import.meta.url), name];
    if (spawnSync(process.execPath, command, {stdio: "inherit"}).status !== 0) process.exitCode = 1;
  }
}

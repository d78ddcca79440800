import {execFileSync} from "node:child_process";
import {HAS_HTT, HTT_FILE, HTT_OPTIONS} from "../support/data.js";
import {milliseconds, ratio, seconds} from "./timing.js";

const timeOf = (...args) => seconds(() => execFileSync(process.execPath, args, {stdio: "ignore"}), 4);

export default function command() {
  const {modalities, excludeReaders} = HTT_OPTIONS;
  const htt = HAS_HTT
    ? [HTT_FILE, "--modalities", modalities.join(), "--exclude-reader", excludeReaders[0]]
    : ["data/synthetic-htt-like.csv"];
  const runs = {
    [HAS_HTT ? "the paper's subset of HTT" : "synthetic HTT-like (set HTT_CSV for the real one)"]: htt,
    "the same without clusters": [...htt, "--cluster", "none"],
    "4 readers × 12 cases": ["test/fixtures/sheets/clean.csv"]
  };
  const bare = timeOf("-e", "0");
  console.log(`\nThe whole command, in a new process each time. Bare Node: ${milliseconds(bare)}`);
  const rows = Object.entries(runs).map(([name, args]) => {
    const time = timeOf("lib/cli/main.js", "analyze", ...args);
    return [name, {time: milliseconds(time), "bare Node": ratio(time, bare)}];
  });
  console.table(Object.fromEntries(rows));
}

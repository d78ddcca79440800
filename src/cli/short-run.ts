import {setFlagsFromString} from "node:v8";

/**
 * In a run of a few seconds, Node 20 spends as long on optimising the code as on running it. To optimise fewer
 * functions, each by itself, saves a quarter of the time; a long run would lose by it. Later versions have other flags.
 */
export const SHORT_RUN_FLAGS: readonly string[] = process.versions.node.startsWith("20.")
  ? ["--interrupt-budget=300000", "--no-turbo-inlining"]
  : [];

/** Sets those flags in this process. V8 then ignores any bytecode that was saved without them. */
export function favourShortRun(): void {
  for (const flag of SHORT_RUN_FLAGS) setFlagsFromString(flag);
}

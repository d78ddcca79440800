import {finish, type Work} from "../../../simulation/work.js";
import {missingness} from "../missingness.js";
import {sampleVariants} from "../type-iii/variants.js";
import {sweepShares} from "./sweep.js";

const SIMULATIONS = {sweep: sweepShares, missingness, sampling: sampleVariants};

export interface LoaderJob {
  name: keyof typeof SIMULATIONS;
  request: object;
}

/** Runs at build time what a page's worker would, and gives the worker's last update. */
export default function simulateAhead({name, request}: LoaderJob): {done: number; total: number; result: unknown} {
  const work: Work<unknown> = SIMULATIONS[name](request as never);
  return {done: work.steps, total: work.steps, result: finish(work)};
}

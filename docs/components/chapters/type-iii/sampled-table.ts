import {formatCount, signedPercent} from "../../../engine/format/numbers.js";
import type {TableOptions} from "../../../engine/format/table-element.js";
import {biasAt} from "../../../engine/notebook/experiments/exact-bias.js";
import type {Sampled} from "../../../engine/notebook/experiments/sampling.js";
import {biasText, cvText} from "../../../engine/simulation/describe.js";
import type {Update} from "../../runtime/messages.js";
import {table} from "../../ui/table.js";

/** Bias and CV of each estimator of a running simulation, beside its exact bias at the simulation's `shift`. */
export function sampledTable(
  {done, result}: Update<Sampled[]>,
  labels: readonly (string | Node)[],
  {shift = 0, ...options}: TableOptions & {shift?: number}
): HTMLElement {
  return table(
    result,
    [
      {label: "Method", value: (_, i) => labels[i]},
      {label: "Simulated bias", value: ({bias}) => bias && biasText(bias)},
      {label: "Exact bias", value: ({exact}) => exact && signedPercent(biasAt(exact, shift))},
      {label: "CV", value: ({cv}) => cv && cvText(cv)},
      {label: "Not estimable", value: ({ratios}) => `${formatCount(done - ratios.length)} of ${formatCount(done)}`}
    ],
    options
  );
}

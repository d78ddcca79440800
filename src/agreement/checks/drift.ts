import {formatNumber} from "../../format/numbers.js";
import {isLog, shown} from "../../study/scale.js";
import {driftIn} from "../drift.js";
import type {Checker} from "./context.js";

export const noDrift: Checker = ({compared: {comparison, response, isDifferences}, study, scale}) => {
  const code = "no-drift";
  const drift = driftIn(response);
  if (!drift) return;
  if (!drift.isClear) return {code, passed: true, finding: "There is no clear drift from one session to another."};
  const [earlier, later] = drift.sessions.map((label) => `“${study.replicates[label]}”`);
  const size = `${isLog(scale) ? "a factor of " : ""}${formatNumber(shown(Math.abs(drift.shift), scale), 2)}`;
  return {
    code,
    passed: false,
    finding: `The ${isDifferences && comparison !== "reference" ? "differences" : "scores"} drift: they are ${drift.shift > 0 ? "higher" : "lower"} by ${size} in session ${later} than in ${earlier}.`,
    detail: "The limits take that shift in, but their intervals cannot allow for so few sessions.",
    advice: "Find its cause, or analyse one session at a time.",
    settings: ["replicates"],
    shift: Math.abs(drift.shift)
  };
};

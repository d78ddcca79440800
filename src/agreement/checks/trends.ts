import {brief, formatNumber, percent} from "../../format/numbers.js";
import {asGiven, isLog, shown} from "../../study/scale.js";
import {isBetween} from "../comparisons.js";
import {scoresAlong} from "../profile/along.js";
import type {CheckContext, Checker} from "./context.js";

/** A curve's lowest and highest value over the bulk of the scores, each with its score, the lower score first. */
function extremesOf(
  curve: (score: number) => number,
  write: (x: number) => string,
  {summary, scale}: Pick<CheckContext, "summary" | "scale">
): string {
  const points = scoresAlong(summary.sorted, 20)
    .slice(1, -1)
    .sort((a, b) => curve(a) - curve(b));
  const [from, to] = [points[0], points.at(-1)!].sort((a, b) => a - b);
  const [low, high] = [from, to].map((score) => brief(asGiven(score, scale), 2));
  return `from ${write(curve(from))} at a score of ${low} to ${write(curve(to))} at ${high}`;
}

export const constantSpread: Checker = (context) => {
  const {trends, held, scale} = context;
  const code = "constant-spread";
  if (!trends) return;
  if (!trends.spreadVaries) return {code, passed: true, finding: "The spread shows no clear change with the score."};
  const worst = held.bands.reduce((a, b) => (b.share < a.share ? b : a));
  const run = extremesOf(trends.spread().at, (sd) => formatNumber(sd, 2), context);
  return {
    code,
    passed: false,
    finding:
      "The spread of the differences changes with the score, so constant limits mislead: they hold " +
      `${percent(worst.share)} of the differences at scores of ${brief(worst.from, 3)} to ${brief(worst.to, 3)}.`,
    detail: `The SD${isLog(scale) ? " of the logarithms" : ""} runs ${run}.`,
    advice: "Use the limits by score."
  };
};

export function constantBias(
  context: Pick<CheckContext, "trends" | "compared" | "summary" | "scale">
): ReturnType<Checker> {
  const {trends, compared, scale} = context;
  const code = "constant-bias";
  if (!trends || !isBetween("modality", compared.comparison)) return;
  const {isByReference} = context.summary;
  const {varies, slope, at} = trends.bias;
  if (!varies) {
    return {
      code,
      passed: true,
      finding: `The mean difference shows no trend with the ${isByReference ? "reference" : "score, beyond what unequal scatter could give"}.`
    };
  }
  const run = extremesOf(at, (bias) => formatNumber(shown(bias, scale), 3), context);
  const rate = isLog(scale) || Math.abs(slope) < 0.005 ? "" : `, a slope of ${percent(slope, 0)} of the score`;
  return {
    code,
    passed: false,
    finding: `The mean ${isLog(scale) ? "ratio" : "difference"} changes with the score, so constant limits are off centre at most scores.`,
    detail: `It runs ${run}${rate}.${isByReference && slope < 0 ? " A reference with errors of its own gives some downward slope by itself." : ""}`,
    advice: "Use the limits by score, or recalibrate one modality."
  };
}

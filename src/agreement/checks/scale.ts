/** Whether the scale suits limits of agreement. */
import {brief, percent} from "../../format/numbers.js";
import {isLog} from "../../study/scale.js";
import {pointsApartIn} from "../profile/steps.js";
import type {Checker} from "./context.js";

export const fineScores: Checker = ({compared, steps}) => {
  if (!steps.isCoarse) return;
  const [same, one] = pointsApartIn(compared, steps);
  if (steps.points === 2) {
    return {
      code: "binary-scores",
      passed: false,
      finding: `The scores take only two values, so limits of agreement do not suit them. The two scores of a case are the same ${percent(same.share)} of the time.`,
      advice: "Report that share, or use a method for ratings in categories, such as kappa."
    };
  }
  return {
    code: "fine-scores",
    passed: false,
    finding:
      `The scores lie on a scale of only ${steps.points} points, so the limits are a rough summary. Two scores of a case are the same ` +
      `${percent(same.share)} of the time, and within one point ${percent(same.share + one.share)} of the time.`,
    detail:
      "There are no limits by score for so coarse a scale. A margin is judged by counting the differences within it.",
    advice: "Report how often scores differ by 0, 1 or 2 points."
  };
};

/** Only the user can say that a scale stops at zero. If no score is below zero and a limit is, it is worth asking. */
export const possibleScores: Checker = ({compared: {comparison, readings}, profile = [], scale}) => {
  if (comparison !== "reference" || scale.range || isLog(scale) || readings.scores.some((score) => score < 0)) return;
  const last = profile.findLast(({score, limits, extrapolated}) => !extrapolated && score + limits[0] < 0);
  if (!last) return;
  return {
    code: "possible-scores",
    passed: false,
    finding: `Where the reference is ${brief(last.score, 2)} or less, the lower limit implies a score below zero, and the study has no such score.`,
    advice: "If the scale stops at zero, give its range, and the limits will keep within it.",
    settings: ["range"]
  };
};

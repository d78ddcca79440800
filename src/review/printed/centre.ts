import {brief} from "../../format/numbers.js";
import {middleOf, pairText, type Printed} from "./figures.js";
import {meanFromTable} from "./implied.js";
import type {PrintedModel} from "./model.js";
import {SLIGHT, type PrintedOutcome} from "./outcome.js";
import {carried, couldBeEqual, exactly, sumOfRounded} from "./rounding.js";

/** Limits that were found on a log scale and turned back are ratios, and centre on their geometric mean. */
export function looksLikeRatios({limits, meanDifference: mean}: Printed): boolean {
  if (!limits || !mean || limits[0].range[0] <= 0 || couldBeEqual(mean, middleOf(limits))) return false;
  const logs = limits.map((limit) => carried(limit, Math.log));
  return mean.range[0] > 0 && couldBeEqual(carried(mean, Math.log), sumOfRounded([0.5, 0.5], logs));
}

/** The mean difference against the middle of the limits, and against the table. */
export function checkCentre(printed: Printed, table?: PrintedModel): PrintedOutcome[] {
  const {limits, meanDifference: mean, meanInterval} = printed;
  const outcomes: PrintedOutcome[] = [];
  const size = meanFromTable(printed, table);
  if (mean && size && printed.comparison !== "BRWM" && printed.comparison !== "WRWM") {
    const fits = [1, -1].some((sign) => couldBeEqual(sumOfRounded([sign], [size]), mean));
    const subject = `The mean difference (${mean.text})`;
    outcomes.push({
      code: "mean-and-table",
      status: fits ? "passed" : "failed",
      finding: fits
        ? `${subject} agrees with the mean square for modality.`
        : `${subject} does not agree with the mean square for modality, which gives ±${brief(size.value, 3)}.`,
      ...(!fits && {request: `${subject} does not seem to match the mean square for modality. Please check both.`})
    });
  }
  if (!limits) return outcomes;
  if (meanInterval?.every((end, side) => couldBeEqual(end, limits[side])) && limits[0].range[1] < limits[1].range[0]) {
    outcomes.push({
      code: "mean-interval",
      // With very few readers, the mean's interval can truly be as wide as the limits.
      status: printed.readers && printed.readers > 1 && printed.readers < 6 ? "doubtful" : "failed",
      finding: `The limits (${pairText(limits)}) are the same as the confidence interval of the mean difference.`,
      detail:
        "That interval says how well the average is known. Limits of agreement say how far two scores can differ, and are nearly always much wider.",
      request:
        "The limits of agreement are the same as the confidence interval of the mean difference. Please check that they were calculated from the SD of the differences, and not from the standard error.",
      slips: ["standard-error"]
    });
  }
  const middle = middleOf(limits);
  const isOffZero =
    !couldBeEqual(middle, exactly(0)) && Math.abs(middle.value) > SLIGHT * (limits[1].value - middle.value);
  if (printed.comparison === "BRWM" && printed.readers !== 2 && isOffZero && !looksLikeRatios(printed)) {
    const finding = `The limits (${pairText(limits)}) are not centred on zero, though differences between readers who are taken in either order must average zero.`;
    const request = `${finding} Please say whether they are for one particular pair of readers.`;
    outcomes.push({code: "limits-symmetry", status: "doubtful", finding, request});
  }
  if (!mean) return outcomes;

  const code = "limits-centre";
  const subject = `The mean difference (${mean.text})`;
  if (couldBeEqual(mean, middle)) {
    return [{code, status: "passed", finding: `${subject} lies midway between the limits.`}, ...outcomes];
  }
  const finding = `${subject} should lie midway between the limits (${pairText(limits)}), at ${brief(middle.value, 3)}.`;
  if (looksLikeRatios(printed)) {
    const detail =
      "It does so on a log scale, so these may be ratios. If they are, give the natural logarithms of the mean and the limits.";
    return [{code, status: "doubtful", finding, detail}, ...outcomes];
  }
  const isTurned = couldBeEqual(sumOfRounded([1, 1], [mean, middle]), exactly(0));
  const slight = Math.abs(mean.value - middle.value) < (SLIGHT * (limits[1].value - limits[0].value)) / 4;
  const detail = isTurned
    ? "A minus sign may have been lost, or the mean may be for A − B and the limits for B − A."
    : slight
      ? "The gap is too small to change a conclusion. A number may have been rounded at an earlier step."
      : "Unless the limits are percentiles of the differences, or were centred on zero on purpose, one of the three numbers is wrong.";
  const request = `${finding} Please check all three, with their signs.`;
  const extra = {...(isTurned && {slips: ["sign"]}), ...(slight && {slight})};
  return [{code, status: "failed", finding, detail, request, ...extra}, ...outcomes];
}

/** Whether the limits speak for the readers, the cases and the differences that the user would think. */
import {formatNumber} from "../../format/numbers.js";
import {quote} from "../../format/words.js";
import {floats} from "../../math/arrays.js";
import {chiSquaredQuantile, studentQuantile} from "../../math/distributions.js";
import {group} from "../../math/group.js";
import {oncePer} from "../../math/once.js";
import {centredInLevels, dot, sum, sumOfSquares, totalsBy} from "../../math/vectors.js";
import {forEachCase, type Readings} from "../../study/design.js";
import {levelCounts, readerCounts} from "../../study/margins.js";
import {isLog, shown} from "../../study/scale.js";
import type {Study} from "../../study/study.js";
import {gatherCodes, modalitiesOf} from "../../study/subsets.js";
import {isBetween} from "../comparisons.js";
import {caseSummaryOf} from "../profile/case-summary.js";
import {linkageOf} from "../profile/linked.js";
import {responseResiduals} from "../residuals.js";
import type {CheckContext, Checker} from "./context.js";

const FALSE_ALARMS = 0.002;

/** A reference is taken for a copy if it equals something in this share of at least so many cases. */
const COPIED = {share: 0.9, cases: 8};

/** What of the readers' scores the reference repeats, in the cases on which they disagree: their median, or one reader's. */
function copiedFrom({compared: {response}, study}: CheckContext): string | undefined {
  const {design, scores: differences} = response;
  const [read, copied] = [0, 0].map(() => new Int32Array(design.readers));
  let [cases, medians] = [0, 0];
  forEachCase(design, (from, to) => {
    const sorted = differences.slice(from, to).sort();
    const rounding = 1e-6 * (sorted.at(-1)! - sorted[0]);
    if (rounding === 0) return;
    cases++;
    if (Math.abs(sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) < rounding) medians++;
    for (let n = from; n < to; n++) {
      read[design.reader[n]]++;
      if (Math.abs(differences[n]) < rounding) copied[design.reader[n]]++;
    }
  });
  const isCopy = (equal: number, all: number): boolean => all >= COPIED.cases && equal >= COPIED.share * all;
  const reader = read.findIndex((all, j) => isCopy(copied[j], all));
  if (reader >= 0) return `The reference nearly always equals the score of reader ${quote(study.readers[reader])}.`;
  return isCopy(medians, cases) ? "The reference nearly always equals the median of their scores." : undefined;
}

/**
 * The mean of a case's n readers has at least 1 / n of their error variance, so it lies at least that far from an
 * independent reference. A mean square for the cases well below the error's shows that the reference shares their errors.
 */
function sharedErrors({compared}: CheckContext): string | undefined {
  const [{design, values, df}] = responseResiduals(compared);
  const {scores, design: all} = compared.response;
  const own = centredInLevels(scores, all.reader, readerCounts(all));
  let [squares, cases] = [0, 0];
  forEachCase(all, (from, to, k) => {
    const readers = design.start[k + 1] - design.start[k];
    if (readers > 1)
      [squares, cases] = [squares + readers * (sum(own.subarray(from, to)) / (to - from)) ** 2, cases + 1];
  });
  if (cases < 4 || df < cases / 2) return;
  // Replicates average out of a case's mean, but not out of the first readings, which give the residuals.
  const ratio = ((squares / (cases - 1)) * (scores.length / values.length)) / (sumOfSquares(values) / df);
  const worth = 1 / (1 / (cases - 1) + 1 / df);
  if (!(ratio < Math.min(0.7, chiSquaredQuantile(FALSE_ALARMS, worth) / worth))) return;
  return `The reference follows the readers' average more closely than any independent one could, given how much the readers differ.`;
}

export const independentReference: Checker = (context) => {
  const {compared, steps} = context;
  if (compared.comparison !== "reference" || levelCounts(compared.response.design).readers < 2) return;
  const code = "independent-reference";
  // On a coarse scale a sound reference equals the readers' median most of the time.
  const isFine = !steps.step || context.estimate.variance > (2 * steps.step) ** 2;
  const detail = (isFine ? copiedFrom(context) : undefined) ?? sharedErrors(context);
  if (!detail)
    return {code, passed: true, finding: "The reference shows no sign of being made from these readers' scores."};
  return {
    code,
    passed: false,
    finding:
      "The reference seems to be made from these same readers' scores. Each reader is then part of their own reference, " +
      "and the limits are narrower than a new reader would find.",
    detail,
    advice: "Use a reference that was made without these readers, or report the limits between readers."
  };
};

export const linkedReaders: Checker = ({compared: {comparison, readings}}) => {
  if (!isBetween("reader", comparison)) return;
  const {design} = readings;
  const leader = Int32Array.from({length: design.readers}, (_, j) => j);
  function leaderOf(j: number): number {
    while (leader[j] !== j) j = leader[j] = leader[leader[j]];
    return j;
  }
  forEachCase(design, (from, to) => {
    for (let n = from + 1; n < to; n++) leader[leaderOf(design.reader[n])] = leaderOf(design.reader[from]);
  });
  const groups = [...group(leader.keys(), leaderOf).values()].filter(({length}) => length > 1);
  if (groups.length < 2) return;
  return {
    code: "linked-readers",
    passed: false,
    finding:
      `The readers fall into ${groups.length} groups, and no case was read in more than one of them. So the limits hold ` +
      "between readers of one group. If the groups are sites, readers at different sites may differ by more.",
    detail: "A difference between the groups' readers cannot be told from a difference between their cases.",
    advice:
      "Have some cases read in every group. If readers were put into groups at random, the limits stand, but the data cannot show that."
  };
};

/** A difference in level counts from this many standard deviations of the scores, with this many independent cases or clusters on each side. */
const SELECTED = {gap: 0.5, units: 4};

/** How much higher the readings that have a partner are than those that have none, about each reader's own mean, if that is clear. */
function selectionIn({design, scores}: Readings, isPaired: Float64Array): {gap: number} | "clear" | undefined {
  const {kase, clusterOf, cases} = design;
  const unitOf = clusterOf ? gatherCodes(clusterOf, kase) : kase;
  const paired = totalsBy(isPaired, unitOf, cases);
  const all = totalsBy(floats(scores.length).fill(1), unitOf, cases);
  const units = Math.min(
    paired.filter((count) => count > 0).length,
    all.filter((count, u) => count > paired[u]).length
  );
  if (units < SELECTED.units) return;
  const [x, y] = [isPaired, scores].map((values) => centredInLevels(values, design.reader, readerCounts(design)));
  if (sumOfSquares(x) < 1) return;
  const gap = dot(x, y) / sumOfSquares(x);
  // The sandwich estimate of the slope's variance, over independent units.
  const pulls = floats(cases);
  for (let n = 0; n < x.length; n++) pulls[unitOf[n]] += x[n] * (y[n] - gap * x[n]);
  const error = (Math.sqrt(sumOfSquares(pulls)) / sumOfSquares(x)) * Math.sqrt(units / (units - 1));
  const needed = Math.max(
    SELECTED.gap * Math.sqrt(sumOfSquares(y) / y.length),
    studentQuantile(1 - FALSE_ALARMS / 2, units - 1) * error
  );
  return Math.abs(gap) > needed ? {gap} : "clear";
}

export const unselectedReadings: Checker = ({compared, modalities, scale}) => {
  const {design} = compared.readings;
  const isPaired = caseSummaryOf(compared).pairs.map((pairs) => +(pairs > 0));
  if (!isPaired.includes(0)) return;
  const marks = modalitiesOf({design, scores: isPaired});
  const found = modalitiesOf(compared.readings).map((own, i) => selectionIn(own, marks[i].scores));
  const code = "unselected-readings";
  const side = found.findIndex((each) => typeof each === "object");
  if (side < 0) {
    const finding = "The scores that have a second reading are like those that have none.";
    return found.includes("clear") ? {code, passed: true, finding} : undefined;
  }
  const {gap} = found[side] as {gap: number};
  const size = `${isLog(scale) ? "a factor of " : ""}${formatNumber(shown(Math.abs(gap), scale), 2)}`;
  return {
    code,
    passed: false,
    finding:
      `The scores${design.modalities === 2 ? ` in ${quote(modalities[side])}` : ""} that have a second reading are ${gap > 0 ? "higher" : "lower"} than those that have none, by ${size}. ` +
      "If the first score decided which cases were read again, the second tends to come back towards the middle, and that passes for a bias.",
    detail:
      "Statisticians call that effect regression to the mean. The limits describe only cases that are chosen in the same way.",
    advice: "Choose the cases for a second reading without looking at the first."
  };
};

const linkageIn = oncePer((study: Study) => ({correlation: linkageOf(study.modalities.map(({all}) => all))}));

/** WRBM pairs replicates by label, and so is safe. The other comparisons also pair readings that were taken at different times. */
export const steadyValues: Checker = ({study, compared: {comparison, readings, byLabel}}) => {
  const {cells} = levelCounts(readings.design);
  if (byLabel || cells === readings.scores.length) return;
  const {correlation} = linkageIn(study);
  if (correlation === undefined) return;
  return {
    code: "steady-values",
    passed: false,
    finding:
      "A case's true value seems to move from one repeat to the next, since the readings taken at one time rise and fall together. " +
      `These limits include that movement, so they overstate how far two readings ${comparison === "WRWM" ? "of one true value" : "taken together"} would differ.`,
    detail: `Two readings with the same repeat number have a correlation of ${formatNumber(correlation, 2)} within a case.`,
    advice:
      comparison === "WRWM"
        ? "Repeatability needs repeats that are taken while the true value stands still."
        : "Make each repeat a case of its own, and give the subject as its cluster."
  };
};

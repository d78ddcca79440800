import {formatNumber} from "../../format/numbers.js";
import {quote} from "../../format/words.js";
import {normalQuantile} from "../../math/distributions.js";
import {dot, median, sum, sumOfSquares} from "../../math/vectors.js";
import {forEachCase, forEachCell, type Readings} from "../../study/design.js";
import {levelCounts, readerCounts} from "../../study/margins.js";
import {merged} from "../../study/subsets.js";
import type {ComparedReadings} from "../compared.js";
import {isBetween} from "../comparisons.js";
import {LEAST_OWN_SHARE, unevennessOf} from "../intervals/unequal-readers.js";
import {caseSummaryOf} from "../profile/case-summary.js";
import {responseResiduals, type Residuals} from "../residuals.js";
import type {Checker} from "./context.js";

const FALSE_ALARMS = 0.01;

/** A reader is named only with this many residual df, and with a variance this many times the rest's. */
const FEWEST_DF = 3;
const UNLIKE = 1.5;

/**
 * A reader who stretches the scale is far from the others at both ends, but is no less consistent. So each reader's own
 * line is taken out. One wild score must not move all of its reader's other residuals, so cases with large residuals
 * count for less in the slope, and the line's height is a median. `typical` is the median case's mean square.
 */
function lessOwnLines(residuals: Residuals, levelOf: Float64Array): Residuals & {typical: number} {
  const {design, values} = residuals;
  const {reader, readers, kase} = design;
  const [squares, ofCases] = [new Float64Array(design.cases), [] as number[]];
  forEachCase(design, (from, to, k) => ofCases.push((squares[k] = dot(values, values, from, to) / (to - from))));
  const typical = median(new Float64Array(ofCases)) || sumOfSquares(values) / values.length;
  // For each reader, the weighted sums of 1, x, y, x² and xy.
  const [w, x, y, xx, xy] = [0, 0, 0, 0, 0].map(() => new Float64Array(readers));
  const levelAt = (n: number): number => levelOf[kase[n]] - levelOf[kase[0]];
  for (let n = 0; n < values.length; n++) {
    const j = reader[n];
    const weight = 1 / (squares[kase[n]] + typical);
    const level = levelAt(n);
    w[j] += weight;
    x[j] += weight * level;
    y[j] += weight * values[n];
    xx[j] += weight * level * level;
    xy[j] += weight * level * values[n];
  }
  const slopes = w.map((_, j) => {
    const spread = w[j] * xx[j] - x[j] * x[j];
    return spread > 1e-9 * w[j] * xx[j] ? (w[j] * xy[j] - x[j] * y[j]) / spread || 0 : 0;
  });
  const flat = new Float64Array(values.length);
  const byReader = Array.from({length: readers}, (): number[] => []);
  for (let n = 0; n < flat.length; n++)
    byReader[reader[n]].push((flat[n] = values[n] - slopes[reader[n]] * levelAt(n)));
  const medians = byReader.map((own) => median(new Float64Array(own)));
  for (let n = 0; n < flat.length; n++) flat[n] -= medians[reader[n]];
  return {...residuals, typical, values: flat};
}

/**
 * For each reader, how many standard errors their residuals are larger than the others' on the same cases. If readers
 * are alike, any of a case's readers could have had any of its residuals, which gives the standard error whatever their
 * distribution, and however it changes from case to case. It is Friedman's argument, with squares in place of ranks.
 */
function excessByReader({design, values, shares}: Residuals, typical: number): Float64Array {
  const squares = new Float64Array(values.length).fill(NaN);
  forEachCell(design, (from, to) => {
    if (shares[from] > 0) squares[from] = dot(values, values, from, to) / ((to - from) * shares[from]);
  });
  const [excess, variance, third] = [0, 0, 0].map(() => new Float64Array(design.readers));
  forEachCase(design, (from, to) => {
    let count = 0;
    let total = 0;
    let second = 0;
    let cubes = 0;
    for (let n = from; n < to; n++) {
      if (!(squares[n] >= 0)) continue;
      count++;
      total += squares[n];
      second += squares[n] * squares[n];
      cubes += squares[n] * squares[n] * squares[n];
    }
    if (total === 0) return;
    // A case with large residuals counts for little more than a typical one.
    const mean = total / count;
    const weight = 1 / (mean + typical);
    for (let n = from; n < to; n++) {
      if (!(squares[n] >= 0)) continue;
      excess[design.reader[n]] += weight * (squares[n] - mean);
      variance[design.reader[n]] += weight * weight * (second / count - mean * mean);
      third[design.reader[n]] +=
        weight * weight * weight * (cubes / count - (3 * mean * second) / count + 2 * mean * mean * mean);
    }
  });
  return excess.map((own, j) => {
    if (variance[j] < 1e-9) return 0;
    // A sum of squares is skewed, and its cube root is near normal (Wilson and Hilferty 1931).
    const skew = Math.max(1e-3, third[j] / variance[j] ** 1.5);
    return (6 / skew) * (Math.cbrt(1 + (skew * own) / Math.sqrt(variance[j]) / 2) - 1) + skew / 6;
  });
}

function noisiestIn(residuals: Residuals & {typical: number}, falseAlarms: number): {reader: number; ratio: number}[] {
  const {ratios, weights, df} = unevennessOf(residuals);
  const [total, critical] = [sum(weights), normalQuantile(1 - falseAlarms / (df + 1))];
  return Array.from(excessByReader(residuals, residuals.typical)).flatMap((excess, j) => {
    const ratio = (ratios[j] * (total - weights[j])) / Math.max(total - weights[j] * ratios[j], 1e-6 * total);
    return excess > critical && weights[j] >= FEWEST_DF && ratio > UNLIKE ? {reader: j, ratio} : [];
  });
}

/** The readers who scatter more than the rest, the worst first; or undefined if the readings cannot show it. */
function noisyReaders(compared: ComparedReadings): {reader: number; ratio: number}[] | undefined {
  const tested = responseResiduals(compared).filter(
    ({ownShare, df, design}) => ownShare >= LEAST_OWN_SHARE && df >= 10 && levelCounts(design).readers > 1
  );
  if (tested.length === 0) return;
  const {levelOf} = caseSummaryOf(compared);
  return tested
    .flatMap((each) => noisiestIn(lessOwnLines(each, levelOf), FALSE_ALARMS / tested.length))
    .sort((a, b) => b.ratio - a.ratio);
}

/**
 * Where the spread changes with the score, a few large cases decide each reader's slope, and taking the trend out bends
 * a true slope. Either can make a reader look noisy. So a reader is named only if they look so both before and after.
 */
export const evenReaders: Checker = ({study, sound, detrended, estimate}) => {
  const code = "even-readers";
  const after = noisyReaders(detrended());
  if (!after) return;
  const before = after.length > 0 && detrended() !== sound ? (noisyReaders(sound) ?? []) : after;
  const worst = after.find(({reader}) => before.some((other) => other.reader === reader));
  if (!worst) return {code, passed: true, finding: "No reader scatters clearly more than the rest."};
  const reach = estimate.limits[1] - estimate.meanDifference;
  return {
    code,
    passed: false,
    finding: `Reader ${quote(study.readers[worst.reader])} is less consistent than the rest, so the limits are too narrow for that reader.`,
    detail: `That reader's SD is at least ${formatNumber(Math.sqrt(worst.ratio), 2)} times the others'. The confidence intervals allow for this.`,
    advice: "See how far the limits move without that reader.",
    remedy: {excludeReaders: [study.readers[worst.reader]]},
    // That reader gives one of the two scores of a difference.
    shift: reach * (Math.sqrt((1 + worst.ratio) / 2) - 1)
  };
};

const NOT_A_PERSON =
  /^(ai|cad|cnn|algo(rithm)?|model|machine|software|auto(mat(ed|ic))?|(ground.?)?truth|ref(erence)?|gold(.?standard)?|consensus)$/i;

const FEWEST_COPIES = 10;

/** A reader who never gives a case two scores, over many repeats, where the others mostly do. */
function steadyReader(readings: Readings): number | undefined {
  const {design, scores} = merged(readings);
  const {reader} = design;
  const [repeats, changes] = [0, 0].map(() => new Float64Array(design.readers));
  forEachCell(design, (from, to) => {
    if (to - from < 2) return;
    repeats[reader[from]]++;
    if (scores.subarray(from, to).some((score) => score !== scores[from])) changes[reader[from]]++;
  });
  const isSteady = (n: number, j: number): boolean =>
    n >= FEWEST_COPIES && changes[j] === 0 && sum(changes) > 0.7 * (sum(repeats) - n);
  const j = repeats.findIndex(isSteady);
  return j < 0 ? undefined : j;
}

/** An algorithm that reads among the readers is given away by its name, or by scores that never change. */
export const noHiddenReference: Checker = ({study, compared: {comparison, readings, response}}) => {
  const counts = readerCounts(response.design);
  const readers = [...counts.keys()].filter((j) => counts[j] > 0);
  if (readers.length < 2 || !(isBetween("reader", comparison) || comparison === "WRBM")) return;
  const named = readers.find((j) => NOT_A_PERSON.test(study.readers[j]));
  const suspect = named ?? steadyReader(readings);
  if (suspect === undefined) return;
  const sign =
    named === undefined
      ? "gives each case the same score every time, as an algorithm or a reference would"
      : "has the name of an algorithm or a reference";
  return {
    code: "readers-are-people",
    passed: false,
    finding:
      `Reader ${quote(study.readers[suspect])} ${sign}, but is counted as one more reader, which ` +
      "misstates how far people differ.",
    advice: "If it is not a person, name it as the reference.",
    remedy: {reference: study.readers[suspect]}
  };
};

import {isBetween, type Comparison} from "../../agreement/comparisons.js";
import type {FitParts} from "../../agreement/fit.js";
import type {Levels} from "../../agreement/intervals/intervals.js";
import {totalOf} from "../../agreement/intervals/parts.js";
import {precisionOf} from "../../agreement/intervals/precision.js";
import {readerDoubtOf} from "../../agreement/intervals/unequal-readers.js";
import {limitsOf} from "../../agreement/limits.js";
import type {Precision} from "../../agreement/report.js";
import {formatNumber} from "../../format/numbers.js";
import {formatList} from "../../format/words.js";
import type {Interval} from "../../math/interval.js";
import {sourceName, type ByComponent} from "../../study/terms.js";
import {type Printed} from "./figures.js";
import {crossedParts, differenceCoefficients, meanCoefficients, withoutNegatives, type PrintedModel} from "./model.js";
import {WHO_IS_COMPARED} from "./outcome.js";
import {carried, type Rounded} from "./rounding.js";

/** Limits that follow from the printed figures. */
export interface ImpliedLimits {
  /** Absent if the figures do not say. */
  comparison?: Comparison;
  meanDifference: number;
  variance: number;
  limits: Interval;
  limitIntervals?: [lower: Interval, upper: Interval];
}

/** The mean square for two modalities is N d² / 4, which gives the size of the mean difference d, but not its sign. */
export function meanFromTable({meanSquares}: Printed, model?: PrintedModel): Rounded | undefined {
  const square = meanSquares?.get("modality");
  if (!square || model?.crossing?.modality !== 2) return;
  return carried(square, (x) => 2 * Math.sqrt(x / model.crossing!.observations));
}

/** An analysis's intervals from its mean squares. Only the scores could show that some readers scatter more than others. */
function precisionFromParts(meanDifference: number, parts: Omit<FitParts, "meanVariance">, levels: Levels): Precision {
  const estimate = {meanDifference, variance: totalOf(parts.variance)};
  return precisionOf(estimate, {...parts, meanVariance: totalOf(parts.mean)}, readerDoubtOf([]), levels);
}

/** The intervals of a fully crossed study. */
export function crossedPrecision(
  model: PrintedModel,
  comparison: Comparison,
  meanDifference: number,
  levels: Levels
): Precision | undefined {
  const {crossing} = model;
  if (!crossing) return;
  const variance = crossedParts(model, differenceCoefficients(model, comparison), crossing);
  const ofMean = meanCoefficients(model, comparison, crossing);
  const observed = crossedParts(model, ofMean, crossing);
  const truncated = {...model, sumOf: (sum: ByComponent) => withoutNegatives(model, sum)};
  const mean = totalOf(observed) > 0 ? observed : crossedParts(truncated, ofMean, crossing);
  return totalOf(variance) > 0 ? precisionFromParts(meanDifference, {variance, mean}, levels) : undefined;
}

/** Bland and Altman's study: one reader, and one difference for each case. */
function oneReaderPrecision(printed: Printed, variance: number, meanDifference: number): Precision | undefined {
  const {readers, cases, readings, comparison} = printed;
  if (readers !== 1 || !cases || variance <= 0) return;
  if (readings && readings !== (comparison === "reference" ? cases : 2 * cases)) return;
  const part = (value: number) => [{source: "error" as const, value, df: cases - 1}];
  return precisionFromParts(meanDifference, {variance: part(variance), mean: part(variance / cases)}, printed);
}

/** The limits of each comparison that the figures allow, with what had to be assumed for them. */
export function impliedBy(printed: Printed, model?: PrintedModel): {implied: ImpliedLimits[]; notes: string[]} {
  const {meanDifference, limits, sd, level, readings} = printed;
  const stated = printed.variance?.value ?? (sd && sd.value ** 2);
  const notes: string[] = [];
  const isSigned = (comparison?: Comparison): boolean =>
    !comparison || isBetween("modality", comparison) || model?.isOfDifferences === true;
  // A mean difference between two readers, or two sessions, says nothing of the shift between modalities.
  const isOfModalities = !model || isSigned(printed.comparison);
  const given = meanDifference?.value ?? (limits && (limits[0].value + limits[1].value) / 2);
  const mean = (isOfModalities ? given : undefined) ?? meanFromTable(printed, model)?.value;

  function row(comparison: Comparison | undefined, variance: number): ImpliedLimits {
    const centre = isSigned(comparison) || !model ? (mean ?? 0) : 0;
    const precision = model
      ? crossedPrecision(model, comparison!, centre, printed)
      : oneReaderPrecision(printed, variance, centre);
    return {
      ...(comparison && {comparison}),
      meanDifference: centre,
      variance,
      limits: limitsOf(centre, variance, level),
      ...(precision && {limitIntervals: precision.limitIntervals})
    };
  }

  const implied = model
    ? model.comparisons.flatMap((comparison) => {
        const {value} = model.sumOf(differenceCoefficients(model, comparison));
        if (value < 0)
          notes.push(
            `The components give a variance below zero, and so no limits, for ${WHO_IS_COMPARED[comparison]}.`
          );
        return value < 0 ? [] : row(comparison, value);
      })
    : stated === undefined
      ? []
      : [row(printed.comparison, stated)];

  if (implied.some(({comparison}) => isSigned(comparison))) {
    if (mean === undefined) {
      notes.push("No mean difference between the modalities was given, so it is taken as 0. Add it to both limits.");
    } else if (given === undefined || !isOfModalities) {
      notes.push(
        `The table gives the size of the mean difference, ${formatNumber(mean, 3)}, but not its sign. It is taken as positive.`
      );
    }
  }
  if (!model) return {implied, notes};
  if (model.components.length === 3) {
    notes.push(`The table is taken to be of ${model.isOfDifferences ? "the differences" : "one modality's scores"}.`);
  }
  if (model.components.length === 6) {
    notes.push("If nobody repeated a reading, the last row rests on the error component alone, and may be too wide.");
  }
  const negative = model.components.filter((source) => model.sumOf({[source]: 1}).value < 0).map(sourceName);
  if (negative.length > 0) {
    notes.push(
      `The variance component for ${formatList(negative)} is negative. A true variance cannot be, but an estimate of a small one can, so it is used as it stands.`
    );
  }
  if (!model.crossing) {
    notes.push("Confidence intervals need the numbers of readers and cases, and every reader to have read every case.");
  } else if (!readings && !printed.df) {
    notes.push("The confidence intervals assume that every reader read every case. If not, the true ones are wider.");
  }
  return {implied, notes};
}

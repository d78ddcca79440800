import {isBetween, type Comparison} from "../../agreement/comparisons.js";
import {formatCount} from "../../format/numbers.js";
import {multiplier, studentQuantile} from "../../math/distributions.js";
import type {ByComponent} from "../../study/terms.js";
import {sourceInPrint, type Printed} from "./figures.js";
import {differenceCoefficients, meanCoefficients, withoutNegatives, type PrintedModel} from "./model.js";
import {WHO_IS_COMPARED} from "./outcome.js";
import {carried, type Rounded} from "./rounding.js";
import {sampleSizes} from "./size.js";

/** A usual mistake, and the SD that it puts in place of the right one. */
export interface Slip {
  code: string;
  sd: Rounded;
  /** Completes "The numbers fit a common slip: …". */
  words: string;
}

const rootOf = (variance: Rounded): Rounded => carried(variance, Math.sqrt);

const MEAN_INTERVAL =
  "That gives the confidence interval of the mean difference, which says how well the average is known, and not how far two scores can differ";

/** The standard error of the mean in place of the SD. An interval of the mean may take Student's t for its own size. */
function standardErrorSlips(sd: Rounded, printed: Printed): Slip[] {
  return sampleSizes(printed).map(({n, words}) => {
    const {value, range} = carried(sd, (x) => x / Math.sqrt(n));
    const widening = n < 10 ? 1 : studentQuantile((1 + printed.level) / 2, n - 1) / multiplier(printed.level);
    return {
      code: "standard-error",
      sd: {value, range: [range[0], range[1] * widening]},
      words: `the standard error (the SD divided by √${formatCount(n)}, for ${words}) was used in place of the SD. ${MEAN_INTERVAL}`
    };
  });
}

/** What can go wrong between a printed SD or variance and the limits. */
export function slipsFromSd(sd: Rounded, printed: Printed): Slip[] {
  const z = multiplier(printed.level);
  const slip = (code: string, of: (x: number) => number, words: string): Slip => ({code, sd: carried(sd, of), words});
  const name = printed.sd ? "SD" : "variance";
  const levels = [0.9, 0.95, 0.99].filter((level) => level !== printed.level);
  return [
    ...standardErrorSlips(sd, printed),
    ...sampleSizes(printed).map(({n, words}) =>
      slip(
        "standard-error-printed",
        (x) => x * Math.sqrt(n),
        `what is printed as the ${name} is the ${printed.sd ? "" : "squared "}standard error of the mean, for ${words}. The limits themselves may be right`
      )
    ),
    slip("variance-as-sd", (x) => x * x, "the variance was used in place of the SD, with no square root"),
    slip(
      "variance-as-sd",
      Math.sqrt,
      `what is printed as the ${name} is in fact the ${printed.sd ? "variance" : "SD"}`
    ),
    slip("one-sd", (x) => x / z, "the limits are the mean ± 1 SD, which holds only about 68% of the differences"),
    slip(
      "not-doubled",
      (x) => x / Math.SQRT2,
      "the limits use the variance of one score, and a difference has twice that"
    ),
    slip(
      "sd-of-one-score",
      (x) => x * Math.SQRT2,
      `the printed ${name} is that of one score, and not of a difference. The limits themselves may be right`
    ),
    ...levels.map((level) =>
      slip(
        "other-level",
        (x) => (x * multiplier(level)) / z,
        `the limits are meant to hold ${100 * level}% of the differences`
      )
    )
  ];
}

/** What can go wrong in adding up the components. */
export function slipsFromModel(model: PrintedModel, comparison: Comparison, printed: Printed): Slip[] {
  const right = differenceCoefficients(model, comparison);
  const counted = model.components.filter((source) => right[source]);
  const slip = (code: string, sum: ByComponent, words: string): Slip[] =>
    [model.sumOf(sum), withoutNegatives(model, sum)].map((variance) => ({code, sd: rootOf(variance), words}));
  const times = (factor: number): ByComponent => Object.fromEntries(counted.map((s) => [s, factor * right[s]!]));
  const {crossing, isOfDifferences} = model;

  const others = isOfDifferences ? [] : model.comparisons.length > 1 ? model.comparisons : (["WRWM"] as const);
  const mislabelled = others
    .filter((other) => other !== comparison)
    .flatMap((other) => {
      const isWithin = isBetween("reader", comparison) && !isBetween("reader", other);
      const words = `the figure is for ${WHO_IS_COMPARED[other]} (${other}), and not for ${WHO_IS_COMPARED[comparison]}`;
      return isWithin
        ? slip(
            "within-as-between",
            differenceCoefficients(model, other),
            `within-reader limits are called between-reader ones. That is, ${words}`
          )
        : slip("other-comparison", differenceCoefficients(model, other), words);
    });
  const undoubled = counted.toReversed().flatMap((source) => {
    const origin =
      source === "error" && comparison === "BRBM" ? " Equation 6 of Wen and Gallas is misprinted in just this way" : "";
    const words = `the ${sourceInPrint(source)} component was not doubled. It counts twice, once for each score of a difference`;
    return slip("not-doubled", {...right, [source]: 1}, origin ? `${words}.${origin}` : words);
  });
  const leftOut = counted.flatMap((source) =>
    slip("component-left-out", {...right, [source]: 0}, `the ${sourceInPrint(source)} component was left out`)
  );
  const ofScores = (): Slip[] => [
    ...mislabelled,
    ...slip(
      "not-doubled",
      times(1 / 2),
      "the components were not doubled. Each counts twice, once for each score of a difference"
    ),
    ...undoubled.slice(0, 2),
    ...leftOut,
    ...undoubled.slice(2),
    ...slip(
      "case-included",
      {...right, case: 2},
      "the case component was included. It cancels, since both scores are of one case"
    )
  ];
  const ofDifferences = (): Slip[] => [
    ...leftOut,
    ...slip("component-left-out", {error: 1}, "only the error component was counted"),
    ...slip(
      "doubled",
      times(2),
      "the components were doubled, which is right only if they are of scores and not of differences"
    )
  ];
  const averaged = (readers: number): Slip[] => {
    const ofOne = Object.entries(differenceCoefficients(model, "WRBM"));
    const sum = Object.fromEntries(ofOne.map(([source, c]) => [source, source.startsWith("case") ? c : c / readers]));
    const words = "each case's scores were first averaged over the readers, which hides most of their disagreement";
    return slip("readers-averaged", sum, words);
  };
  const isSigned = isBetween("modality", comparison);
  return [
    ...(isOfDifferences ? ofDifferences() : ofScores()),
    ...(isSigned && crossing
      ? slip(
          "standard-error",
          meanCoefficients(model, comparison, crossing),
          `the standard error of the mean was used in place of the SD. ${MEAN_INTERVAL}`
        )
      : []),
    ...standardErrorSlips(rootOf(model.sumOf(right)), printed),
    ...(isSigned && printed.readers ? averaged(printed.readers) : [])
  ];
}

import {isBetween, type Comparison} from "../../agreement/comparisons.js";
import {formatCount, levelText} from "../../format/numbers.js";
import {multiplier, studentQuantile} from "../../math/distributions.js";
import {sourceName, type ByComponent} from "../../study/terms.js";
import {type Printed} from "./figures.js";
import {differenceCoefficients, meanCoefficients, withoutNegatives, type PrintedModel} from "./model.js";
import {WHO_IS_COMPARED} from "./outcome.js";
import {carried, type Rounded} from "./rounding.js";
import {sampleSizes} from "./size.js";

/** A usual mistake, and the SD that it puts in place of the right one. */
export interface Slip {
  code: string;
  sd: Rounded;
  /** A clause, which says only what may have happened. */
  words: string;
  /** Why that matters, as sentences. */
  why?: string;
}

const rootOf = (variance: Rounded): Rounded => carried(variance, Math.sqrt);

const MEAN_INTERVAL =
  "That gives a confidence interval of the mean difference. It says how well the average is known, not how far two scores can differ.";
const TWICE = "A component counts twice, once for each score of a difference.";
const MAY_BE_RIGHT = "If so, the limits themselves are right.";

/** The standard error of the mean in place of the SD. An interval of the mean may take Student's t for its own size. */
function standardErrorSlips(sd: Rounded, printed: Printed): Slip[] {
  return sampleSizes(printed).map(({n, words}) => {
    const {value, range} = carried(sd, (x) => x / Math.sqrt(n));
    const widening = n < 10 ? 1 : studentQuantile((1 + printed.level) / 2, n - 1) / multiplier(printed.level);
    return {
      code: "standard-error",
      sd: {value, range: [range[0], range[1] * widening]},
      words: `the standard error (SD/√${formatCount(n)}, for ${words}) may have been used in place of the SD`,
      why: MEAN_INTERVAL
    };
  });
}

/** What can go wrong between a printed SD or variance and the limits. */
export function slipsFromSd(sd: Rounded, printed: Printed): Slip[] {
  const z = multiplier(printed.level);
  const slip = (code: string, of: (x: number) => number, words: string, why?: string): Slip => ({
    code,
    sd: carried(sd, of),
    words,
    why
  });
  const [name, other] = printed.sd ? ["SD", "variance"] : ["variance", "SD"];
  const error = printed.sd ? "standard error" : "squared standard error";
  const levels = [0.9, 0.95, 0.99].filter((level) => level !== printed.level);
  return [
    ...standardErrorSlips(sd, printed),
    ...sampleSizes(printed).map(({n, words}) =>
      slip(
        "standard-error-printed",
        (x) => x * Math.sqrt(n),
        `the reported ${name} may in fact be the ${error} of the mean, for ${words}`,
        MAY_BE_RIGHT
      )
    ),
    slip("variance-as-sd", (x) => x * x, "the variance may have been used in place of the SD, with no square root"),
    slip(
      "variance-as-sd",
      printed.sd ? Math.sqrt : (x) => x * x,
      `the reported ${name} may in fact be the ${other}`,
      MAY_BE_RIGHT
    ),
    slip("one-sd", (x) => x / z, "the limits may be the mean ± 1 SD", "Those hold only about 68% of the differences."),
    slip(
      "not-doubled",
      (x) => x / Math.SQRT2,
      "the limits may rest on the variance of one score, which is half that of a difference"
    ),
    slip(
      "sd-of-one-score",
      (x) => x * Math.SQRT2,
      `the reported ${name} may be that of one score, and not of a difference`,
      MAY_BE_RIGHT
    ),
    ...levels.map((level) =>
      slip(
        "other-level",
        (x) => (x * multiplier(level)) / z,
        `these may be ${levelText(level)} limits`,
        "If the paper says so, give that level."
      )
    )
  ];
}

/** What can go wrong in adding up the components. */
export function slipsFromModel(model: PrintedModel, comparison: Comparison, printed: Printed): Slip[] {
  const right = differenceCoefficients(model, comparison);
  const counted = model.components.filter((source) => right[source]);
  const slip = (code: string, sum: ByComponent, words: string, why?: string): Slip[] =>
    [model.sumOf(sum), withoutNegatives(model, sum)].map((variance) => ({code, sd: rootOf(variance), words, why}));
  const times = (factor: number): ByComponent => Object.fromEntries(counted.map((s) => [s, factor * right[s]!]));
  const {crossing, isOfDifferences} = model;

  const others = model.comparisons.length > 1 ? model.comparisons : (["WRWM"] as const);
  const mislabelled = others
    .filter((other) => other !== comparison)
    .flatMap((other) => {
      const [sum, words] = [
        differenceCoefficients(model, other),
        `the authors may have reported the limits for ${WHO_IS_COMPARED[other]} instead`
      ];
      return isBetween("reader", comparison) && !isBetween("reader", other)
        ? slip("within-as-between", sum, words, "Such within-reader limits leave out the disagreement between readers.")
        : slip("other-comparison", sum, words);
    });
  const undoubled = counted.toReversed().flatMap((source) => {
    const isMisprint = source === "error" && comparison === "BRBM";
    const why = isMisprint
      ? `${TWICE} Equation 6 of Wen and Gallas (arXiv:2312.16097) is misprinted in this way.`
      : TWICE;
    return slip(
      "not-doubled",
      {...right, [source]: 1},
      `the ${sourceName(source)} component may not have been doubled`,
      why
    );
  });
  const leftOut = counted.flatMap((source) =>
    slip("component-left-out", {...right, [source]: 0}, `the ${sourceName(source)} component may have been left out`)
  );
  const ofScores = [
    ...mislabelled,
    ...slip("not-doubled", times(1 / 2), "the components may not have been doubled", TWICE),
    ...undoubled.slice(0, 2),
    ...leftOut,
    ...undoubled.slice(2),
    ...slip(
      "case-included",
      {...right, case: 2},
      "the case component may have been included",
      "It cancels, since both scores are of one case."
    )
  ];
  const ofDifferences = [
    ...leftOut,
    ...slip("component-left-out", {error: 1}, "only the error component may have been counted"),
    ...slip(
      "doubled",
      times(2),
      "the components may have been doubled",
      "That is right only for a table of the scores, and this is taken to be of their differences."
    )
  ];
  const averaged = (readers: number): Slip[] => {
    const ofOne = Object.entries(differenceCoefficients(model, "WRBM"));
    const sum = Object.fromEntries(ofOne.map(([source, c]) => [source, source.startsWith("case") ? c : c / readers]));
    const words = "each case's scores may first have been averaged over the readers";
    return slip("readers-averaged", sum, words, "That hides most of their disagreement.");
  };
  const isSigned = isBetween("modality", comparison);
  const ofMean = isSigned && crossing && meanCoefficients(model, comparison, crossing);
  return [
    ...(isOfDifferences ? ofDifferences : ofScores),
    ...(ofMean
      ? slip(
          "standard-error",
          ofMean,
          "the standard error of the mean may have been used in place of the SD",
          MEAN_INTERVAL
        )
      : []),
    ...standardErrorSlips(rootOf(model.sumOf(right)), printed),
    ...(isSigned && printed.readers ? averaged(printed.readers) : [])
  ];
}

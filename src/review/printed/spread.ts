import type {Comparison} from "../../agreement/comparisons.js";
import {limitsOf} from "../../agreement/limits.js";
import {brief, formatCount, fromTo, levelText} from "../../format/numbers.js";
import {capitalised, formatList} from "../../format/words.js";
import {multiplier, studentQuantile} from "../../math/distributions.js";
import type {Interval} from "../../math/interval.js";
import {decimalsOf, middleOf, pairText, type Printed, type PrintedPair} from "./figures.js";
import {sourceName} from "../../study/terms.js";
import {differenceCoefficients, withoutNegatives, type PrintedModel} from "./model.js";
import {SLIGHT, WHO_IS_COMPARED, type PrintedOutcome} from "./outcome.js";
import {carried, couldBeEqual, narrowed, sumOfRounded, type PrintedNumber, type Rounded} from "./rounding.js";
import {slipsFromModel, slipsFromSd, type Slip} from "./slips.js";

/** Without the number of cases, Student's t is allowed for as in a study of this many. */
const USUAL_CASES = 30;
const FEWEST_CASES = 10;

/** The distance from the mean difference to either limit. Where the mean lies midway, its digits narrow the range. */
function halfWidthOf(limits: PrintedPair, mean?: PrintedNumber): Rounded {
  const half = sumOfRounded([-0.5, 0.5], limits);
  if (!mean || !couldBeEqual(mean, middleOf(limits))) return half;
  return narrowed(half, [sumOfRounded([1, -1], [mean, limits[0]]), sumOfRounded([1, -1], [limits[1], mean])]);
}

/** The numbers of SDs that sound limits take: z as it is or rounded, 2, and Student's t, with or without √(1 + 1/n). */
function multipliersOf({level, readers, cases = USUAL_CASES, singleDf}: Printed): Interval[] {
  const z = multiplier(level);
  const t = (n: number): Interval => {
    const quantile = studentQuantile((1 + level) / 2, n - 1);
    return [quantile, quantile * Math.sqrt(1 + 1 / n)];
  };
  const ofDf = singleDf?.range.map((df) => t(Math.max(1, df) + 1)[0]).reverse() as Interval | undefined;
  return [
    [Math.min(z, +z.toFixed(2)), Math.max(t(cases)[1], level === 0.95 ? 2 : +z.toFixed(2))],
    ...(readers && readers > 1 ? t(readers).map((k): Interval => [k, k]) : []),
    ...(ofDf ? [ofDf] : [])
  ];
}

/** Student's t on any df down to the readers', as Satterthwaite's formula might give. */
export function rareMultipliers({level, readers, cases = FEWEST_CASES}: Printed): Interval {
  const fewest = Math.min(cases, readers && readers > 1 ? readers : Infinity);
  return [multiplier(level), studentQuantile((1 + level) / 2, fewest - 1)];
}

/** A printed figure that states how far the differences spread. */
export interface StatedSpread {
  /** "the SD (13.4)". */
  words: string;
  /** "an SD of 13.4". */
  reported: string;
  isLimits: boolean;
  /** The SD that it implies, with the usual multiplier. */
  sd: Rounded;
  /** Whether it could have come from this SD. */
  fits(sd: Rounded, multipliers?: readonly Interval[]): boolean;
}

/** The SD, the variance and the limits, in that order: those that were printed. */
export function statedSpreads(printed: Printed): StatedSpread[] {
  const {sd, variance, limits, meanDifference, level} = printed;
  const direct = (name: string, {text}: PrintedNumber, own: Rounded): StatedSpread => ({
    words: `the ${name} (${text})`,
    reported: `${name === "SD" ? "an" : "a"} ${name} of ${text}`,
    isLimits: false,
    sd: own,
    fits: (other) => couldBeEqual(own, other)
  });
  const stated = [
    ...(sd ? [direct("SD", sd, carried(sd, Number))] : []),
    ...(variance ? [direct("variance", variance, carried(variance, Math.sqrt))] : [])
  ];
  if (!limits) return stated;
  const half = halfWidthOf(limits, meanDifference);
  const usual = multipliersOf(printed);
  const fits: StatedSpread["fits"] = ({range}, multipliers = usual) =>
    multipliers.some(([low, high]) => couldBeEqual(half, {range: [low * range[0], high * range[1]]}));
  const own = carried(half, (x) => x / multiplier(level));
  return [
    ...stated,
    {words: `the limits (${pairText(limits)})`, reported: pairText(limits), isLimits: true, sd: own, fits}
  ];
}

/** What a printed figure should follow from. */
interface Origin {
  code: string;
  /** "the SD (13.4)", "the variance components". */
  words: string;
  /** The SDs that a sound analysis could take from it, the usual one first. */
  sds: Rounded[];
  slips(): Slip[];
}

/** The slips that fit with these multipliers, once each. */
function slipsThatFit(stated: StatedSpread, slips: readonly Slip[], multipliers: readonly Interval[]): Slip[] {
  const fitting = slips.filter(({sd}) => stated.fits(sd, multipliers));
  const isRepeat = (a: Slip, b: Slip): boolean =>
    a.words === b.words || (a.code === b.code && a.code.startsWith("standard-error"));
  return fitting.filter((slip, i) => fitting.findIndex((other) => isRepeat(other, slip)) === i);
}

/** How far the right SD is from a printed one that is `ratio` times it, and whether that matters. */
function gapInWords(ratio: number, isLimits: boolean): string {
  const subject = isLimits ? "The recalculated limits are" : "The recalculated SD is";
  const [more, less, so] = isLimits ? ["wider", "narrower", "wide"] : ["larger", "smaller", "large"];
  if (Math.abs(ratio - 1) < SLIGHT) return "The gap is too small to change a conclusion.";
  if (ratio > 1) return `${subject} ${less}, so the paper does not make agreement look better than it is.`;
  const size =
    ratio === 0
      ? more
      : ratio < 0.5
        ? `${brief(1 / ratio, 2)} times as ${so}`
        : `${brief(100 / ratio - 100, 2)}% ${more}`;
  return `${subject} ${size}, so agreement may be worse than the paper says.`;
}

/** What to say where no usual slip fits. */
function unexplained(ratio: number): string {
  const sampleSize = Math.round(Math.max(ratio, 1 / ratio) ** 2);
  if (Math.abs(ratio - 1) < SLIGHT) return "A number may have been rounded at an earlier step.";
  if (sampleSize < FEWEST_CASES || !Number.isFinite(sampleSize))
    return "Neither rounding nor any usual mistake explains the gap.";
  return `A standard error may have been taken for the SD, or a confidence interval of the mean for the limits. That would match a sample size of about ${formatCount(sampleSize)}.`;
}

/** Says how a printed figure differs from what its origin gives, and which slip would explain that. */
function mismatch(stated: StatedSpread, origin: Origin, printed: Printed): PrintedOutcome {
  const {code, sds} = origin;
  const {limits, meanDifference, level} = printed;
  const {isLimits} = stated;
  const [{value: right}] = sds;
  const ratio = stated.sd.value / right;
  const z = multiplier(level);
  const centre = meanDifference?.value ?? (limits ? middleOf(limits).value : 0);
  const digits = Math.abs(ratio - 1) < 0.05 ? 4 : 3;
  const expected = isLimits
    ? `${levelText(level)} limits of ${fromTo(limitsOf(centre, right ** 2, level), decimalsOf(limits!))} (the mean ± ${brief(z, 3)} times an SD of ${brief(right, digits)})`
    : `an SD of ${brief(right, digits)} (variance ${brief(right ** 2, digits)})`;
  const conflict = `From ${origin.words}, one would expect ${expected}, but the paper reports ${stated.reported}.`;

  const plain = (level === 0.95 ? [z, 1.96, 2] : [z, +z.toFixed(2)]).map((k): Interval => [k, k]);
  const known = origin.slips();
  const closest = slipsThatFit(stated, known, plain);
  if (isLimits && closest.length === 0 && sds.some((sd) => stated.fits(sd, [rareMultipliers(printed)]))) {
    const reach = `These lie ${brief(z * ratio, 3)} SDs from the mean.`;
    return {
      code,
      status: "doubtful",
      finding: `${conflict} ${reach}`,
      detail: `An allowance for having few ${(printed.readers ?? 1) > 1 ? "readers" : "cases"} (Student's t) could explain that. Wider limits do not make agreement look better than it is.`,
      request: `${conflict} ${reach} Please state which multiplier was used, and why.`
    };
  }

  const slips = closest.length > 0 ? closest : slipsThatFit(stated, known, multipliersOf(printed).slice(0, 1));
  const [first, ...rest] = slips;
  const alternatives = rest.slice(0, 2).map(({words}) => `Or ${words}.`);
  const guess = first && `One explanation matches the numbers: ${first.words}.`;
  const slight = Math.abs(ratio - 1) < SLIGHT;
  const cure =
    ratio < 1 && !slight
      ? "Please check, and if necessary correct the limits and reconsider the conclusions."
      : "Please check.";
  return {
    code,
    status: "failed",
    finding: `${conflict} ${gapInWords(ratio, isLimits)}`,
    detail: first ? [guess, ...(first.why ? [first.why] : []), ...alternatives].join(" ") : unexplained(ratio),
    request: [conflict, ...(guess ? [guess] : []), cure].join(" "),
    ...(first && {slips: [...new Set(slips.map((slip) => slip.code))]}),
    ...(slight && {slight})
  };
}

function checkAgainst(stated: readonly StatedSpread[], origin: Origin, printed: Printed): PrintedOutcome[] {
  if (stated.length === 0) return [];
  const wrong = stated.find((each) => !origin.sds.some((sd) => each.fits(sd)));
  if (wrong) return [mismatch(wrong, origin, printed)];
  const verb = stated.length > 1 || stated[0].isLimits ? "follow" : "follows";
  const finding = `${capitalised(formatList(stated.map(({words}) => words)))} ${verb} from ${origin.words}.`;
  return [{code: origin.code, status: "passed", finding}];
}

/** The variance against the SD, and the limits against either. */
export function checkWidth(printed: Printed): PrintedOutcome[] {
  const [first, ...rest] = statedSpreads(printed);
  return rest.flatMap((stated) => {
    const code = stated.isLimits ? "limits-width" : "sd-and-variance";
    const slips = (): Slip[] => (stated.isLimits ? slipsFromSd(first.sd, printed) : []);
    return checkAgainst([stated], {code, words: first.words, sds: [first.sd], slips}, printed);
  });
}

/** The SDs that a sound analysis could take from a table. For WRWM, the paper's discussion counts the error alone. */
function soundSds(model: PrintedModel, comparison: Comparison): Rounded[] {
  const sum = differenceCoefficients(model, comparison);
  const errorOnly = comparison === "WRWM" && model.isOfDifferences ? [model.sumOf({error: 1})] : [];
  return [model.sumOf(sum), withoutNegatives(model, sum), ...errorOnly].map((variance) => carried(variance, Math.sqrt));
}

export function followsFrom(printed: Printed, model: PrintedModel, comparison: Comparison): boolean {
  return statedSpreads(printed).every((each) => soundSds(model, comparison).some((sd) => each.fits(sd)));
}

/** The comparison that the paper names, or else the first that its figures fit. */
export function comparisonMeant(printed: Printed, model: PrintedModel): Comparison {
  const {comparisons} = model;
  return printed.comparison ?? comparisons.find((each) => followsFrom(printed, model, each)) ?? comparisons[0];
}

/** The SD, the variance and the limits against a table. */
export function checkSum(printed: Printed, model: PrintedModel, comparison: Comparison): PrintedOutcome[] {
  const origin = {
    code: model.kind === "mean squares" ? "mean-squares" : "components",
    words: `the ${model.kind} for ${WHO_IS_COMPARED[comparison]}`,
    sds: soundSds(model, comparison),
    slips: () => slipsFromModel(model, comparison, printed)
  };
  const stated = statedSpreads(printed);
  // Without replicates, the error also holds reader × case × modality, which two readings in one modality share.
  const isBoundOnly = comparison === "WRWM" && model.components.length === 6;
  if (
    isBoundOnly &&
    !followsFrom(printed, model, comparison) &&
    stated.every(({sd}) => sd.value < origin.sds[0].value)
  ) {
    const finding = `Whether the limits follow from the ${model.kind}. For one reader's repeats, those show only how wide the limits could be, and they are no wider.`;
    return [{code: origin.code, status: "unchecked", finding}];
  }
  return checkAgainst(stated, origin, printed);
}

/** The printed components against those that the mean squares give. */
export function checkTables({components}: Printed, table: PrintedModel): PrintedOutcome[] {
  if (components?.size !== table.components.length) return [];
  const code = "components-and-mean-squares";
  const own = table.components.map((source) => ({
    source,
    given: components.get(source)!,
    ...table.sumOf({[source]: 1})
  }));
  const wrong = own.filter((row) => !couldBeEqual(row, row.given) && !(row.range[0] < 0 && row.given.value === 0));
  if (wrong.length === 0) {
    return [{code, status: "passed", finding: "The variance components follow from the mean squares."}];
  }
  const list = wrong.map(({source, value, given}) => `${brief(value, 3)} for ${sourceName(source)}, not ${given.text}`);
  const finding = `The variance components do not follow from the mean squares, which give ${list.join("; ")}.`;
  const mayBeReml = own.some(({range}) => range[0] < 0);
  return [
    {
      code,
      status: mayBeReml ? "doubtful" : "failed",
      finding,
      ...(mayBeReml && {
        detail: "A method that keeps components from falling below zero, such as REML, could explain that."
      }),
      request: `${finding} Please state how they were estimated.`
    }
  ];
}

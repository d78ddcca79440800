import type {Answer, Estimate, Evidence, Held, ProfilePoint} from "../agreement/report.js";
import {isSymmetric} from "../agreement/comparison-id.js";
import {levelText, percent} from "../format/numbers.js";
import {group} from "../math/group.js";
import type {Interval} from "../math/interval.js";
import {analysed, isLog, type ScaleOptions} from "../study/scale.js";
import type {Strip} from "./band-strip.js";
import {blandAltmanPlot, type BlandAltmanOptions, type LimitSet, type Pairs} from "./bland-altman.js";
import {PALETTE} from "./palette.js";
import {PROFILE_LOOK} from "./profile-marks.js";

export interface AnswerPlotOptions extends Omit<BlandAltmanOptions, "ratio" | "curves" | "strip">, ScaleOptions {
  /** The acceptable differences as `marginOf` gives them: ratios on a log scale. */
  margin?: Interval;
  /** The share of differences that the limits should hold. Default 0.95. */
  level?: number;
  /** Scores of the profile to mark with dots. */
  at?: readonly number[];
  /** Whether to tabulate, above the plot, the share that the limits hold in each band of scores. Default true. */
  hasStrip?: boolean;
}

type Band = Held["bands"][number];

/**
 * The share of differences held in each band of scores. It is in bold if more than four differences lie outside the
 * limits, and that is over twice as many as the level allows.
 */
function stripOf(bands: readonly Band[], color: string, hasProfile: boolean, options: AnswerPlotOptions): Strip {
  const {level = 0.95} = options;
  const cells = (shareOf: (band: Band) => number) =>
    bands.map((band) => {
      const missed = 1 - shareOf(band);
      const text = percent(shareOf(band), 0).replace(/^99\.\d+/, ">99");
      return {text, isBold: missed > 2 * (1 - level) && missed * band.pairs > 4};
    });
  // In print the rows go by their labels alone.
  const swatch = (own: string): string => (options.print ? "none" : own);
  const constant = {label: hasProfile ? "Constant" : "Limits", color: swatch(color), cells: cells(({share}) => share)};
  return {
    title: `Share of differences held (aim: ${levelText(level)})`,
    edges: [...bands.map(({from}) => from), bands.at(-1)!.to].map((score) => analysed(score, options)),
    rows: hasProfile
      ? [
          {
            label: "By score",
            color: swatch(PROFILE_LOOK.color),
            cells: cells(({profileShare}) => profileShare!)
          },
          constant
        ]
      : [constant]
  };
}

export function scoreAxisTitle({comparison}: Pick<Answer, "comparison">, scale: ScaleOptions): string {
  const plus = scale.logOffset ? ` plus ${scale.logOffset}` : "";
  if (comparison === "reference") return `Reference value${plus}`;
  return isLog(scale) ? `Geometric mean of the case's scores${plus}` : "Mean score of the case";
}

/** A profile on the analysed scale, broken at each gap between the ranges that the study covers. */
function runsOf(profile: readonly ProfilePoint[], covered: readonly Interval[], scale: ScaleOptions): ProfilePoint[][] {
  const gaps = covered.slice(1).map(([start], i) => (covered[i][1] + start) / 2);
  const points = profile.filter(({extrapolated}) => !extrapolated);
  const runs = group(points, ({score}) => gaps.filter((gap) => gap < score).length);
  return Array.from(runs.values(), (run) => run.map((point) => ({...point, score: analysed(point.score, scale)})));
}

/**
 * The Bland–Altman plot of an answer. Each difference is drawn at its case's mean score or reference value, under the
 * limits and their confidence bands. A strip above gives the share that the limits hold in each band of scores. If the
 * answer has a profile, that is drawn, and the constant limits are there only for contrast.
 *
 * @example
 * answerPlot(scatterOf(comparedIn(study, answer)), answer, {margin: [-10, 10]});
 */
export function answerPlot(
  pairs: Pairs,
  answer: Answer & Estimate & Evidence,
  options: AnswerPlotOptions = {}
): SVGSVGElement {
  const {profile, held, limits, limitIntervals, meanDifference, meanDifferenceInterval} = answer;
  const ratio = isLog(options);
  const hasBias = !isSymmetric(answer);
  const constant: LimitSet = profile
    ? {limits, label: "Constant limits", look: PALETTE.orange}
    : {limits, limitIntervals, ...(hasBias && {meanDifference, meanDifferenceInterval}), look: PROFILE_LOOK};
  return blandAltmanPlot(pairs, {
    xLabel: scoreAxisTitle(answer, options),
    ...options,
    ratio,
    limits: [constant, ...(options.limits ?? [])],
    margin: options.margin?.map((bound) => (ratio ? Math.log(bound) : bound)) as Interval | undefined,
    curves: profile && {
      runs: runsOf(profile, answer.covered, options),
      hasBias,
      marked: (options.at ?? []).map((score) => analysed(score, options))
    },
    strip:
      options.hasStrip === false ? undefined : stripOf(held.bands, constant.look!.color, profile !== undefined, options)
  });
}

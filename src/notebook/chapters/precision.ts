/** The synthetic study of the chapter on precision, with the engine's working. */
import {variance as sampleVariance} from "d3";
import {anovaOf} from "../../agreement/anova.js";
import type {Fit, FitParts} from "../../agreement/fit.js";
import {meanDf, NOMINAL, reachOf, varianceInterval} from "../../agreement/intervals/intervals.js";
import type {VariancePart} from "../../agreement/intervals/parts.js";
import {withIntervals} from "../../agreement/intervals/precision.js";
import {readerDistances, readerDoubtOf, unevennessOf} from "../../agreement/intervals/unequal-readers.js";
import {limitsOf} from "../../agreement/limits.js";
import {fitByMoments} from "../../agreement/moment-fit.js";
import type {Estimate, Precision} from "../../agreement/report.js";
import {TWO_WAY} from "../../anova/tables.js";
import type {Interval} from "../../math/interval.js";
import {Random} from "../../simulation/random.js";
import type {Work} from "../../simulation/work.js";
import {readingsOf, type Readings} from "../../study/design.js";
import type {MixedSource} from "../../study/terms.js";
import {anovaColumns, type AnovaColumns, type BySource} from "./shared/anova-columns.js";
import {DIFFERENCES_IN_R, gridsInR, rScript} from "./shared/r-script.js";

interface ExampleSettings {
  readers: number;
  cases: number;
  /** The SD of the logarithm of a reader's error SD. The mean error variance does not depend on it. */
  unevenness: number;
  seed: number;
}

export const EXAMPLE_SETTINGS: ExampleSettings = {readers: 6, cases: 30, unevenness: 0.25, seed: 1};

const SHIFT = 1;
const TRUE = {reader: 2, case: 64, "reader:case": 4, "reader:modality": 1.5, "case:modality": 2, error: 4.5};

/** The true WRBM limits of the example. */
export function trueLimits(): Interval {
  return limitsOf(SHIFT, 2 * (TRUE["reader:modality"] + TRUE["case:modality"] + TRUE.error), NOMINAL.level);
}

/**
 * The most readers that the page offers. All of them are always drawn, so that adding a reader leaves the other scores
 * as they were.
 */
const POOL = 25;

/** Scores to one decimal. A reading that is missing at one share is missing at any larger one. */
function drawExample({readers, cases, unevenness, seed}: ExampleSettings, trial: number, missing = 0): Readings {
  const random = new Random(seed, trial);
  const effect = (term: keyof typeof TRUE): number => Math.sqrt(TRUE[term]) * random.normal();
  const inBoth = (shared: number, term: keyof typeof TRUE): number[] => [0, 1].map(() => shared + effect(term));
  const pool = Array.from({length: POOL}, () => ({
    level: inBoth(effect("reader"), "reader:modality"),
    scale: Math.exp(unevenness * (random.normal() - unevenness))
  }));
  const grid = Array.from({length: cases}, () => {
    const ofCase = inBoth(50 + effect("case"), "case:modality");
    return pool.map(({level, scale}) =>
      inBoth(effect("reader:case"), "error").map((own, i) => {
        const score = (0.5 - i) * SHIFT + ofCase[i] + level[i] + scale * own;
        return random.uniform() < missing ? null : Math.round(10 * score) / 10;
      })
    );
  });
  return readingsOf(readers, cases, 2, (j, k, i) => grid[k][j][i]);
}

/** A part of a variance, and how far its own interval reaches each way. */
export interface PartReach {
  source: MixedSource;
  df: number;
  value: number;
  down: number;
  up: number;
}

/** What the interval of a variance is made of. `extra` is the allowance for unequal readers, down and up. */
function distancesOf(fit: Fit, parts: readonly VariancePart[]): {parts: PartReach[]; extra: Interval} {
  return {
    parts: parts.map((part) => {
      const [down, up] = reachOf(part, NOMINAL.confidence);
      return {...part, down, up};
    }),
    extra: readerDistances(parts, readerDoubtOf(fit.residuals()), NOMINAL.confidence)
  };
}

const NO_MEAN =
  "In this study the error’s mean square exceeds the other two together, so this estimate is below zero. The engine then takes the negative components as zero. Draw a new study to go on.";

interface CrossedExample {
  readings: Readings;
  result: Estimate & Precision;
  columns: AnovaColumns;
  residuals: {reader: number; residual: number}[];
  whyNoMean?: string;
  /** The engine's values for the chapter's cells. */
  engine: {parts: BySource} & Record<"V" | "meanVariance" | "meanDf" | "upper", number> &
    Record<"down" | "up" | "ratios" | "plain" | "extra" | "interval" | "meanInterval" | "upperInterval", number[]>;
}

/** WRBM in the fully crossed study, which always has an estimate. */
export function crossedExample(settings: ExampleSettings): CrossedExample {
  const readings = drawExample(settings, 0);
  const anova = anovaOf("WRBM", readings);
  const fit = fitByMoments(anova, "II", NOMINAL.level) as Fit;
  const result = withIntervals(fit, NOMINAL) as Estimate & Precision;
  const {variance, mean, meanVariance, isTruncated} = fit.parts() as FitParts;
  const {parts, extra} = distancesOf(fit, variance);
  const [residuals] = fit.residuals();
  const inOrder = result.anova.map((row) => parts.find(({source}) => source === row.source)!);
  return {
    readings,
    result,
    columns: anovaColumns(anova, TWO_WAY.II),
    residuals: Array.from(residuals.values, (residual, n) => ({reader: residuals.design.reader[n] + 1, residual})),
    whyNoMean: isTruncated ? NO_MEAN : undefined,
    engine: {
      parts: Object.fromEntries(inOrder.map(({source, value}) => [source, value])),
      V: result.variance,
      down: inOrder.map(({down}) => down),
      up: inOrder.map(({up}) => up),
      plain: varianceInterval(variance, NOMINAL.confidence),
      ratios: [...unevennessOf(residuals).ratios],
      extra,
      interval: result.varianceInterval,
      meanVariance,
      meanDf: meanDf(mean),
      meanInterval: result.meanDifferenceInterval,
      upper: result.limits[1],
      upperInterval: result.limitIntervals[1]
    }
  };
}

/** The interval of BRBM's variance in the same study, with some readings missing. */
export function missingExample(
  settings: ExampleSettings,
  missing: number
): {reason: string} | (ReturnType<typeof distancesOf> & {interval: Interval}) {
  const fit = fitByMoments(anovaOf("BRBM", drawExample(settings, 0, missing)), "II", NOMINAL.level);
  if (!fit.estimable) return fit;
  const parts = fit.parts();
  if (typeof parts === "string") return {reason: parts};
  return {...distancesOf(fit, parts.variance), interval: withIntervals(fit, NOMINAL).varianceInterval!};
}

/** One study's upper limit, in our interval and in Bland and Altman's, which takes the differences as independent. */
export interface Repeat {
  limit: number;
  interval: Interval;
  usual: Interval;
}

export function repeating(settings: ExampleSettings): Work<Repeat[]> {
  const repeats: Repeat[] = [];
  function step(trial: number): void {
    const anova = anovaOf("WRBM", drawExample(settings, trial));
    const {limits, limitIntervals} = withIntervals(fitByMoments(anova, "II", NOMINAL.level) as Fit, NOMINAL);
    const variance = sampleVariance(anova.response)!;
    const [, usualLimit] = limitsOf(anova.meanDifference, variance, NOMINAL.level);
    const usual = limitsOf(usualLimit, (3 * variance) / anova.pairs, NOMINAL.confidence);
    repeats.push({limit: limits[1], interval: limitIntervals![1], usual});
  }
  return {steps: 40, step, result: () => repeats};
}

/** The chapter's steps, from the ANOVA table to the interval of the upper limit. */
export function rOfPrecision({readings, engine}: CrossedExample): string {
  return rScript(
    gridsInR(readings),
    DIFFERENCES_IN_R,
    {
      code: `J <- nrow(A); K <- ncol(A)
fit <- lm(value ~ reader + case, d)
ms <- anova(fit)$"Mean Sq"; df <- anova(fit)$Df
parts <- ms * c(1 / K, 1 / J, 1 - 1 / J - 1 / K)
V <- sum(parts)
down <- parts - df * parts / qchisq(0.975, df)
up <- df * parts / qchisq(0.025, df) - parts`,
      results: {V: engine.V, down: engine.down, up: engine.up}
    },
    {
      code: `# The allowance for unequal readers.
ratios <- tapply(resid(fit)^2, d$reader, mean) / mean(resid(fit)^2)
kappa <- (J - 2) / (J - 1)
gamma2 <- max(0, var(ratios) - 2 * kappa / (df[3] / J)) / kappa^2
reach <- qt(0.975, J - 1) * sqrt(log(1 + gamma2) / J)
larger <- min(100, exp(reach * sqrt((J - 1) / qchisq(0.25, J - 1))))
extra <- parts[3] * c(1 - exp(-reach), larger - 1)
interval <- c(max(0, V - sqrt(sum(down^2) + extra[1]^2)),
              V + sqrt(sum(up^2) + extra[2]^2))`,
      results: {interval: engine.interval}
    },
    {
      code: `meanParts <- ms * c(1, 1, -1) / (J * K)
raised <- ifelse(meanParts > 0, meanParts * df / qchisq(0.25, df), meanParts)
meanDf <- max(1, sum(raised)^2 / sum(raised^2 / df))
meanInterval <- mean(d$value) +
  qt(c(0.025, 0.975), meanDf) * sqrt(sum(meanParts))`,
      results: {meanInterval: engine.meanInterval}
    },
    {
      code: `z <- qnorm(0.975)
upper <- mean(d$value) + z * sqrt(V)
upperInterval <- upper +
  c(-1, 1) * z * sqrt(sum(meanParts) + (sqrt(interval) - sqrt(V))^2)`,
      results: {upperInterval: engine.upperInterval}
    }
  );
}

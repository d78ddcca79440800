import type {Interval} from "../../math/interval.js";
import {once} from "../../math/once.js";
import {isLog, type ScaleOptions} from "../../study/scale.js";
import type {MixedComponent} from "../../study/terms.js";
import type {ComparedReadings} from "../compared.js";
import {isShared} from "../comparisons.js";
import type {Fit} from "../fit.js";
import {coveredRanges} from "../profile/along.js";
import {caseSummaryOf, type CaseSummary} from "../profile/case-summary.js";
import {byOccasion} from "../profile/linked.js";
import type {Steps} from "../profile/steps.js";
import {standardised, trendsOf, typicalSpread, type Trends} from "../profile/trends.js";
import type {ModelChoice} from "./choice.js";

/** A comparison's differences, set against the true score. */
export interface ByScore {
  /** All the readings. Linked replicates are cases of their own here. */
  readonly compared: ComparedReadings;
  readonly steps: Steps;
  /** `compared` without the suspect scores: a code of 999 is no trend, and no heavy tail. The next four fields rest on these. */
  readonly sound: ComparedReadings;
  readonly summary: CaseSummary;
  readonly covered: Interval[];
  /** There are none for coarse scores, for too few cases, or for differences that do not vary. */
  readonly trends?: Trends;
  /** The readings with any trend that was found taken out, so that one fault is not reported as three. */
  detrended(): ComparedReadings;
  /** All the readings in units of the curves, and the answer's model fitted to them; if there are curves and it fits. */
  standard(): {compared?: ComparedReadings; fit?: Fit};
}

/** `trusted` are the readings without the suspect scores, if there are any such. */
export function byScoreOf(
  choice: ModelChoice,
  fit: Fit,
  {steps, trusted, scale}: {steps: Steps; trusted?: ComparedReadings; scale: ScaleOptions}
): ByScore {
  const [compared, sound] = [choice.compared, trusted ?? choice.compared].map(byOccasion);
  const {variance} = fit.estimate;
  const summary = caseSummaryOf(sound);
  const covered = coveredRanges(
    summary.level,
    summary.cases.map((k) => sound.subjectOf?.[k] ?? k)
  );
  const hasCurves = variance > 0 && !steps.isCoarse && covered.length > 0;
  const trends = hasCurves ? trendsOf(sound, isLog(scale) ? undefined : scale.range) : undefined;
  const inUnits = once(() => standardised(compared, trends!));

  /** In units of the curves, a difference has a variance of about 1. */
  function scaledComponents(): Fit["components"] | undefined {
    if (compared !== choice.compared || !fit.components.error) return;
    const isOfCases = (term: string): boolean =>
      !compared.isDifferences && isShared(term as MixedComponent, compared.comparison);
    const ofCases = typicalSpread(trends!, summary) ** 2;
    const entries = Object.entries(fit.components);
    return Object.fromEntries(entries.map(([term, value]) => [term, value / (isOfCases(term) ? ofCases : variance)]));
  }

  return {
    compared,
    steps,
    sound,
    summary,
    covered,
    trends,
    detrended: once(() => (!trends?.varies ? sound : sound === compared ? inUnits() : standardised(sound, trends))),
    standard: once(() => {
      const refitted = trends && choice.refit(inUnits(), scaledComponents());
      return refitted?.estimable && refitted.estimate.variance > 0 ? {compared: inUnits(), fit: refitted} : {};
    })
  };
}

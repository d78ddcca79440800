/** The synthetic slide study of the chapter on clusters, repeated. */
import {analyze} from "../../../agreement/analyze.js";
import {isShared} from "../../../agreement/comparisons.js";
import {limitsOf} from "../../../agreement/limits.js";
import type {Estimate} from "../../../agreement/report.js";
import type {Interval} from "../../../math/interval.js";
import {sum} from "../../../math/vectors.js";
import {Random} from "../../../simulation/random.js";
import type {Work} from "../../../simulation/work.js";
import type {Row} from "../../../study/rows.js";
import type {ByComponent, MixedComponent} from "../../../study/terms.js";
import {realisticRows} from "../../experiments/coverage/studies.js";

export const SLIDE_STUDY = {readers: 6, clusters: 12, cases: 120, replicates: 1, missing: 0};

export interface SlideSettings {
  /** How much of each of the three terms of a case belongs to its cluster. */
  share: number;
  comparison: "WRBM" | "BRBM";
  trials: number;
}

export const SLIDE_SETTINGS: SlideSettings = {share: 0.8, comparison: "WRBM", trials: 400};
export const SLIDE_METHODS = ["II", "mixed"] as const;

/** The share moves variance from cases to clusters, and adds none, so the true limits do not depend on it. */
function slideComponents(share: number): ByComponent {
  const ofCases = Object.entries({case: 30, "reader:case": 5, "case:modality": 2.5});
  const split = ofCases.flatMap(([term, variance]) => [
    [term.replace("case", "cluster"), share * variance],
    [term, (1 - share) * variance]
  ]);
  return {reader: 1, "reader:modality": 0.1, error: 2, ...Object.fromEntries(split)};
}

export function slideRows(share: number, trial: number): Row[] {
  return realisticRows({...SLIDE_STUDY, components: slideComponents(share)}, new Random(1, trial));
}

export interface SlideRepeats {
  settings: SlideSettings;
  studies: number;
  /** The true upper limit. */
  truth: number;
  /** In the order of `SLIDE_METHODS`. */
  methods: {
    /** The upper limit and its interval in the first studies, and its mean over all. */
    shown: {upper: number; interval: Interval}[];
    meanUpper: number;
    covered: Record<"mean" | "variance" | "upper", number>;
  }[];
}

export const SLIDES_SHOWN = 50;

/** Each study is analysed twice: by Type II, which ignores the clusters, and with their terms. */
export function repeatSlides(settings: SlideSettings): Work<SlideRepeats> {
  const {share, comparison, trials} = settings;
  const terms = Object.entries(slideComponents(share)) as [MixedComponent, number][];
  const variance = 2 * sum(terms.map(([term, own]) => (isShared(term, comparison) ? 0 : own)));
  const [, truth] = limitsOf(0, variance, 0.95);
  const found = SLIDE_METHODS.map((): Required<Estimate>[] => []);
  return {
    steps: trials,
    step(trial) {
      const options = {comparisons: [comparison], methods: SLIDE_METHODS, intervals: true};
      analyze(slideRows(share, trial), options).results.forEach((result, m) => {
        if (!result.estimable) throw new Error(result.reason);
        found[m].push(result as Required<Estimate>);
      });
    },
    result: () => ({
      settings,
      studies: found[0].length,
      truth,
      methods: found.map((all) => {
        const holding = (x: number, intervalOf: (each: Required<Estimate>) => Interval): number =>
          all.map(intervalOf).filter(([low, high]) => low <= x && x <= high).length / all.length;
        return {
          shown: all.slice(0, SLIDES_SHOWN).map((each) => ({upper: each.limits[1], interval: each.limitIntervals[1]})),
          meanUpper: sum(all.map(({limits}) => limits[1])) / all.length,
          covered: {
            mean: holding(0, (each) => each.meanDifferenceInterval),
            variance: holding(variance, (each) => each.varianceInterval),
            upper: holding(truth, (each) => each.limitIntervals[1])
          }
        };
      })
    })
  };
}

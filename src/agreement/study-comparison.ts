import {threeWay} from "../anova/fast/three-way.js";
import type {Regressions} from "../anova/regressions.js";
import {once} from "../math/once.js";
import type {Readings} from "../study/design.js";
import {sortLabels} from "../study/labels.js";
import {hasReplicates} from "../study/margins.js";
import type {Modality, Study} from "../study/study.js";
import {joined} from "../study/subsets.js";
import {anovaOf, regressionsOn, type Anova} from "./anova.js";
import {comparedIn, comparedOf, type ComparedReadings} from "./compared.js";
import {ALL_COMPARISONS, type Comparison} from "./comparisons.js";
import type {Fit} from "./fit.js";
import type {Method} from "./methods.js";
import {fitByReml, fitMixed} from "./mixed.js";
import {fitByMoments} from "./moment-fit.js";
import {NO_REFERENCE, NO_REPLICATES, ONE_MODALITY, unestimable, type Unestimable} from "./reasons.js";
import type {ComparisonId} from "./comparison-id.js";

/** The readings that the paper's methods use, as `anovaOf` takes them, and their regressions. */
interface PaperReadings {
  readonly readings: Readings;
  regressions(): Regressions;
}

/** One comparison of particular modalities in a study. Each method is fitted once, when it is first asked for. */
export class StudyComparison implements ComparisonId {
  private readonly fits = new Map<Method, Fit | Unestimable>();
  /** Called at each step of a mixed model's fit. */
  onStep?: () => void;

  /** The paper's model: the first replicate, or for WRWM the first two. */
  readonly anova = once((): Anova => {
    const {readings, regressions} = this.paper as PaperReadings;
    return anovaOf(this.comparison, readings, regressions());
  });

  /** Every reading. */
  readonly compared = once((): ComparedReadings => comparedIn(this.study, this));

  constructor(
    readonly study: Study,
    readonly comparison: Comparison,
    readonly modalities: string[],
    /** If the study has no readings for this comparison, the reason. */
    readonly paper: PaperReadings | Unestimable,
    readonly level: number
  ) {}

  fitBy(method: Method): Fit | Unestimable {
    const {paper, fits, level, onStep} = this;
    if ("reason" in paper) return paper;
    const fit =
      fits.get(method) ??
      (method === "mixed"
        ? fitMixed(this.compared(), level, {onStep})
        : method === "REML"
          ? fitByReml(this.anova(), level)
          : fitByMoments(this.anova(), method, level));
    fits.set(method, fit);
    return fit;
  }

  /**
   * Of two modalities, one that has a single score of each case, by a single reader who read nothing in the other: an
   * algorithm or a reference standard that was not named as one. If both are like that, the second.
   */
  get actingReference(): string | undefined {
    const pair = this.modalities.flatMap((name) => this.study.modalities.find((each) => each.name === name) ?? []);
    if (pair.length < 2 || this.comparison === "reference") return;
    return pair.findLast(({all: {design}}, i) => {
      const [first] = design.reader;
      if (design.reader.some((j) => j !== first) || hasReplicates(design)) return false;
      return !pair[1 - i].all.design.reader.includes(first);
    })?.name;
  }
}

/** Each pair of modalities, the earlier one first. */
export function modalityPairs({modalities}: Study): [Modality, Modality][] {
  return modalities.flatMap((a, i) => modalities.slice(i + 1).map((b): [Modality, Modality] => [a, b]));
}

/**
 * The comparisons of a study: those asked for, or else all that it supports. They come one pair of modalities at a
 * time, so that a large study holds only one pair's work in memory.
 */
export function* comparisonsIn(
  study: Study,
  {comparisons: asked, level = 0.95}: {comparisons?: readonly Comparison[]; level?: number} = {}
): Generator<StudyComparison> {
  const wanted = asked ?? ALL_COMPARISONS;
  const sorted = sortLabels(study.modalities.map(({name}) => name));
  const between = (["BRBM", "WRBM"] as const).filter((comparison) => wanted.includes(comparison));
  const on = (readings: Readings): PaperReadings => ({
    readings,
    regressions: once(() => regressionsOn(readings.design))
  });
  const of = (comparison: Comparison, modalities: string[], paper: PaperReadings | Unestimable): StudyComparison =>
    new StudyComparison(study, comparison, modalities, paper, level);

  for (const {name, first} of wanted.includes("reference") ? study.modalities : []) {
    const {reference} = study;
    if (reference) {
      yield of(
        "reference",
        [name, reference.name],
        on(comparedOf("reference", joined(first, reference.readings)).response)
      );
    } else if (asked) yield of("reference", [name], unestimable(NO_REFERENCE));
  }

  for (const [a, b] of between.length > 0 ? modalityPairs(study) : []) {
    const readings = joined(a.first, b.first);
    // Type III's reference is the modality that sorts first, whichever way round the difference is taken.
    const modality = sorted.indexOf(a.name) < sorted.indexOf(b.name) ? 0 : 1;
    const regressions = once(() => threeWay(readings.design, {modality}));
    for (const comparison of between) yield of(comparison, [a.name, b.name], {readings, regressions});
  }
  if (asked && sorted.length === 1)
    for (const comparison of between) yield of(comparison, sorted, unestimable(ONE_MODALITY));

  for (const comparison of (["BRWM", "WRWM"] as const).filter((comparison) => wanted.includes(comparison))) {
    for (const {name, first, second} of study.modalities) {
      const readings = comparison === "BRWM" ? first : second && joined(first, second);
      if (readings || asked) yield of(comparison, [name], readings ? on(readings) : unestimable(NO_REPLICATES));
    }
  }
}

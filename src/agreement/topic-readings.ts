import {threeWay} from "../anova/fast/three-way.js";
import {once} from "../math/once.js";
import type {Readings} from "../study/design.js";
import {sortLabels} from "../study/labels.js";
import {joined, lengthened, shortened} from "../study/long.js";
import {interleave} from "../study/pairing.js";
import type {Modality, Study} from "../study/study.js";
import {comparedOf} from "./compared.js";
import {ALL_COMPARISONS, type Comparison} from "./comparisons.js";
import {NO_REFERENCE, NO_REPLICATES, ONE_MODALITY} from "./reasons.js";
import {betweenBoth, setupOf, withinReader, type Setup} from "./setup.js";

/** A comparison of particular modalities, with the readings that it rests on. */
export interface TopicReadings {
  readonly comparison: Comparison;
  readonly modalities: string[];
  /** For `forEachPair`: both modalities, both replicates (WRWM), or the one modality (BRWM); or the differences from a reference. */
  readonly readings: Readings;
  setup(): Setup;
}

/** A comparison that was asked for, but for which the study has no readings. */
export interface AbsentTopic {
  readonly comparison: Comparison;
  readonly modalities: string[];
  readonly reason: string;
}

/** Each pair of modalities, the earlier one first. */
export function modalityPairs({modalities}: Study): [Modality, Modality][] {
  return modalities.flatMap((a, i) => modalities.slice(i + 1).map((b): [Modality, Modality] => [a, b]));
}

/**
 * The comparisons of a study: those asked for, or else all that it supports. They come one pair of modalities at a
 * time, so that a large study holds only one pair's work in memory.
 */
export function* readingsByTopic(study: Study, asked?: readonly Comparison[]): Generator<TopicReadings | AbsentTopic> {
  const wanted = asked ?? ALL_COMPARISONS;
  const sorted = sortLabels(study.modalities.map(({name}) => name));
  const between = (["BRBM", "WRBM"] as const).filter((comparison) => wanted.includes(comparison));

  for (const {name, first} of wanted.includes("reference") ? study.modalities : []) {
    const {reference} = study;
    if (reference) {
      const readings = shortened(comparedOf("reference", joined(lengthened(first), reference.readings)).response);
      const setup = (): Setup => setupOf("reference", readings.design);
      yield {comparison: "reference", modalities: [name, reference.name], readings, setup};
    } else if (asked) yield {comparison: "reference", modalities: [name], reason: NO_REFERENCE};
  }

  for (const [a, b] of between.length > 0 ? modalityPairs(study) : []) {
    const readings = interleave(a.first, b.first);
    // Type III's reference is the modality that sorts first, whichever way round the difference is taken.
    const modality = sorted.indexOf(a.name) < sorted.indexOf(b.name) ? 0 : 1;
    const regressions = once(() => threeWay(readings.design, {modality}));
    for (const comparison of between) {
      const setup = (): Setup =>
        comparison === "BRBM" ? betweenBoth(regressions()) : withinReader(comparison, regressions());
      yield {comparison, modalities: [a.name, b.name], readings, setup};
    }
  }
  if (asked && sorted.length === 1) {
    for (const comparison of between) yield {comparison, modalities: sorted, reason: ONE_MODALITY};
  }

  for (const comparison of (["BRWM", "WRWM"] as const).filter((comparison) => wanted.includes(comparison))) {
    for (const {name, first, second} of study.modalities) {
      const readings = comparison === "BRWM" ? first : second && interleave(first, second);
      if (readings) yield {comparison, modalities: [name], readings, setup: () => setupOf(comparison, readings.design)};
      else if (asked) yield {comparison, modalities: [name], reason: NO_REPLICATES};
    }
  }
}

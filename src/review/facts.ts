import type {Anova} from "../agreement/anova.js";
import {modelOf} from "../anova/model.js";
import {caseCounts, countPresent, readerCounts} from "../study/margins.js";
import {TERMS} from "../study/terms.js";

/** What a comparison's design provides, whatever the scores. */
export interface Facts {
  readers: number;
  cases: number;
  /** The differences of this kind. */
  pairs: number;
  /** How often one reader read one case in both modalities, or twice. Null where the comparison needs no such pair. */
  paired: number | null;
  /** Sets of readers that share no case with each other. */
  groups: number;
  errorDf: number;
}

export function factsOf({comparison, regressions, pairs, paired}: Anova): Facts {
  const {design} = regressions;
  const [readers, cases] = [countPresent(readerCounts(design)), countPresent(caseCounts(design))];
  const additiveDf = regressions.of(modelOf(["reader", "case"])).expectation.error;
  const isThreeWay = comparison === "BRBM";
  return {
    readers,
    cases,
    pairs,
    paired: paired ? paired.reader.length : comparison === "BRWM" ? null : pairs,
    // Readers plus cases have one redundant effect in each connected group.
    groups: readers + cases - (design.reader.length - additiveDf),
    errorDf: isThreeWay ? regressions.of(modelOf(TERMS)).expectation.error : additiveDf
  };
}

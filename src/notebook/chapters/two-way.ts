import {namesOf, type DifferenceRow} from "../small-study/rows.js";
import type {SmallStudy} from "../small-study/small-study.js";
import {compare, whyRefused, type Compared} from "./comparisons.js";
import {countsOf, errorDf, type Counts} from "./counts.js";
import {FOUR_MODELS, type TwoWayMethod} from "./moments/table-4.js";
import type {Design} from "../../study/design.js";
import type {Component} from "../../study/terms.js";

/** The study as chapters 3 to 5 see it: a table of paired differences. */
export interface Paired extends Compared {
  readonly study: SmallStudy;
  readonly design: Design;
  readonly counts: Counts;
  /** The error df. */
  readonly nu: number;
  /** The differences, as the cells take them. */
  readonly rows: readonly DifferenceRow[];
  /** The RSS of the four regressions. */
  readonly fourRss: readonly number[];
  /** Why there is no difference to work with, if there is none. */
  readonly whyEmpty: string | null;
  /** Why the components cannot be estimated, if they cannot. */
  readonly whyUnsolved: string | null;
}

const NOTHING_PAIRED =
  "No reader has read a case in both modalities, so there is no difference to work with. " +
  "Restore a reading in A and its twin in B, or reset the study.";

export function pairedIn(study: SmallStudy): Paired {
  const compared = compare(study, "WRBM");
  const {design} = compared.regressions;
  const counts = countsOf(design);
  const nu = errorDf(counts);
  return {
    ...compared,
    study,
    design,
    counts,
    nu,
    rows: compared.differences.map(({first, difference}) => ({...namesOf(first), value: difference})),
    fourRss: FOUR_MODELS.map(compared.rss),
    whyEmpty: counts.N > 0 ? null : NOTHING_PAIRED,
    whyUnsolved: nu > 0 ? null : whyRefused(compared.estimate("II"))
  };
}

export const TWO_WAY_SOURCES = ["reader", "case", "error"] as const satisfies Component[];

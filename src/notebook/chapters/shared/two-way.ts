import {modelOf, type Model} from "../../../anova/model.js";
import {TWO_WAY} from "../../../anova/tables.js";
import type {Design} from "../../../study/design.js";
import type {Component} from "../../../study/terms.js";
import {namesOf, type DifferenceRow} from "../../small-study/rows.js";
import type {SmallStudy} from "../../small-study/small-study.js";
import {anovaColumns, type AnovaColumns} from "./anova-columns.js";
import {compare, whyRefused, type Compared} from "./comparisons.js";
import {countsOf, errorDf, type Counts} from "./counts.js";

/** The four regressions, in the order of Table 3's rows and Table 4's columns. */
export const FOUR_MODELS: readonly Model[] = [
  modelOf([]),
  modelOf(["reader"]),
  modelOf(["case"]),
  modelOf(["reader", "case"])
];

/** In a two-way model Type III is Type II, and Type I with modality first is Type I with reader first. */
export const TWO_WAY_METHODS = ["I-reader", "I-case", "II"] as const;
export type TwoWayMethod = (typeof TWO_WAY_METHODS)[number];

export type TwoWayComponents = Readonly<Record<"reader" | "case" | "error", number>>;

/** The small study as the one-way and two-way chapters see it: a table of within-reader differences. */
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
  "Restore a reading in A and its partner in B, or reset the study.";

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

/** The two-way ANOVA table of the differences, by one type of sums of squares. */
export function twoWayColumns(paired: Paired, method: TwoWayMethod): AnovaColumns {
  return anovaColumns(paired, TWO_WAY[method]);
}

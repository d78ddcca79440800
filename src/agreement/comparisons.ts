import type {Combination} from "../anova/moments.js";
import {
  COMPONENTS,
  componentsFor,
  factorsOf,
  type ByComponent,
  type FactorName,
  type MixedSource
} from "../study/terms.js";

interface ComparisonKind {
  readonly words: string;
  /** The factors in which the two readings of a difference differ. With none, they are replicates. */
  readonly between: readonly FactorName[];
  /** The paper fits its model to the scores, or to the differences themselves. */
  readonly response: "scores" | "differences";
}

/** The kinds of difference between two scores of one case: the paper's Table 2, and then ours. */
const DECLARED = {
  BRBM: {
    words: "between readers, between modalities",
    between: ["reader", "modality"],
    response: "scores"
  },
  WRBM: {
    words: "within reader, between modalities",
    between: ["modality"],
    response: "differences"
  },
  BRWM: {
    words: "between readers, within modality",
    between: ["reader"],
    response: "scores"
  },
  WRWM: {
    words: "within reader, within modality",
    between: [],
    response: "differences"
  },
  reference: {
    words: "a reader against the reference",
    between: ["modality"],
    response: "differences"
  }
} as const satisfies Record<string, ComparisonKind>;

export type Comparison = keyof typeof DECLARED;
export const ALL_COMPARISONS = Object.keys(DECLARED) as readonly Comparison[];
/** The paper's four. */
export const COMPARISONS = ALL_COMPARISONS.filter((name) => name !== "reference");
export type PaperComparison = (typeof COMPARISONS)[number];
export const KINDS: Readonly<Record<Comparison, ComparisonKind>> = DECLARED;

export function isBetween(factor: FactorName, comparison: Comparison): boolean {
  return KINDS[comparison].between.includes(factor);
}

/** Whether both scores of a difference have one and the same effect of a source, so that it cancels. */
export function isShared(source: MixedSource, comparison: Comparison): boolean {
  return source !== "error" && !factorsOf(source).some((factor) => isBetween(factor, comparison));
}

/** The variance of a difference in a model of the scores: twice each component that does not cancel. */
export function unsharedVariance(comparison: Comparison, components: readonly MixedSource[] = COMPONENTS): ByComponent {
  return Object.fromEntries(components.filter((source) => !isShared(source, comparison)).map((source) => [source, 2]));
}

function varianceOf(comparison: Comparison): Combination {
  if (KINDS[comparison].response === "differences") return Object.fromEntries(componentsFor(1).map((c) => [c, 1]));
  return unsharedVariance(comparison, componentsFor(isBetween("modality", comparison) ? 2 : 1));
}

/** The variance of each kind of difference in its own model's components: Equations 6 (with 2σ²ε), 2 and S5. */
export const VARIANCE = Object.fromEntries(ALL_COMPARISONS.map((name) => [name, varianceOf(name)])) as Readonly<
  Record<Comparison, Combination>
>;

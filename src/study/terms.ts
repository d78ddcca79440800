/** Within or between readers (WR, BR), within or between modalities (WM, BM): the paper's Table 2. */
export const COMPARISONS = ["BRBM", "WRBM", "BRWM", "WRWM"] as const;
export type Comparison = (typeof COMPARISONS)[number];

/** The paper's four types of sums of squares, and Type I with the fixed effect entered first. */
export const MOMENT_METHODS = ["I-reader", "I-case", "II", "III", "I-modality"] as const;
export type MomentMethod = (typeof MOMENT_METHODS)[number];

export const METHODS = [...MOMENT_METHODS, "REML"] as const;
export type Method = (typeof METHODS)[number];

/** The rows of a three-way ANOVA table. A two-way table has reader, case and error. */
export const SOURCES = [
  "reader",
  "case",
  "modality",
  "reader:case",
  "reader:modality",
  "case:modality",
  "error"
] as const;
export type Source = (typeof SOURCES)[number];

/** What a regression may contain. */
export type Term = Exclude<Source, "error">;

/** What has a variance: every source but the fixed modality effect. */
export type Component = Exclude<Source, "modality">;
export const COMPONENTS = SOURCES.filter((source): source is Component => source !== "modality");

/** The paper's Figure 1, a to e. */
export const DESIGNS = ["random-workload", "batches", "paired", "equal-workload", "crossed"] as const;
export type DesignName = (typeof DESIGNS)[number];

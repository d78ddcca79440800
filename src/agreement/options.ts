import type {Comparison, Method} from "../names.js";

export interface AnalyzeOptions {
  /** The modalities to analyse. A difference is the first minus the second. Default: all, in sorted order. */
  modalities?: readonly string[];
  /** Readers to leave out. */
  excludeReaders?: readonly string[];
  /** Default: the five moment methods. */
  methods?: readonly Method[];
  /** Default: every comparison that the data support. */
  comparisons?: readonly Comparison[];
  /** The share of differences that the limits should hold. Default 0.95. */
  level?: number;
  /** Adds standard errors and confidence intervals. Default false. */
  intervals?: boolean;
  /** The confidence of those intervals. Default 0.95. */
  confidence?: number;
}

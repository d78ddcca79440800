import type {ScaleOptions} from "../../study/scale.js";
import type {Study} from "../../study/study.js";
import type {ComparedReadings} from "../compared.js";
import type {CaseSummary} from "../profile/case-summary.js";
import type {Trends} from "../profile/trends.js";
import type {Check, Estimate, Held} from "../report.js";
import type {Residuals} from "../residuals.js";

/** What a check may look at. */
export interface CheckContext {
  readonly study: Study;
  readonly scale: ScaleOptions;
  readonly level: number;
  readonly modalities: readonly string[];
  readonly compared: ComparedReadings;
  readonly estimate: Estimate;
  readonly held: Held;
  readonly summary: CaseSummary;
  readonly trends?: Trends;
  /** The readings, with the trends taken out if there are any, so that one fault is not reported as three. */
  readonly detrended: {compared: ComparedReadings; summary: CaseSummary; residuals: readonly Residuals[]};
}

/** A check gives nothing where it does not apply, or where the study is too small to make it. */
export type Checker = (context: CheckContext) => Check | Check[] | undefined;

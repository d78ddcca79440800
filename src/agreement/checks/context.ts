import type {ScaleOptions} from "../../study/scale.js";
import type {Study} from "../../study/study.js";
import type {ReadingViews} from "../answers/patterns.js";
import type {ComparedReadings} from "../compared.js";
import type {CaseSummary} from "../profile/case-summary.js";
import type {Trends} from "../profile/trends.js";
import type {Check, Estimate, Held} from "../report.js";

/** What a check of the data may look at. */
export interface DataContext {
  readonly study: Study;
  readonly scale: ScaleOptions;
  readonly level: number;
  readonly modalities: readonly string[];
  readonly compared: ComparedReadings;
  readonly estimate: Estimate;
}

/** What any other check may look at. The summary, the trends and `detrended` leave out scores that are suspect. */
export interface CheckContext extends DataContext {
  readonly held: Held;
  readonly summary: CaseSummary;
  readonly trends?: Trends;
  /** The readings, with the trends taken out if there are any, so that one fault is not reported as three. */
  readonly detrended: ReadingViews;
}

/** A check gives nothing where it does not apply, or where the study is too small to make it. */
export type Checker = (context: CheckContext) => Omit<Check, "message"> | undefined;

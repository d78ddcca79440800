import type {ScaleOptions} from "../../study/scale.js";
import type {Study} from "../../study/study.js";
import type {ByScore} from "../answers/by-score.js";
import type {ComparedReadings} from "../compared.js";
import type {Check, Estimate, Held, ProfilePoint} from "../report.js";

/** What a check of the data may look at. */
export interface DataContext {
  readonly study: Study;
  readonly scale: ScaleOptions;
  readonly level: number;
  readonly modalities: readonly string[];
  readonly compared: ComparedReadings;
  readonly estimate: Estimate;
}

/** What any other check may look at. */
export interface CheckContext extends DataContext, Omit<ByScore, "compared"> {
  readonly held: Held;
  readonly profile?: readonly ProfilePoint[];
}

/** A check gives nothing where it does not apply, or where the study is too small to make it. */
export type Checker = (context: CheckContext) => Omit<Check, "message"> | undefined;

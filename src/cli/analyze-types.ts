import type {Analysis} from "../review/analysis.js";
import type {ClaimCheck} from "../review/claim.js";
import type {ReviewSettings} from "../review/settings.js";

export interface Output {
  json?: boolean;
  csv?: boolean;
  answersCsv?: boolean;
  anova?: boolean;
  /** A draft comment for a referee's report. */
  comment?: boolean;
  /** The methods side by side, even on a terminal. */
  table?: boolean;
  /** The path of the HTML report. */
  report?: string;
}

/** One analysis: of the file, or of one of its subgroups. */
export interface AnalysisRun extends Analysis {
  settings: ReviewSettings;
  check?: ClaimCheck;
}

import type {Choices, Preview} from "../../engine/notebook/workbench/preview.js";
import type {ClaimCandidate} from "../../engine/review/candidates.js";
import type {Findings} from "../../engine/review/findings.js";
import type {Without} from "../../engine/review/influence.js";
import type {ReviewSettings} from "../../engine/review/settings.js";
import type {SourceFile} from "../../engine/review/source.js";
import type {Subset} from "../../engine/review/subsets.js";
import type {Actions} from "../../engine/study/message.js";
import type {Asked} from "./question.js";

/** From the page. A request with no file only starts the worker. */
export interface Request {
  files?: File[];
  /** Tells one file from the next, so that the worker reads each only once. */
  fileNumber: number;
  settings: ReviewSettings;
  /** Asks only for the subsets in which to look for a claim. The page has the analysis already. */
  isSearch?: boolean;
  /** Asks only for the design that the file gives. */
  isHeld?: boolean;
}

/** From the worker: what it has found since its last message, and what it is doing now. */
export interface News {
  task?: string;
  source?: SourceFile;
  preview?: Preview;
  choices?: Choices;
  design?: string;
  findings?: Findings;
  candidates?: ClaimCandidate[];
  influence?: Without[];
  subsets?: Subset[];
  /** Why it stopped: the file could not be read, or what was chosen from it could not be analysed. */
  problem?: Actions & {stage: "reading" | "analysis"; message: string; asked?: Asked; isPrinted?: boolean};
}

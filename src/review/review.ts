import {judged} from "../agreement/answers/verdict.js";
import {marginOf} from "../agreement/options.js";
import type {ClaimCheck} from "./claim.js";
import type {Findings} from "./findings.js";
import type {Without} from "./influence.js";
import {HTT_SUBSET} from "./paper/htt.js";
import type {ReviewSettings} from "./settings.js";
import type {SourceFile} from "./source.js";

/** One file under one set of settings: what the workbench shows, and what its report records. */
export interface Review {
  source: SourceFile;
  settings: ReviewSettings;
  findings: Findings;
  /** Absent until it has been computed, as is `check`. */
  influence?: Without[];
  check?: ClaimCheck;
}

/** Whether these are the data and the settings of the paper's Table 6. */
export function isPaperSubset({findings, settings}: Pick<Review, "findings" | "settings">): boolean {
  const {modalities, excludeReaders, comparisons, log, level = 0.95} = settings;
  return (
    findings.resemblesHtt &&
    `${modalities}` === `${HTT_SUBSET.modalities}` &&
    `${excludeReaders}` === `${HTT_SUBSET.excludeReaders}` &&
    !comparisons &&
    !log &&
    level === 0.95
  );
}

/** Findings that were made with no margin, as they would have been with that of the settings. */
export function withVerdicts(findings: Findings, settings: ReviewSettings): Findings {
  const margin = marginOf(settings);
  if (!margin) return findings;
  const answers = findings.report.answers!.map((answer) => judged(answer, margin, settings));
  return {...findings, report: {...findings.report, answers}};
}

import {withRatioVerdicts} from "../agreement/answers/interchange.js";
import {answerAsPair, pairAsAnswer} from "../agreement/answers/reader-pairs.js";
import {judged} from "../agreement/verdict/verdict.js";
import {marginOf} from "../agreement/options.js";
import type {ClaimCheck} from "./claim.js";
import type {Findings} from "./findings.js";
import type {Without} from "./influence.js";
import {HTT_SUBSET} from "./paper/htt.js";
import type {ReviewSettings} from "./settings.js";
import type {SourceFile} from "./source.js";

/** As much of a review as its words and tables need. The terminal draws no plot, and computes no more than this. */
export interface Results {
  settings: ReviewSettings;
  findings: Pick<Findings, "report" | "setAside" | "absent">;
  check?: ClaimCheck;
}

/** One file under one set of settings: what the workbench shows, and what its report records. */
export interface Review extends Results {
  source: SourceFile;
  findings: Findings;
  /** Absent until it has been computed. So is `check`. */
  influence?: Without[];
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

/** Judges the answers against the margin of the settings, without analysing the study again. */
export function withVerdicts(findings: Findings, settings: ReviewSettings): Findings {
  const [margin, {maxRatio}] = [marginOf(settings), settings];
  if (!margin && !maxRatio) return findings;
  const answers = findings.report
    .answers!.map((answer) => {
      if (!margin) return answer;
      const readerPairs = answer.readerPairs?.map((pair) => answerAsPair(judged(pairAsAnswer(pair), margin, settings)));
      return {...judged(answer, margin, settings), ...(readerPairs && {readerPairs})};
    })
    .map((answer) => (maxRatio ? withRatioVerdicts(answer, maxRatio) : answer));
  return {...findings, report: {...findings.report, answers}};
}

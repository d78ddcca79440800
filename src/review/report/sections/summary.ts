/** What every front end shows first. Nothing here draws a plot, so the command can load it quickly. */
import {isAbout, type ComparisonId} from "../../../agreement/comparison-id.js";
import type {Results} from "../../review.js";
import {refusalSentences} from "../answers.js";
import {list, marks, present, tableBlock, text, type Block} from "../blocks.js";
import {claimMark, claimTable} from "../claim-text.js";
import {fileWarnings, markOf} from "../messages.js";

/** Leaves out the comparisons that the design never had, unless it had none at all. */
export function inDesign<T extends ComparisonId>(topics: readonly T[], {findings: {report, absent}}: Results): T[] {
  if (absent.length === report.answers!.length) return [...topics];
  return topics.filter((topic) => !absent.some((other) => isAbout(other, topic)));
}

/** The comparisons that have no limits, and why. */
export function refusalsBlock(results: Results): Block | undefined {
  const refused = results.findings.report.answers!.filter(({estimable}) => !estimable);
  return list(refusalSentences(inDesign(refused, results), results.settings));
}

export function fileWarningsBlock({findings: {report}}: Results, most = Infinity): Block | undefined {
  const items = fileWarnings(report).map((warning) => markOf(warning, "warning", "Check the file."));
  return marks("file", items.slice(0, most));
}

/** Which methods give the claim, or come nearest to it. */
export function claimBlocks({check, settings}: Results): Block[] {
  return check ? present(text(claimMark(check, settings).detail), tableBlock(claimTable(check, settings))) : [];
}

/** The assumptions that no check of the data can test. */
export function assumptionBlocks(): Block[] {
  return present(
    text(
      "The limits and the verdicts rest on these assumptions. Only the study's protocol and conduct can show that they hold."
    ),
    list([
      "The readers and the cases are like those to whom the limits will be applied.",
      "Whether a reading is missing has nothing to do with how hard the case is, or with the score that it would have had. If readers skipped hard cases, the limits are too narrow.",
      "Each reading was made without knowledge of the others, or of the reference.",
      "Readers share no site, training or device, and cases no patient or slide, unless a column says so. Readers of one site may agree better than others would.",
      "A reference was made without these readers, and is taken as exact. A noisy one gives some trend in the bias by itself.",
      "A case's true value did not change between the readings that are compared.",
      "The margin, and any largest ratio, were chosen before the data were seen."
    ])
  );
}

import {trueMinus} from "../../../format/numbers.js";
import {NOTHING} from "../../../format/table.js";
import {HTT_FILE} from "../../paper/htt.js";
import {checkAgainstPaper, ROUNDED_EARLY, type FigureCheck} from "../../paper/table-6.js";
import {isPaperSubset, type Review} from "../../review.js";
import {fold, marks, present, sentences, tableBlock, type Block} from "../blocks.js";

function rowOf({place, label, printed, computed, matches, roundedEarly}: FigureCheck): string[] {
  const decimals = printed.split(".")[1]?.length;
  const value = computed === null ? NOTHING : trueMinus(computed.toFixed(decimals ? decimals + 2 : 0));
  return [label, place, trueMinus(printed), value, matches ? "yes" : roundedEarly ? "after rounding" : "no"];
}

/** On the paper's subset of HTT, each figure that the paper prints beside the computed one. */
export function paperBlocks(review: Review): Block[] {
  if (!isPaperSubset(review)) return [];
  const checks = checkAgainstPaper(review.findings.report).filter(({computed}) => computed !== null);
  const same = checks.filter(({matches}) => matches).length;
  const rounded = checks.filter(({roundedEarly}) => roundedEarly).length;
  const other = checks.length - same - rounded;
  const verdict = sentences(
    `Of ${checks.length} figures that the paper prints for this study, ${same} match to the last digit.`,
    rounded > 0 && `Another ${rounded} match once the variance is rounded first, as the paper seems to have done.`,
    other > 0 && `${other} do not match.`,
    review.source.sha256 !== HTT_FILE.sha256 && "This file is not byte for byte the public one."
  );
  return present(
    marks("paper", [{tone: other === 0 ? "tip" : "warning", label: "Against the paper's Table 6.", text: verdict}]),
    fold(
      "paper",
      "Table 6, figure by figure",
      tableBlock({
        id: "paper",
        caption: "The paper's printed figures, and those computed here",
        header: ["Figure", "Place", "Printed", "Computed", "Match"],
        textColumns: [1],
        rows: checks.map(rowOf),
        notes: present(rounded > 0 && `After rounding: ${ROUNDED_EARLY}`, HTT_FILE.credit)
      })
    )
  );
}

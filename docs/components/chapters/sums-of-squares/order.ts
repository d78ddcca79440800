import type {SmallStudy} from "../../../engine/notebook/small-study/small-study.js";
import type {Counts} from "../../../engine/notebook/chapters/counts.js";
import {overlapsWithoutEach} from "../../../engine/notebook/chapters/sums-of-squares/overlap.js";
import {element} from "../../ui/element.js";
import {isZero, num} from "../../ui/numbers.js";
import {valueGrid} from "../../ui/value-grid.js";
import {togglePair} from "../small-study/dock.js";

function verdictOf(overlap: number, {N, J, K}: Counts): string {
  if (isZero(overlap)) {
    return N === J * K
      ? "Your table is a full rectangle, so the overlap is zero whatever the scores."
      : "Your table has gaps, and the overlap is zero only by the luck of these scores.";
  }
  return overlap > 0
    ? `Either term could explain these ${num(overlap)}. Type I gives them to whichever enters first. Type II gives them to neither, and falls short of RSS(1).`
    : `The overlap is negative: each term masks some of the other, and explains ${num(-overlap)} more when it enters second. Type II enters both second, and overshoots RSS(1).`;
}

export function overlapFigure(study: SmallStudy, overlap: number, counts: Counts): HTMLElement {
  return element(
    "figure",
    {class: "aside"},
    valueGrid(overlapsWithoutEach(study), {title: "Overlap without this difference", onPick: togglePair}),
    element(
      "figcaption",
      {},
      element("b", {}, verdictOf(overlap, counts)),
      " The grid shows what the overlap would become if one more difference were lost. Click one to lose it."
    )
  );
}

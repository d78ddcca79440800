import type {Counts} from "../../../engine/notebook/chapters/counts.js";
import {overlapsWithoutEach} from "../../../engine/notebook/chapters/sums-of-squares/overlap.js";
import type {SmallStudy} from "../../../engine/notebook/small-study/small-study.js";
import {element} from "../../ui/element.js";
import {isZero, num} from "../../ui/numbers.js";
import {valueGrid} from "../../ui/value-grid.js";
import {togglePair} from "../small-study/dock.js";

function verdictOf(overlap: number, {N, J, K}: Counts): string {
  if (isZero(overlap)) {
    return N === J * K
      ? "Your study is balanced, so the overlap is zero whatever the scores."
      : "Your study has gaps, and the overlap is zero only by the luck of these scores.";
  }
  return overlap > 0
    ? `Your overlap is ${num(overlap)}. Type I gives it to whichever term enters first. Type II gives it to neither, so its sums of squares fall short of the total.`
    : `The overlap is negative: each term masks some of the other, and explains ${num(-overlap)} more when it enters second. Type II enters both second, so its sums of squares exceed the total.`;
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
      " The grid shows what the overlap would become if each difference in turn were lost. Click one to lose it."
    )
  );
}

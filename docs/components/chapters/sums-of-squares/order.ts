import {html} from "npm:htl";
import type {SmallStudy} from "../../../engine/notebook/small-study/small-study.js";
import {overlapOf, overlapsWithoutEach, table1} from "../../../engine/notebook/steps/fits.js";
import {FOUR_MODELS, TWO_WAY_METHODS} from "../../../engine/notebook/steps/table-4.js";
import {bars} from "../../ui/bars.js";
import {raw} from "../../ui/math.js";
import {isZero, num} from "../../ui/numbers.js";
import {valueGrid} from "../../ui/value-grid.js";
import {working} from "../../ui/working.js";
import {togglePair} from "../small-study/dock.js";
import {TWO_WAY_NAMES, type Paired} from "../two-way.js";

/** The sums of squares of each type, end to end against RSS(1). */
export function totalsFigure({setup, rss}: Paired): HTMLElement {
  const rows = TWO_WAY_METHODS.map((method) => {
    const sums = table1(setup.regressions, rss, method);
    let end = 0;
    const segments = (["error", "case", "reader"] as const).map((source) => ({
      from: end,
      to: (end += sums[source]),
      source,
      label: source
    }));
    return {label: TWO_WAY_NAMES[method], segments};
  });
  const total = rss(FOUR_MODELS[0]);
  return bars([{rows}], {
    rule: {at: total, label: "RSS(1)"},
    caption: `Each type’s sums of squares, end to end. The upright line is the whole, RSS(1) = ${num(total)}.`
  });
}

function verdictOf({counts: {N, J, K}, rss}: Paired): string {
  const overlap = overlapOf(rss);
  if (N === J * K) return "Your table is a full rectangle, so the overlap is zero whatever the scores.";
  if (isZero(overlap)) return "Your table has gaps, and the overlap is zero only by the luck of these scores.";
  return overlap > 0
    ? `The overlap is positive: either term could explain these ${num(overlap)}. Type I gives them to whichever enters first. Type II gives them to neither, and falls short of RSS(1).`
    : `The overlap is negative: each term masks some of the other, and explains ${num(-overlap)} more when it enters second. Type II enters both second, and overshoots RSS(1).`;
}

export function overlapWorking(paired: Paired): HTMLElement[] {
  const [none, reader, kase, both] = FOUR_MODELS.map(paired.rss);
  return [
    working({
      name: "overlap",
      of: raw`\text{overlap}`,
      symbols: raw`[\RSS(1) - \RSS(R)] - [\RSS(C) - \RSS(R,C)]`,
      numbers: raw`[${none} - ${reader}] - [${kase} - ${both}]`,
      result: overlapOf(paired.rss)
    }),
    html`<p>${verdictOf(paired)}</p>`
  ];
}

export function overlapGrid(study: SmallStudy): HTMLElement {
  return html`<figure class="aside">
    ${valueGrid(overlapsWithoutEach(study), {title: "Overlap without this difference", onPick: togglePair})}
    <figcaption>
      Each cell shows what the overlap would become if that difference were lost. Click one to lose it, and click its
      gap to bring it back.
    </figcaption>
  </figure>`;
}

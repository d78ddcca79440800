import {html, svg} from "npm:htl";
import {gridOf} from "../../../engine/notebook/steps/counts.js";
import {SOURCE_LOOKS} from "../../../engine/plots/palette.js";
import {caseCounts, readerCounts} from "../../../engine/study/margins.js";
import {element} from "../../ui/element.js";
import {figure} from "../../ui/figure.js";
import {raw} from "../../ui/math.js";
import {valueGrid} from "../../ui/value-grid.js";
import {working} from "../../ui/working.js";
import {togglePair} from "../small-study/dock.js";
import type {Paired} from "../two-way.js";

const SIDE = 144;

/** All N × N pairs of differences, sorted by a factor: the pairs that share its level form squares on the diagonal. */
function pairSquare(source: "reader" | "case", counts: Int32Array, N: number): HTMLElement {
  const unit = SIDE / Math.max(N, 1);
  let corner = 0;
  const blocks = Array.from(counts, (n) => {
    const [at, side] = [corner * unit, n * unit];
    corner += n;
    return svg`<g>
      <rect class="shared" x=${at} y=${at} width=${side} height=${side} />
      <text x=${at + side / 2} y=${at + side / 2 + 4}>${side >= 16 ? `${n}²` : ""}</text>
    </g>`;
  });
  const lines = Array.from({length: N}, (_, n) => `M${n * unit},0V${SIDE}M0,${n * unit}H${SIDE}`).join("");
  return html`<div class="pairs">
    <div class=${`title ${source}`}>Pairs, by ${source}</div>
    ${svg`<svg viewBox=${`0 0 ${SIDE} ${SIDE}`}>
      <rect width=${SIDE} height=${SIDE} fill=${SOURCE_LOOKS[source].color} fill-opacity=${N > 0 ? 0.5 : 0} />
      <path d=${lines} />${blocks}
    </svg>`}
  </div>`;
}

export function marginsFigure({design, response, counts: {N}}: Paired): HTMLElement {
  const [readers, cases] = [readerCounts(design), caseCounts(design)];
  const grid = valueGrid(gridOf(design, response), {
    title: "Which differences there are",
    cell: () => element("div", {class: "cell present"}, 1),
    margins: {readers: [...readers], cases: [...cases], total: N},
    onPick: togglePair
  });
  return figure(
    html`<div class="boards margins">${grid}${pairSquare("reader", readers, N)}${pairSquare("case", cases, N)}</div>`,
    {
      alt: `The readers have ${readers.join(", ")} differences, and the cases have ${cases.join(", ")}: ${N} in all.`,
      caption: `Click a cell to remove or restore it. Each large square holds all ${N} × ${N} pairs of differences. The blank blocks are the pairs that share a reader, or a case; the coloured rest are those that count.`
    }
  );
}

export function marginsWorking({design, counts: {N, N1R, N1C}}: Paired): HTMLElement[] {
  const numbers = (counts: Int32Array) =>
    raw`${N} - \frac{${[...counts]
      .filter((n) => n > 0)
      .map((n) => `${n}^2`)
      .join(" + ")}}{${N}}`;
  return [
    working({
      name: "N1R",
      of: "N_{1R}",
      symbols: raw`N - \frac{\sum_j n_{j\cdot}^2}{N}`,
      numbers: numbers(readerCounts(design)),
      result: N1R
    }),
    working({
      name: "N1C",
      of: "N_{1C}",
      symbols: raw`N - \frac{\sum_k n_{\cdot k}^2}{N}`,
      numbers: numbers(caseCounts(design)),
      result: N1C
    })
  ];
}

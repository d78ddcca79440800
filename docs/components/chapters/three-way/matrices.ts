import {html, svg} from "npm:htl";
import type {Decomposition} from "../../../engine/anova/dense.js";
import type {Model} from "../../../engine/anova/model.js";
import type {Place} from "../../../engine/notebook/small-study/small-study.js";
import {SOURCE_LOOKS} from "../../../engine/plots/palette.js";
import {letterOf} from "../../../engine/study/terms.js";
import type {Setting} from "../../runtime/setting.js";
import {element} from "../../ui/element.js";
import {inkOf} from "../../ui/names.js";
import {isZero} from "../../ui/numbers.js";

/** The side of an entry, the margins that hold the labels, and the gap between two terms' columns. */
const [UNIT, LEFT, TOP, GAP] = [5, 20, 16, 7];

/** The rows of the matrices, and the one that is picked out. */
export interface Rows {
  places: readonly Place[];
  chosen: number;
  setting: Setting<number>;
}

const entry = (x: number, row: number, side = UNIT) => `M${x},${TOP + row * UNIT}h${side}v${side}h${-side}z`;

/** The frame that both matrices share: case labels down the side, and a row that follows the pointer. */
function frame({places, chosen, setting}: Rows, right: number, content: unknown): SVGElement {
  const [width, height] = [right + 6, TOP + places.length * UNIT + 2];
  const firsts = [...places.keys()].filter((n) => places[n].kase !== places[n - 1]?.kase);
  function pick(this: SVGElement, {clientY}: PointerEvent): void {
    const box = this.getBoundingClientRect();
    const row = Math.floor((((clientY - box.top) / box.height) * height - TOP) / UNIT);
    if (row >= 0 && row < places.length && row !== setting.value) setting.set(row);
  }
  return svg`<svg viewBox=${`0 0 ${width} ${height}`} style=${`--width:${width}`} onpointerdown=${pick} onpointermove=${pick}>
    <g>${content}</g>
    <path class="divider" d=${firsts.map((n) => `M0,${TOP + n * UNIT}H${right}`).join("")} />
    <g>${firsts.map((n, i) =>
      (firsts[i + 1] ?? places.length) - n < 2
        ? null
        : svg`<text class="case" x="8" y=${TOP + n * UNIT + 9}>C${places[n].kase + 1}</text>`
    )}</g>
    <rect class="chosen" x=${LEFT - 1.5} y=${TOP + chosen * UNIT - 1} width=${right - LEFT + 3} height=${UNIT + 2} />
  </svg>`;
}

/** Z, with a mark for each 1. Columns that depend on earlier ones are faint. */
export function designPicture({Z, columns, independent}: Decomposition, rows: Rows): SVGElement {
  let x = LEFT - GAP;
  const blocks = [...new Set(columns.map(({term}) => term))].map((term) => {
    const left = (x += GAP);
    const paths = {kept: "", dependent: ""};
    columns.forEach((column, c) => {
      if (column.term !== term) return;
      const kind = independent.includes(c) ? "kept" : "dependent";
      for (let n = 0; n < Z.rows; n++) if (Z.get(n, c) !== 0) paths[kind] += entry(x, n, UNIT - 0.5);
      x += UNIT;
    });
    return svg`<g fill=${SOURCE_LOOKS[term ?? "error"].color}>
      <text x=${(left + x) / 2} y=${TOP - 4} style=${`color:${inkOf(term ?? "error")}`}>${term ? letterOf(term) : "1"}</text>
      <rect x=${left} y=${TOP} width=${x - left} height=${Z.rows * UNIT} fill-opacity="0.08" />
      <path d=${paths.kept} /><path d=${paths.dependent} fill-opacity="0.3" />
    </g>`;
  });
  return frame(rows, x, blocks);
}

const SHADES = 10;

/** H, darker where an entry is larger. Entries of one shade share a path, which keeps the picture light. */
export function hatPicture({hat}: Decomposition, rows: Rows): SVGElement {
  const paths = Array<string>(2 * SHADES + 1).fill("");
  for (let n = 0; n < hat.rows; n++) {
    for (let m = 0; m < hat.rows; m++) {
      const h = hat.get(n, m);
      if (isZero(h)) continue;
      paths[SHADES + Math.sign(h) * Math.min(SHADES, Math.ceil(SHADES * Math.sqrt(Math.abs(h)) - 1e-6))] += entry(
        LEFT + m * UNIT,
        n
      );
    }
  }
  const shades = paths.map((d, i) =>
    element("path", {
      d,
      fill: i < SHADES ? "var(--negative)" : "var(--positive)",
      "fill-opacity": Math.abs(i - SHADES) / SHADES,
      "shape-rendering": "crispEdges"
    })
  );
  return frame(rows, LEFT + hat.rows * UNIT, shades);
}

/** Two models' pictures side by side, to one scale. */
export function sideBySide(models: readonly Model[], draw: (model: Model) => [SVGElement, string | Node]): HTMLElement {
  const drawn = models.map(draw);
  const columns = drawn.map(([picture]) => `minmax(5rem, ${picture.style.getPropertyValue("--width")}fr)`);
  return html`<div class="matrices" style=${`--columns:${columns.join(" ")}`}>
    ${drawn.map(([picture, note], m) => html`<div><strong>Model ${models[m].name}</strong>${picture}<span>${note}</span></div>`)}
  </div>`;
}

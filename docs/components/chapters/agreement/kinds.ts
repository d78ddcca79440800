import {html, svg} from "npm:htl";
import type {PaperComparison} from "../../../engine/agreement/comparisons.js";
import {plural} from "../../../engine/format/words.js";
import {
  indexOf,
  PANELS,
  PLACES,
  type Place,
  type SmallStudy
} from "../../../engine/notebook/small-study/small-study.js";
import type {Compared, Difference} from "../../../engine/notebook/steps/comparisons.js";
import {blandAltmanPlot} from "../../../engine/plots/bland-altman.js";
import type {Setting} from "../../runtime/setting.js";
import {element} from "../../ui/element.js";
import {figure} from "../../ui/figure.js";
import {math, operand, raw} from "../../ui/math.js";
import {compact, range} from "../../ui/numbers.js";
import {option, stepper, wrapped} from "../../ui/pickers.js";
import {unavailable, value, working} from "../../ui/working.js";

/** Table 2, in its own order. */
const KINDS: Readonly<Record<PaperComparison, {who: string; how: string; asks: string; tex: string}>> = {
  WRWM: {
    who: "Within reader",
    how: "within modality",
    asks: "Would this reader give the same score again?",
    tex: "X_{ijkl} - X_{ijkl'}"
  },
  BRWM: {
    who: "Between readers",
    how: "within modality",
    asks: "Would a colleague give the same score?",
    tex: "X_{ijk} - X_{ij'k}"
  },
  WRBM: {
    who: "Within reader",
    how: "between modalities",
    asks: "Would this reader give it on the other device?",
    tex: "X_{1jk} - X_{2jk}"
  },
  BRBM: {
    who: "Between readers",
    how: "between modalities",
    asks: "Would a colleague give it on the other device?",
    tex: "X_{1jk} - X_{2j'k}"
  }
};

export type Comparisons = Readonly<Record<PaperComparison, Compared>>;

const COLUMNS = [100, 182, 38];
const at = ({panel, reader}: Place) => ({x: COLUMNS[panel], y: 32 + 24 * reader});

/** One case's readings, with a line for each difference of a kind. */
function wiring(study: SmallStudy, differences: readonly Difference[], kase: number, chosen?: Difference): SVGElement {
  const lines = differences
    .filter(({first}) => first.kase === kase)
    .map((difference) => {
      const [a, b] = [at(difference.first), at(difference.second)];
      const bulge = a.x + 18 + 0.55 * (b.y - a.y);
      const side = b.x < a.x ? -14 : 14;
      const path =
        a.x === b.x
          ? `M${a.x + 14},${a.y}C${bulge},${a.y} ${bulge},${b.y} ${b.x + 14},${b.y}`
          : `M${a.x + side},${a.y}L${b.x - side},${b.y}`;
      return element("path", {d: path, class: difference === chosen ? "wire chosen" : "wire"});
    });
  const nodes = PLACES.filter((place) => place.kase === kase).map((place) => {
    const {score, read} = study[indexOf(place)];
    const {x, y} = at(place);
    return element("g", {class: read ? "node" : "node absent", "data-panel": place.panel}, [
      element("rect", {x: x - 14, y: y - 10, width: 28, height: 20, rx: 4}),
      element("text", {x, y: y + 4}, [read ? compact(score, 0) : ""])
    ]);
  });
  return svg`<svg class="wiring" viewBox="0 0 200 118" aria-hidden="true">
    ${PANELS.map((name, panel) => svg`<text x=${COLUMNS[panel]} y="14">${name}</text>`)}
    ${[0, 1, 2, 3].map((j) => svg`<text class="reader" x="10" y=${at({panel: 0, reader: j, kase}).y + 4}>R${j + 1}</text>`)}
    <g>${lines}</g>${nodes}
  </svg>`;
}

export function differenceAt({differences}: Compared, steps: number): Difference | undefined {
  return differences[wrapped(steps, differences.length)];
}

/** Table 2 as four cards to choose from. */
export function kindCards(
  study: SmallStudy,
  all: Comparisons,
  kind: Setting<PaperComparison>,
  chosen?: Difference
): HTMLElement {
  const kase = chosen?.first.kase ?? 0;
  const cards = (Object.keys(KINDS) as PaperComparison[]).map((name) => {
    const {who, how, asks, tex} = KINDS[name];
    const {differences} = all[name];
    const content = html.fragment`<span><strong>${name}</strong> <span class="muted">${who}, ${how}</span></span>
      ${wiring(study, differences, kase, chosen)}
      <span>${asks}</span>
      <span class="foot">${math(tex)} ${value(`pairs-${name}`, plural(differences.length, "difference"))}</span>`;
    return option("kind", name === kind.value, () => kind.set(name), content);
  });
  return html`<figure>
    <div class="cards kinds" role="radiogroup" aria-label="Comparison">${cards}</div>
    <figcaption>
      The paper’s Table 2. Each card shows the readings of case ${kase + 1}, with a line for each difference of that
      kind. The counts are for the whole study.
    </figcaption>
  </figure>`;
}

/** Goes through the differences of one kind. */
export function differenceWalk(study: SmallStudy, compared: Compared, steps: Setting<number>): HTMLElement[] {
  const {comparison} = compared.setup;
  const chosen = differenceAt(compared, steps.value);
  if (!chosen) return [];
  const {first, second, difference} = chosen;
  const score = (place: Place) => study[indexOf(place)].score;
  const who = ({reader, panel}: Place) => `reader ${reader + 1} in ${PANELS[panel]}`;
  return [
    html`<div class="walk">
      ${stepper(steps, `${comparison} difference`, compared.differences.length)}
      <p aria-live="polite">
        Case ${first.kase + 1}: <span class="first">${who(first)}</span> less
        <span class="second">${who(second)}</span>.
      </p>
    </div>`,
    working({
      name: "difference",
      of: KINDS[comparison as PaperComparison].tex,
      numbers: raw`${score(first)} - ${operand(score(second))}`,
      result: difference
    })
  ];
}

/** All the differences of one kind under their limits, with a ring round the chosen one. */
export function kindPlot(compared: Compared, chosen: Difference | undefined, width: number): (HTMLElement | null)[] {
  const {differences, setup} = compared;
  const result = compared.estimate("I-reader");
  const refusal = result.estimable ? null : unavailable(result.reason);
  if (!chosen) return [refusal];
  const plot = blandAltmanPlot(
    {mean: differences.map(({mean}) => mean), difference: differences.map(({difference}) => difference)},
    {width, height: 250, limits: result.estimable ? [{...result, label: `${setup.comparison} limits`}] : []}
  ) as SVGSVGElement & {scale(name: string): {apply(value: number): number}};
  const [x, y] = [plot.scale("x").apply(chosen.mean), plot.scale("y").apply(chosen.difference)];
  plot.append(svg`<circle class="ring" cx=${x} cy=${y} r="7" />`);
  const limits = result.estimable ? `limits ${range(result.limits)}` : "no limits";
  return [
    figure(plot, {
      alt: `Bland–Altman plot of ${plural(differences.length, `${setup.comparison} difference`)}, with ${limits}.`,
      caption: `Every ${setup.comparison} difference in your study. The ring is the one marked on the grid. The limits are those that the next chapters derive.`
    }),
    refusal
  ];
}

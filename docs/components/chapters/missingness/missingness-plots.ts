import * as Plot from "@observablehq/plot";
import {max} from "d3";
import {html} from "npm:htl";
import {fixed, percent} from "../../../engine/format/numbers.js";
import {equation18, equation19} from "../../../engine/notebook/experiments/error-df.js";
import type {MissingnessPoint} from "../../../engine/notebook/experiments/missingness.js";
import {INCOMPLETE_DESIGNS} from "../../../engine/notebook/experiments/parameter-sets.js";
import {AXIS} from "../../../engine/plots/axis.js";
import {PALETTE, type Look} from "../../../engine/plots/palette.js";
import type {DesignName, DesignSettings} from "../../../engine/simulation/designs.js";
import {DESIGN_NAMES} from "../../ui/design-names.js";
import {swatch} from "../../ui/legend.js";

const LOOKS: Partial<Record<DesignName, Look>> = {
  "random-workload": {...PALETTE.teal, symbol: "circle", dash: "none"},
  batches: {...PALETTE.orange, dash: "none"},
  paired: {...PALETTE.purple, dash: "none"},
  "equal-workload": {...PALETTE.olive, symbol: "triangle", dash: "4,3"}
};

interface View extends DesignSettings {
  width: number;
}

type Mark = Plot.Markish;

/** Every design's curve against the missing share, with the chosen design in front and the paper's bound marked. */
function sweep(
  points: readonly MissingnessPoint[],
  view: View,
  value: (point: MissingnessPoint) => number,
  y: Plot.ScaleOptions,
  more: Mark[]
): HTMLElement {
  const bound = equation19(view.readers, view.cases);
  const order = [...INCOMPLETE_DESIGNS.filter((design) => design !== view.design), view.design];
  const curves = order.flatMap((design) => {
    const {color, symbol, dash} = LOOKS[design]!;
    const own = points.filter((point) => point.design === design);
    const isChosen = design === view.design;
    const at = {x: "missing", y: value, opacity: isChosen ? 1 : 0.8};
    return [
      Plot.line(own, {...at, stroke: color, strokeDasharray: dash, strokeWidth: isChosen ? 2.5 : 1.2}),
      Plot.dot(own, {...at, fill: color, symbol, r: isChosen ? 3.5 : 2.3})
    ];
  });
  const plot = Plot.plot({
    width: view.width,
    height: 320,
    marginTop: 24,
    marginLeft: 56,
    marginBottom: 42,
    x: {
      domain: [0, 1],
      label: "Missing readings",
      ...AXIS,
      tickFormat: (w) => percent(w, 0),
      ticks: view.width / 80
    },
    y: {...y, ...AXIS, grid: true, ticks: 5},
    marks: [
      Plot.ruleX([view.missing], {strokeWidth: 12, strokeOpacity: 0.08}),
      Plot.ruleY([0]),
      Plot.ruleX([bound], {strokeDasharray: "2,3"}),
      Plot.text([bound], {
        x: Plot.identity,
        text: () => `Equation 19: ${percent(bound, 0)}`,
        frameAnchor: "top",
        dy: -16
      }),
      ...more,
      ...curves,
      Plot.tip(points, Plot.pointer({x: "missing", y: value, title: describePoint, fontSize: 13}))
    ]
  });
  return html`<div>
    <div class="looks">${INCOMPLETE_DESIGNS.map((design) => swatch(DESIGN_NAMES[design], LOOKS[design]!))}</div>
    ${plot}
  </div>`;
}

function describePoint({design, missing, df, chance, typeIiiChance}: MissingnessPoint): string {
  return [
    `${DESIGN_NAMES[design]}, ${percent(missing, 0)} missing`,
    `Error df: ${fixed(df.mean)} on average`,
    `Types I and II estimable: ${percent(chance.value, 0)}`,
    `Type III estimable: ${percent(typeIiiChance.value, 0)}`
  ].join("\n");
}

/** The mean error df, against Equation 18. `drawn` is the error df of the one study on show. */
export function errorDfPlot(points: readonly MissingnessPoint[], view: View, drawn: number): HTMLElement {
  const {design, readers, cases, missing} = view;
  const crossed = equation18(readers, cases, 2 * readers * cases);
  const bound = equation19(readers, cases);
  const top = max([crossed, ...points.map(({df}) => df.high)])!;
  const halo = {stroke: "var(--theme-background)", fill: "currentColor"};
  return sweep(points, view, ({df}) => df.mean, {label: "Error df", domain: [0, top]}, [
    Plot.areaY(
      points.filter((point) => point.design === design),
      {x: "missing", y1: ({df}) => df.low, y2: ({df}) => df.high, fill: LOOKS[design]!.color, fillOpacity: 0.16}
    ),
    Plot.line(
      [
        [0, crossed],
        [bound, 0]
      ],
      {strokeWidth: 1.5}
    ),
    Plot.text([[0.8 * bound, 0.2 * crossed]], {...halo, text: () => "Equation 18", textAnchor: "end", dx: -8, dy: 4}),
    Plot.dot([[missing, drawn]], {r: 7, strokeWidth: 1.5})
  ]);
}

/** The chance of a BRBM estimate by Types I and II, or by Type III. */
export function chancePlot(
  points: readonly MissingnessPoint[],
  view: View,
  which: "chance" | "typeIiiChance"
): HTMLElement {
  const own = points.filter(({design}) => design === view.design);
  const reach = (sign: number) => (point: MissingnessPoint) =>
    Math.min(1, Math.max(0, point[which].value + 2 * sign * point[which].error));
  const y = {label: "Chance of an estimate", domain: [0, 1], tickFormat: (chance: number) => percent(chance, 0)};
  return sweep(points, view, (point) => point[which].value, y, [
    Plot.areaY(own, {x: "missing", y1: reach(-1), y2: reach(1), fill: LOOKS[view.design]!.color, fillOpacity: 0.16})
  ]);
}

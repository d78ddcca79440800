import * as Plot from "@observablehq/plot";
import {extent, sort} from "d3";
import {html} from "npm:htl";
import {signedPercent} from "../../engine/format/numbers.js";
import {FAMILIES, orderName, orderOf, type OrderRow} from "../../engine/notebook/chapters/term-order.js";
import {AXIS} from "../../engine/plots/axis.js";
import {METHOD_LOOKS} from "../../engine/plots/palette.js";
import {biasText, cvText} from "../../engine/simulation/describe.js";
import {BIAS} from "./simulation-study/layouts.js";

const NAMED = new Map(
  (["I-reader", "I-case", "I-modality"] as const).map((method) => [orderName(orderOf(method)), method])
);
const PLAIN = "var(--theme-foreground-muted)";
const SHIFTED = METHOD_LOOKS["I-modality"].color;
const ROW = 14;
const LABELS = 128;

/** A row for each order: the exact bias from a shift on the left, and on the right its CV without and with the shift. */
export function orderPlot(rows: readonly OrderRow[], width: number): HTMLElement {
  const sorted = sort(
    rows,
    ({family}) => FAMILIES.indexOf(family),
    ({caseFirst}) => !caseFirst
  );
  const heading = ({family, caseFirst}: OrderRow): string => `${family}; ${caseFirst ? "C before R" : "R before C"}`;
  const headings = [...new Set(sorted.map(heading))];
  const places = sorted.map((row, i) => ({...row, y: i + 2 * headings.indexOf(heading(row))}));
  const named = places.filter(({order}) => NAMED.has(order));
  const last = places.at(-1)!.y;
  const half = (width - LABELS) / 2;

  const cvMarks = (["plain", "shifted"] as const).flatMap((run) => {
    const stroke = run === "plain" ? PLAIN : SHIFTED;
    const at = (errors: number) => (row: OrderRow) => row[run].relativeCv.value + errors * row[run].relativeCv.error;
    const look = run === "plain" ? {r: 4.2, fill: "none"} : {r: 2.2, fill: stroke};
    return [
      Plot.ruleY(places, {y: "y", x1: at(-2), x2: at(2), stroke, strokeOpacity: 0.6}),
      Plot.dot(places, {y: "y", x: at(0), stroke, strokeWidth: 1.2, ...look})
    ];
  });

  function panel(
    tipAt: (row: OrderRow) => number,
    centre: number,
    x: Plot.ScaleOptions,
    marginLeft: number,
    marks: Plot.Markish[]
  ): Element {
    return Plot.plot({
      width: half + marginLeft,
      height: (last + 3) * ROW + 44,
      marginTop: 40,
      marginBottom: 4,
      marginLeft,
      marginRight: 0,
      style: {overflow: "visible"},
      x: {
        ...x,
        axis: "top",
        ...AXIS,
        labelOffset: 36,
        inset: 14,
        ticks: Math.max(2.5, half / 70),
        grid: true
      },
      y: {domain: [last + 1, -2], axis: null},
      marks: [
        Plot.ruleY(named, {y: "y", strokeWidth: ROW, strokeOpacity: 0.08}),
        Plot.ruleX([centre], {strokeOpacity: 0.6}),
        ...marks,
        Plot.tip(places, Plot.pointerY({y: "y", x: tipAt, title: describeOrder, fontSize: 13, lineWidth: 30}))
      ]
    });
  }

  const left = {y: "y", frameAnchor: "left", dx: -LABELS} as const;
  const firsts = headings.map((text) => ({text, y: places.find((row) => heading(row) === text)!.y - 1.1}));
  const [least, most] = extent(
    rows.flatMap(({plain, shifted}) => [plain, shifted].map(({relativeCv}) => relativeCv.value))
  );
  return html`<div style="display: flex">
    ${panel(({exactBias}) => exactBias, 0, {label: "Bias from the shift", tickFormat: BIAS.tick}, LABELS, [
      Plot.ruleX([-0.03, 0.16], {strokeOpacity: 0}),
      Plot.dot(places, {y: "y", x: "exactBias", fill: SHIFTED, r: 3}),
      Plot.text(places, {...left, text: "order", fontSize: 11.5, fillOpacity: 0.8}),
      Plot.text(firsts, {
        ...left,
        text: "text",
        fontWeight: 700,
        stroke: "var(--theme-background)",
        fill: "currentColor"
      }),
      Plot.text(named, {y: "y", frameAnchor: "right", text: ({order}) => NAMED.get(order), fontWeight: 600})
    ])}
    ${panel(({shifted}) => shifted.relativeCv.value, 1, {label: "Relative CV", domain: [Math.min(0.87, least!), Math.max(1.11, most!)], clamp: true}, 0, cvMarks)}
  </div>`;
}

function describeOrder({order, plain, shifted, exactBias}: OrderRow): string {
  return [
    order,
    `No shift: bias ${biasText(plain.bias)}, CV ${cvText(plain.cv)}`,
    `Shift: bias ${biasText(shifted.bias)}, CV ${cvText(shifted.cv)}`,
    `Exact bias from the shift: ${signedPercent(exactBias, 2)}`
  ].join("\n");
}

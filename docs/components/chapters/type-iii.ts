/** The views of the chapter on Type III. */
import * as Plot from "@observablehq/plot";
import {extent, groups, max, mean, range} from "d3";
import {brief, fixed, percent, signedPercent} from "../../engine/format/numbers.js";
import {plural} from "../../engine/format/words.js";
import type {NumberedRow} from "../../engine/notebook/chapters/lesson/rows.js";
import {SOUND_METHODS, TYPE_III_CHOICES} from "../../engine/notebook/chapters/lesson/settings.js";
import {biasAt, type Sampled} from "../../engine/notebook/chapters/type-iii/variants.js";
import {AXIS} from "../../engine/plots/axis.js";
import {backdrop} from "../../engine/plots/backdrop.js";
import {METHOD_LOOKS} from "../../engine/plots/palette.js";
import {biasText} from "../../engine/simulation/describe.js";
import type {DesignSettings} from "../../engine/simulation/designs.js";
import type {Update} from "../runtime/messages.js";
import {element} from "../ui/element.js";
import {figure} from "../ui/figure.js";
import {METHOD_NAMES} from "../ui/names.js";
import {notice} from "../ui/notice.js";
import {table} from "../ui/table.js";
import {swatch, withLegend} from "./shared/legend.js";

const FRAME = {height: 240, marginLeft: 56, marginBottom: 42, marginTop: 16};
const {II, III} = METHOD_LOOKS;

/** The readers as each type compares them: on all their scores, and on one case. */
export function gapsFigure(gaps: readonly number[], scores: readonly NumberedRow[], width: number): HTMLElement {
  const means = groups(scores, ({reader}) => reader).map(([, own]) => mean(own, ({score}) => score)!);
  const rows = [
    {values: means, look: II, title: "Type II compares their means over all cases"},
    {values: gaps, look: III, title: "Type III compares them on one case"}
  ];
  const plot = Plot.plot({
    width,
    height: 150,
    marginTop: 4,
    marginBottom: 42,
    x: {...AXIS, label: "Each reader, minus the mean of all readers", inset: 10, ticks: width / 90, grid: true},
    y: {domain: [1.4, -0.7], axis: null},
    marks: rows.map(({values, look: {color, symbol}, title}, y) => [
      Plot.dot(values, {x: (value) => value - mean(values)!, y, fill: color, fillOpacity: 0.8, symbol, r: 6}),
      Plot.text([title], {y, dy: -19, frameAnchor: "left", fontWeight: 600, fontSize: 13})
    ])
  });
  const spans = rows.map(
    ({values, title}) =>
      `${title}, from ${extent(values)
        .map((x) => fixed(x! - mean(values)!, 2))
        .join(" to ")}.`
  );
  return figure(plot, {alt: `A dot for each reader. ${spans.join(" ")}`});
}

/** One study's Type III estimate for each choice of reference case, beside its one estimate by Type II. */
export function referenceFigure(
  {result, done, total}: Update<(number | null)[]>,
  typeIi: number | undefined,
  truth: number,
  width: number
): HTMLElement {
  const [lowest, highest] = extent(result, (variance) => variance ?? undefined);
  if (typeIi === undefined || (lowest === undefined && done === total)) {
    return notice("No case gives an estimate, because this study has too few readings. Lower the missing share.");
  }
  const x = (_: unknown, k: number) => k + 1;
  const plot = Plot.plot({
    ...FRAME,
    width,
    x: {
      ...AXIS,
      domain: [0, total + 1],
      label: "Reference case",
      tickFormat: "d",
      ticks: Math.min(total / 2, width / 80)
    },
    y: {...AXIS, label: "Estimated BRBM variance", ticks: 5, grid: true, nice: true},
    marks: [
      Plot.ruleY([0, 2.5 * truth], {strokeOpacity: 0}),
      Plot.ruleY([truth]),
      Plot.ruleY([typeIi], {stroke: II.color, strokeDasharray: II.dash, strokeWidth: 2}),
      Plot.dot(result, {x, y: Plot.identity, fill: III.color, symbol: III.symbol, r: 3.5}),
      Plot.dot(result, {filter: (variance) => variance === null, x, y: 0, symbol: "times", r: 3, strokeOpacity: 0.7})
    ]
  });
  const finding =
    done < total
      ? "Trying each case as the reference…"
      : `The same scores give anything from ${fixed(lowest!, 2)} to ${fixed(highest!, 2)}, just by renaming the cases. Type II gives ${fixed(typeIi, 2)} whatever their names.`;
  return figure(withLegend([swatch("Type III", III), swatch("Type II", II)], plot), {
    alt: "One study’s Type III variance for each choice of reference case.",
    caption: `${finding} The solid line is the truth, and a × marks a case that gives no estimate.`
  });
}

/** The exact bias of Types I and II against a shift of up to `most`, with a dot at `shift`. */
export function shiftFigure(results: readonly Sampled[], shift: number, most: number, width: number): HTMLElement {
  const curves = SOUND_METHODS.flatMap((method, m) => {
    const {exact} = results[m];
    return exact ? {method, exact, ...METHOD_LOOKS[method]} : [];
  });
  if (curves.length === 0)
    return notice("No study so far has had any error df. Lower the missing share, or add readers.");
  const {svg, x, y} = backdrop([curves, most], {width}, () => ({
    ...FRAME,
    x: {...AXIS, domain: [0, most], insetRight: 8, label: "Shift between the modalities", ticks: 5},
    y: {
      ...AXIS,
      domain: [
        0,
        Math.max(
          0.1,
          max(curves, ({exact}) => biasAt(exact, most))!
        )
      ],
      insetBottom: 8,
      label: "Bias of the variance",
      tickFormat: "+~%",
      ticks: 5,
      grid: true,
      nice: true
    },
    marks: curves.map(({exact, color: stroke, dash: strokeDasharray}) =>
      Plot.line(range(0, most + 0.01, most / 40), {
        x: Plot.identity,
        y: (x) => biasAt(exact, x),
        stroke,
        strokeDasharray,
        strokeWidth: 2
      })
    )
  }));
  for (const {exact, color} of curves)
    svg.append(element("circle", {cx: x(shift), cy: y(biasAt(exact, shift)), r: 5, fill: color}));
  const biases = curves
    .map(({method, exact}) => `${METHOD_NAMES[method]}: ${signedPercent(biasAt(exact, shift))}`)
    .join("; ");
  const legend = curves.map((curve) => swatch(METHOD_NAMES[curve.method], curve));
  return figure(withLegend(legend, svg), {
    alt: "The bias of four methods against the shift. The caption gives the numbers.",
    caption: `The bias, worked out from the expected mean squares of each simulated design, and averaged. The dots are at a shift of ${brief(shift)}. ${biases}.`
  });
}

const CODINGS = {treatment: "treatment", sum: "sum to zero"};

/** Every method, and Type III in its four forms, on the same studies. */
export function variantsTable({done, result}: Update<Sampled[]>, {missing}: DesignSettings): HTMLElement[] {
  const names = [
    ...SOUND_METHODS.map((method) => METHOD_NAMES[method]),
    ...TYPE_III_CHOICES.map(({coding, rule}, i) => {
      const name = `Type III, ${CODINGS[coding]}${rule === "complete" ? ", complete" : ""}`;
      return i ? name : element("strong", {}, `${name} (the paper’s)`);
    })
  ];
  const studies = `${plural(done, "study", "studies")} at ${percent(missing, 0)} missing`;
  return [
    table(
      result,
      [
        {label: "Method", value: (_, i) => names[i]},
        {label: "Exact bias", value: ({exact}) => exact && signedPercent(exact.fixed)},
        {label: "Simulated", value: ({bias}) => bias && biasText(bias)},
        {label: "SD", value: ({cv}) => cv && percent(cv.value, 0)},
        {label: "No estimate", value: ({estimated}) => percent(1 - estimated / done, 0)}
      ],
      {id: "methods", caption: `${studies}. The bias and the standard deviation (SD) are shares of the true variance.`}
    ),
    element(
      "p",
      {class: "caption"},
      "The exact bias comes from the expected mean squares, with no shift between the modalities. ± is one Monte Carlo error. A dash means that too few studies gave an estimate."
    )
  ];
}

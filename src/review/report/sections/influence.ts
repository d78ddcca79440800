import * as Plot from "@observablehq/plot";
import type {Estimate, Result} from "../../../agreement/report.js";
import {formatList, plural, quote} from "../../../format/words.js";
import type {Interval} from "../../../math/interval.js";
import type {Canvas} from "../../../plots/canvas.js";
import {METHOD_LOOKS} from "../../../plots/palette.js";
import {shown} from "../../../study/scale.js";
import type {Review} from "../../review.js";
import type {ReviewSettings} from "../../settings.js";
import {present, type PlotBlock} from "../blocks.js";
import {topicName, writerOf} from "../differences.js";

const MOST_ROWS = 30;
const NAME_LENGTH = 18;

interface Move {
  name: string;
  limits: Interval;
}

function movesPlot(moves: Move[], result: Result & Estimate, settings: ReviewSettings, canvas: Canvas): SVGSVGElement {
  const {width = 640} = canvas;
  const {color} = METHOD_LOOKS[result.method];
  const at = (difference: number) => shown(difference, settings);
  const ends = moves.flatMap(({limits}, y) => limits.map((x, side) => ({y, from: at(result.limits[side]), to: at(x)})));
  const names = moves.map(({name}) => (name.length > NAME_LENGTH ? `${name.slice(0, 8)}…${name.slice(-9)}` : name));
  const {span} = writerOf([result], settings);
  return Plot.plot({
    ...canvas,
    width,
    height: 17 * moves.length + 52,
    marginTop: 6,
    marginLeft: 16 + 6.5 * Math.max(...names.map((name) => name.length)),
    marginBottom: 42,
    style: {fontSize: "12px"},
    x: {
      inset: 10,
      ticks: Math.floor(width / 110),
      label: "Limits without this reader",
      labelAnchor: "center",
      labelArrow: false
    },
    y: {type: "point", label: null, tickSize: 0, tickFormat: (y: number) => names[y]},
    marks: [
      Plot.ruleX(result.limits.map(at), {strokeOpacity: 0.5}),
      Plot.ruleY(ends, {y: "y", x1: "from", x2: "to", stroke: color, strokeWidth: 2}),
      Plot.dot(ends, {y: "y", x: "to", fill: color, r: 3.5}),
      Plot.text(moves, {y: (_, y) => y, text: ({limits}) => span(limits), frameAnchor: "middle", fillOpacity: 0.75})
    ]
  }) as SVGSVGElement;
}

/** How the limits of the topic at `index` move as each reader is left out: in a sentence, and in a plot. */
export function influenceOn(
  result: Result & Estimate,
  index: number,
  {influence, findings: {readers, details}, settings}: Review
): {sentence: string; plot?: PlotBlock} {
  if (!influence) return {sentence: "The limits without each reader have not been computed yet."};
  const {workloads, readers: involved} = details[index]!.facts;
  const tried = influence
    .filter(({reader}) => workloads[reader] > 0)
    .map(({reader, limits}) => ({name: readers[reader], limits: limits[index]}));
  const needed = tried.filter(({limits}) => !limits).map(({name}) => name);
  const shift = ({limits}: Move) => Math.max(...limits.map((x, side) => Math.abs(x - result.limits[side])));
  const moves = tried.filter((each): each is Move => each.limits !== null).sort((a, b) => shift(b) - shift(a));
  const {span} = writerOf([result], settings);
  const sentence = present(
    moves.length > 0 &&
      `Leaving out ${quote(moves[0].name)} moves the limits most: they become ${span(moves[0].limits)}.`,
    needed.length > 0 && `Leaving out ${formatList(needed.map(quote), "or")} leaves too little data for any limits.`,
    tried.length < involved &&
      `In a study this large, only ${tried.length} of the busiest readers were left out in turn.`
  ).join(" ");
  if (moves.length === 0) return {sentence};
  const which = moves.length > MOST_ROWS ? `The ${MOST_ROWS} readers who move them most are shown.` : "";
  return {
    sentence,
    plot: {
      kind: "plot",
      name: `readers ${result.comparison} ${result.modalities.join(" ")}`,
      alt: `The limits of ${topicName(result, settings)} without each of ${plural(moves.length, "reader")}. ${sentence}`,
      caption: `The vertical lines are the limits with every reader, ${span(result.limits)}. ${which}`.trim(),
      draw: (canvas) => movesPlot(moves.slice(0, MOST_ROWS), result, settings, canvas)
    }
  };
}

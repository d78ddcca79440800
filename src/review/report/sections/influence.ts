import * as Plot from "@observablehq/plot";
import {formatList, plural, quote} from "../../../format/words.js";
import type {Interval} from "../../../math/interval.js";
import type {Canvas} from "../../../plots/canvas.js";
import {PROFILE_LOOK} from "../../../plots/profile-marks.js";
import {shown} from "../../../study/scale.js";
import {groundOf, placeOfAnswer} from "../../findings.js";
import type {Review} from "../../review.js";
import type {ReviewSettings} from "../../settings.js";
import type {Answered} from "../answers.js";
import {sentences, type PlotBlock} from "../blocks.js";
import {topicName, writerOf} from "../differences.js";

const MOST_ROWS = 30;
const NAME_LENGTH = 18;

interface Move {
  name: string;
  limits: Interval;
}

function movesPlot(moves: Move[], result: Answered, settings: ReviewSettings, canvas: Canvas): SVGSVGElement {
  const {width = 640} = canvas;
  const {color} = PROFILE_LOOK;
  const at = (difference: number) => shown(difference, settings);
  const ends = moves.flatMap(({limits}, y) => limits.map((x, side) => ({y, from: at(result.limits[side]), to: at(x)})));
  const names = moves.map(({name}) => (name.length > NAME_LENGTH ? `${name.slice(0, 8)}…${name.slice(-9)}` : name));
  const {span} = writerOf([result], settings);
  return Plot.plot({
    document: canvas.document,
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

/** How an answer's constant limits move as each reader is left out: in a sentence, and in a plot. Nothing, for one reader. */
export function influenceOn(
  result: Answered,
  {influence, findings, settings}: Review
): {sentence: string; plot?: PlotBlock} | undefined {
  const involved = groundOf(result, findings).counts.readers;
  if (involved < 2) return;
  if (!influence) return {sentence: "The limits without each reader have not been computed yet."};
  const place = placeOfAnswer(result, findings);
  const tried = influence
    .filter(({answer}) => answer === place)
    .map(({reader, limits}) => ({name: findings.readers[reader], limits}));
  if (tried.length === 0) return {sentence: "This study is too large to refit without each reader in turn."};
  const needed = tried.filter(({limits}) => !limits).map(({name}) => name);
  const shift = ({limits}: Move) => Math.max(...limits.map((x, side) => Math.abs(x - result.limits[side])));
  const moves = tried.filter((each): each is Move => each.limits !== null).sort((a, b) => shift(b) - shift(a));
  const {span} = writerOf([result], settings);
  const sentence = sentences(
    moves.length > 0 &&
      `Leaving out ${quote(moves[0].name)} moves the limits most: they become ${span(moves[0].limits)}.`,
    needed.length > 0 &&
      `Leaving out ${formatList(needed.map(quote), "or")} leaves too little data for ${result.method === "II" ? "Type II" : "any limits"}.`,
    tried.length < involved &&
      `In a study this large, only the busiest ${tried.length} of the ${involved} readers were left out in turn.`
  );
  if (moves.length === 0) return {sentence};
  const which = moves.length > MOST_ROWS ? `The ${MOST_ROWS} readers who move them most are shown.` : "";
  return {
    sentence,
    plot: {
      kind: "plot",
      name: `readers ${topicName(result, settings)}`,
      alt: `The limits of ${topicName(result, settings)} without each of ${plural(moves.length, "reader")}. ${sentence}`,
      caption: `The vertical lines are the limits with every reader, ${span(result.limits)}. ${which}`.trim(),
      draw: (canvas) => movesPlot(moves.slice(0, MOST_ROWS), result, settings, canvas)
    }
  };
}

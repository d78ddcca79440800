import * as Plot from "@observablehq/plot";
import {extent, mean, nice} from "d3";
import type {Verdict} from "../../../engine/agreement/report.js";
import {fixed, fromTo, percent} from "../../../engine/format/numbers.js";
import {formatList} from "../../../engine/format/words.js";
import type {WorkedProfile, WorkedVerdict} from "../../../engine/notebook/chapters/profile.js";
import {answerPlot} from "../../../engine/plots/answer-plot.js";
import {AXIS} from "../../../engine/plots/axis.js";
import {backdrop} from "../../../engine/plots/backdrop.js";
import {PALETTE} from "../../../engine/plots/palette.js";
import {element} from "../../ui/element.js";
import {figure} from "../../ui/figure.js";

const STILL = {xDomain: [0, 100], yDomain: [-25, 30], yLabel: "Difference, A − B"} as Parameters<typeof answerPlot>[2];

function sharesText({answer}: WorkedProfile, key: "share" | "profileShare"): string {
  const [least, most] = extent(answer.held.bands, (band) => band[key]!).map((share) => percent(share!, 0));
  return least === most ? least : `${least} to ${most}`;
}

/** The differences under the constant limits, or under the profile. */
export function profilePanel(worked: WorkedProfile, hasProfile: boolean, width: number): HTMLElement {
  const {pairs, answer} = worked;
  const shown = hasProfile ? answer : {...answer, profile: undefined};
  const shares = sharesText(worked, hasProfile ? "profileShare" : "share");
  return figure(answerPlot(pairs, shown, {...STILL, width, height: 310}), {
    alt: `Differences by their case’s mean score. From band to band, the ${hasProfile ? "profile holds" : "constant limits hold"} ${shares}.`
  });
}

export function profileMoral(worked: WorkedProfile): HTMLElement {
  const {held, checks} = worked.answer;
  const failed = checks.filter(({code, passed}) => !passed && code.startsWith("constant-"));
  const said = failed.length
    ? `The checks find that the ${formatList(failed.map(({code}) => code.slice("constant-".length)))} ${failed.length > 1 ? "change" : "changes"} with the score, so a report would give limits by score.`
    : "The checks find no clear change with the score, so a report would give the constant limits alone.";
  const lead = `The constant limits hold ${percent(held.share, 0)} of all the differences, and ${sharesText(worked, "share")} from band to band.`;
  return element(
    "p",
    {},
    element("b", {}, lead),
    ` The limits that follow the score hold ${sharesText(worked, "profileShare")}. ${said}`
  );
}

export function spreadFigure({cases, answer}: WorkedProfile, width: number): HTMLElement {
  const sd = ({variance}: {variance: number}): number => Math.sqrt(variance);
  const plot = Plot.plot({
    width,
    height: 240,
    marginBottom: 40,
    x: {...AXIS, domain: [0, 100], label: "Mean score of the case"},
    y: {...AXIS, zero: true, grid: true, label: "SD of a difference"},
    marks: [
      Plot.dot(cases, {x: "level", y: "sd", r: 2.5, fill: "currentColor", fillOpacity: 0.5}),
      Plot.ruleY([sd(answer)], {stroke: PALETTE.orange.color, strokeDasharray: PALETTE.orange.dash, strokeWidth: 2}),
      Plot.line(answer.profile, {x: "score", y: sd, stroke: PALETTE.blue.color, strokeWidth: 2.5})
    ]
  });
  const ends = [0, -1].map((end) => fixed(sd(answer.profile!.at(end)!)));
  return figure(plot, {
    alt: `Each case’s SD against its mean score. The fitted curve runs from ${ends[0]} to ${ends[1]}.`,
    caption:
      "Each dot is one case’s root mean squared difference about the bias. The curve is the fitted spread, and the dashed line is the constant one."
  });
}

/** The cases, their line, and the wedge of the slopes between those on each modality's scores. */
export function biasFigure(
  points: readonly {mean: number; difference: number}[],
  slope: number,
  [onA, onB]: readonly number[],
  width: number
): HTMLElement {
  const [across, up] = [points.map((point) => point.mean), points.map((point) => point.difference)];
  // Round ends, so that the axes hold still for most of a drag.
  const domainOf = (values: number[]) => nice(Math.min(...values), Math.max(...values), 6);
  const [xDomain, yDomain] = [domainOf([-20, 120, ...across]), domainOf([-60, 60, ...up])];
  const {svg, x, y} = backdrop(["bias", xDomain, yDomain], {width}, () => ({
    height: 280,
    marginBottom: 40,
    x: {...AXIS, domain: xDomain, label: "Mean of the two scores"},
    y: {...AXIS, domain: yDomain, grid: true, ticks: 5, label: "Difference, A − B"}
  }));
  const [x0, y0] = [mean(across)!, mean(up)!];
  const at = (score: number, rate: number): string => `${x(score)},${y(y0 + rate * (score - x0))}`;
  const wedge = `M${at(0, onA)}L${at(100, onA)}L${at(100, onB)}L${at(0, onB)}Z`;
  const dots = points.map((point) => `M${x(point.mean)},${y(point.difference)}h0`).join("");
  svg.append(
    element("path", {d: dots, stroke: "currentColor", "stroke-width": 6, "stroke-linecap": "round", opacity: 0.5}),
    element("path", {d: wedge, fill: PALETTE.orange.color, "fill-opacity": 0.25}),
    element("path", {d: `M${at(0, slope)}L${at(100, slope)}`, stroke: PALETTE.blue.color, "stroke-width": 2.5})
  );
  const caption = `The line’s slope is ${fixed(slope, 2)}. The wedge runs from the slope on A’s scores, ${fixed(onA, 2)}, to that on B’s, ${fixed(onB, 2)}.`;
  return figure(svg, {alt: `A Bland–Altman plot. ${caption}`, caption});
}

const VERDICT_WORDS: Record<Verdict, string> = {met: "met", "not-met": "not met", "not-shown": "not shown to be met"};

/** The share of new differences within the margin at each score, between its bounds. */
export function shareFigure({judged, shares}: WorkedVerdict, margin: number, width: number): HTMLElement {
  const ranges = judged.metRanges!.map((range) => fromTo(range, 0));
  const where =
    judged.verdict === "met"
      ? "The lower bound reaches 95% at every score."
      : ranges.length > 0
        ? `The lower bound reaches 95% only at scores of ${formatList(ranges)}.`
        : "At no score is a share of 95% shown.";
  const verdict = VERDICT_WORDS[judged.verdict!];
  const {color} = PALETTE.blue;
  const plot = Plot.plot({
    width,
    height: 280,
    marginLeft: 52,
    marginBottom: 40,
    clip: true,
    x: {...AXIS, domain: [0, 100], label: "Mean score of the case"},
    y: {...AXIS, domain: [0.8, 1.003], ticks: 4, tickFormat: ".0%", grid: true, label: "Share within the margin"},
    marks: [
      Plot.areaY(shares, {
        x: "score",
        y1: ({bounds}) => bounds[0],
        y2: ({bounds}) => bounds[1],
        fill: color,
        fillOpacity: 0.25
      }),
      Plot.line(shares, {x: "score", y: "share", stroke: color, strokeWidth: 2.5}),
      Plot.ruleY([judged.grounds.level], {stroke: PALETTE.red.color, strokeWidth: 2, strokeDasharray: "5,3"})
    ]
  });
  const key =
    "The curve is the estimated share, and the shading runs between its two bounds. It is jagged where it comes from counting.";
  return figure(plot, {
    alt: `The share within the margin, by score. A margin of ±${margin} is ${verdict}.`,
    caption: [`A margin of ±${margin} is `, element("b", {}, verdict), `. ${where} ${key}`]
  });
}

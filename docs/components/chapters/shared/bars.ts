import {SOURCE_LOOKS} from "../../../engine/plots/palette.js";
import type {Source} from "../../../engine/study/terms.js";
import {element} from "../../ui/element.js";
import {figure} from "../../ui/figure.js";
import {isZero, num} from "../../ui/numbers.js";

interface Segment {
  from: number;
  to: number;
  /** Sets the colour. Without it the segment is an RSS, still to be explained. */
  source?: Source;
  /** Drawn in outline: something that has been taken away. */
  isDrop?: boolean;
  label: string;
}

interface BarRow {
  label: string;
  segments: readonly Segment[];
}

interface BarOptions {
  caption: string;
  /** A value to mark with a line across all rows. */
  rule?: {at: number; label: string};
}

/** Lengths on a common scale, each with its name and its size written on it. */
export function bars(rows: readonly BarRow[], {caption, rule}: BarOptions): HTMLElement {
  const ends = rows.flatMap(({segments}) => segments.flatMap(({from, to}) => [from, to]));
  const [low, high] = [Math.min(0, ...ends), Math.max(0, rule?.at ?? 0, ...ends)];
  const share = (length: number) => `${isZero(high - low) ? 0 : ((100 * length) / (high - low)).toFixed(2)}%`;
  const size = ({from, to}: Segment) => num(to - from);

  function drawn(segment: Segment): HTMLElement {
    const {from, to, source, isDrop, label} = segment;
    const tint = SOURCE_LOOKS[source ?? "error"].color;
    const style = `left:${share(Math.min(from, to) - low)};width:${share(Math.abs(to - from))};--tint:${tint}`;
    const attributes = {class: isDrop ? "segment drop" : "segment", style, title: `${label} ${size(segment)}`};
    return element("div", attributes, element("span", {}, label), " ", element("b", {}, size(segment)));
  }
  const line = () => rule && element("div", {class: "rule", style: `left:${share(rule.at - low)}`});
  const graphic = element(
    "div",
    {class: "bars"},
    rows.map(({label, segments}) => [
      element("div", {class: "label"}, label),
      element("div", {class: "track"}, segments.map(drawn), line())
    ])
  );
  const told = rows.map(
    ({label, segments}) => `${label}: ${segments.map((segment) => `${segment.label} ${size(segment)}`).join(", ")}.`
  );
  return figure(graphic, {alt: `Bars. ${told.join(" ")}${rule ? ` ${rule.label} is ${num(rule.at)}.` : ""}`, caption});
}

import {html} from "npm:htl";
import {SOURCE_LOOKS} from "../../engine/plots/palette.js";
import type {Source} from "../../engine/study/terms.js";
import {figure} from "./figure.js";
import {isZero, num} from "./numbers.js";

export interface Segment {
  from: number;
  to: number;
  /** Sets the colour. Without it the segment is an RSS, still to be explained. */
  source?: Source;
  /** Drawn in outline: something that has been taken away. */
  isDrop?: boolean;
  label: string;
}

export interface BarRow {
  label: string;
  segments: readonly Segment[];
}

export interface BarOptions {
  caption: string;
  /** A value to mark with a line across all rows. */
  rule?: {at: number; label: string};
}

/** Lengths on a common scale, each with its name and its size written on it. Groups of rows have a heading. */
export function bars(groups: readonly {title?: string; rows: readonly BarRow[]}[], options: BarOptions): HTMLElement {
  const {caption, rule} = options;
  const ends = groups.flatMap(({rows}) => rows.flatMap(({segments}) => segments.flatMap(({from, to}) => [from, to])));
  const [low, high] = [Math.min(0, ...ends), Math.max(0, rule?.at ?? 0, ...ends)];
  const share = (length: number) => `${isZero(high - low) ? 0 : ((100 * length) / (high - low)).toFixed(2)}%`;
  const size = ({from, to}: Segment) => num(to - from);

  function drawn(segment: Segment): HTMLElement {
    const {from, to, source, isDrop, label} = segment;
    const tint = SOURCE_LOOKS[source ?? "error"].color;
    const style = `left:${share(Math.min(from, to) - low)};width:${share(Math.abs(to - from))};--tint:${tint}`;
    return html`<div class=${isDrop ? "segment drop" : "segment"} style=${style} title=${`${label} ${size(segment)}`}>
      <span>${label}</span> <b>${size(segment)}</b>
    </div>`;
  }
  const line = rule && (() => html`<div class="rule" style=${`left:${share(rule.at - low)}`}></div>`);
  const graphic = html`<div class="bars">
    ${groups.map(
      ({title, rows}) =>
        html.fragment`${title && html`<div class="title">${title}</div>`}${rows.map(
          ({label, segments}) =>
            html.fragment`<div class="label">${label}</div><div class="track">${segments.map(drawn)}${line?.()}</div>`
        )}`
    )}
  </div>`;
  const told = groups.flatMap(({title, rows}) =>
    rows.map(({label, segments}) => {
      const parts = segments.map((segment) => `${segment.label} ${size(segment)}`).join(", ");
      return `${title ? `${title}, ` : ""}${label}: ${parts}.`;
    })
  );
  return figure(graphic, {alt: `Bars. ${told.join(" ")}${rule ? ` ${rule.label} is ${num(rule.at)}.` : ""}`, caption});
}

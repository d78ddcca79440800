import type {Builder, Child} from "../format/element.js";

/** A plot's scales, from a value to its pixel, and the edges of the area within its axes. */
interface Frame {
  x(value: number): number;
  y(value: number): number;
  left: number;
  right: number;
  top: number;
  bottom: number;
}

/** Something drawn over a backdrop. */
export type Layer = (h: Builder, frame: Frame) => Child;

interface Stroke {
  color: string;
  dash?: string;
  width?: number;
}

export const strokeOf = ({color, dash, width}: Stroke): Record<string, string | number | undefined> => ({
  stroke: color,
  "stroke-dasharray": dash,
  "stroke-width": width
});

/** Lines across the plot, at these heights. */
export function rules(levels: readonly number[], stroke: Stroke, opacity?: number): Layer {
  return (h, {y, left, right}) =>
    h(
      "g",
      {class: "rules", ...strokeOf(stroke), "stroke-opacity": opacity},
      levels.map((level) => h("line", {x1: left, x2: right, y1: y(level), y2: y(level)}))
    );
}

/** A tint across the plot, between two heights. */
export function tint([low, high]: readonly number[], fill: string, opacity: number): Layer {
  return (h, {y, left, right}) => {
    const box = {x: left, width: right - left, y: y(high), height: Math.max(0, y(low) - y(high))};
    return h("rect", {class: "tint", ...box, fill, "fill-opacity": opacity});
  };
}

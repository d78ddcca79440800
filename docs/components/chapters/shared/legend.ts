import {
  symbol,
  symbolCircle,
  symbolCross,
  symbolDiamond,
  symbolSquare,
  symbolStar,
  symbolTriangle,
  symbolWye
} from "d3";
import type {Look} from "../../../engine/plots/palette.js";
import {element} from "../../ui/element.js";

const SYMBOLS = {
  circle: symbolCircle,
  square: symbolSquare,
  triangle: symbolTriangle,
  diamond: symbolDiamond,
  cross: symbolCross,
  star: symbolStar,
  wye: symbolWye
};

/** A look's symbol as a path about the origin. Its area is in square pixels. */
export const symbolPath = (look: Look, area: number): string => symbol(SYMBOLS[look.symbol], area)()!;

/** A name, after the line and the symbol that stand for it in a plot. */
export function swatch(name: string, look: Look): HTMLElement {
  const mark = element("svg", {width: 28, height: 14, viewBox: "-14 -7 28 14", "aria-hidden": "true"}, [
    element("path", {d: "M-14,0H14", stroke: look.color, "stroke-width": 1.5, "stroke-dasharray": look.dash}),
    element("path", {d: symbolPath(look, 48), fill: look.color})
  ]);
  return element("span", {class: "look"}, mark, name);
}

/** A plot below its swatches. */
export function withLegend(swatches: readonly HTMLElement[], plot: Element): HTMLElement {
  return element("div", {}, element("div", {class: "looks"}, swatches), plot);
}

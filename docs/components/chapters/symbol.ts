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
import type {Look} from "../../engine/plots/palette.js";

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

import type {Source} from "../../engine/study/terms.js";
import {element} from "./element.js";
import {inkOf} from "./names.js";
import {isZero, num} from "./numbers.js";

/** A cell of a system of equations: tinted as its unknown is, and blank if zero, so that the pattern shows. */
export function coefficientCell(x: number, source: Source): HTMLElement {
  return isZero(x) ? element("td", {}) : element("td", {class: "filled", style: `--ink:${inkOf(source)}`}, num(x));
}

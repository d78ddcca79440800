import {element} from "./element.js";
import {math} from "./math.js";
import {num} from "./numbers.js";

interface Working {
  /** Names the result, for tests and for styles. */
  name: string;
  /** TeX for the quantity, for its formula, and for the formula with the study's numbers in. */
  of: string;
  symbols?: string;
  numbers?: string;
  result?: number | string;
}

/** One step of a derivation: the formula, and below it the same with the current numbers. */
export function working({name, of, symbols, numbers, result}: Working): HTMLElement {
  const side = (source: string) => math(`\\displaystyle {} = ${source}`);
  const shown = typeof result === "number" ? num(result) : result;
  const outcome = shown !== undefined && element("span", {class: "outcome"}, side("{}"), value(name, shown));
  const lines = [
    symbols && element("div", {}, side(symbols)),
    (numbers || outcome) && element("div", {class: "yours"}, numbers && side(numbers), " ", outcome)
  ];
  return element(
    "div",
    {class: "working scroll"},
    element("div", {class: "quantity"}, math(`\\displaystyle ${of}`)),
    element("div", {class: numbers ? "sides" : "sides is-short"}, ...lines)
  );
}

/** A result of the current study. */
export function value(name: string, x: number | string): HTMLElement {
  return element("b", {class: "value", "data-value": name}, typeof x === "number" ? num(x) : x);
}

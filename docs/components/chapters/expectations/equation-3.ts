import {element} from "../../ui/element.js";
import {systemTable} from "../system-table.js";

const sourceOf = (name: string) => (name.startsWith("R") ? "reader" : "case");

/** Equation 3 as a table. `names` are the readers and the cases, and each has an unknown and an equation. */
export function equation3View(names: readonly string[], left: number[][], right: readonly number[]): HTMLElement {
  const label = (name: string) => element("span", {class: sourceOf(name)}, name);
  return systemTable(
    "Equation 3",
    names.map((name) => ({label: label(name), source: sourceOf(name)})),
    names.map((name, i) => ({label: label(name), coefficients: left[i], total: right[i]}))
  );
}

import {plural} from "../../../engine/format/words.js";
import type {Paired} from "../../../engine/notebook/chapters/two-way.js";
import {gridOfRows} from "../../../engine/notebook/small-study/rows.js";
import {element} from "../../ui/element.js";
import {num} from "../../ui/numbers.js";
import {valueGrid} from "../../ui/value-grid.js";
import {togglePair} from "../small-study/dock.js";
import {current} from "../small-study/state.js";

function verdictOf(nu: number, G: number): string {
  const printed = nu - G + 1;
  if (nu <= 0) return "Your study has no error df by either count.";
  if (G === 1) return "Your study is one group, so the paper’s count holds.";
  return printed > 0
    ? `Counting one group would divide RSS(R,C) by ${printed} where it should be ${nu}, and make the error variance ${num(nu / printed)} times too large.`
    : `Counting one group would find no error df and give up, though the study has ${nu}.`;
}

/** `group` gives each reader and case the name of its group. */
export function groupsFigure({rows}: Paired, group: ReadonlyMap<string, string>, G: number, nu: number): HTMLElement {
  const names = [...new Set(group.values())];
  const numbers = rows.map(({reader}) => names.indexOf(group.get(reader)!));
  const cell = (g: number) => element("div", {class: "cell group", "data-group": g}, "abcdefghij"[g]);
  return element(
    "figure",
    {class: "aside"},
    valueGrid(gridOfRows(current.value, rows, numbers), {title: plural(G, "group"), cell, onPick: togglePair}),
    element(
      "figcaption",
      {},
      element("b", {}, verdictOf(nu, G)),
      " Each letter marks a group. Click a place in the grid to remove or restore its pair."
    )
  );
}

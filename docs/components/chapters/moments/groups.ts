import {html} from "npm:htl";
import {plural} from "../../../engine/format/words.js";
import {errorDf, gridOf, groupOfEach} from "../../../engine/notebook/steps/counts.js";
import {closedForm, ESTIMATES, type Estimated, type TwoWayMethod} from "../../../engine/notebook/steps/table-4.js";
import {math, raw, sigma} from "../../ui/math.js";
import {num} from "../../ui/numbers.js";
import {table} from "../../ui/table.js";
import {valueGrid} from "../../ui/value-grid.js";
import {value, working} from "../../ui/working.js";
import {togglePair} from "../small-study/dock.js";
import type {Paired} from "../two-way.js";

export function groupsFigure({design, counts: {N, J, K, G}, nu}: Paired): HTMLElement[] {
  const grid = valueGrid(gridOf(design, groupOfEach(design)), {
    title: plural(G, "group"),
    cell: (group) => html`<div class="cell group" data-group=${group}>${"abcd"[group]}</div>`,
    onPick: togglePair
  });
  return [
    html`<figure class="aside">
      ${grid}
      <figcaption>
        Two differences have the same letter if you can walk from one to the other by moves along rows and columns,
        stopping only on differences. Click a gap to build a bridge.
      </figcaption>
    </figure>`,
    working({name: "nu", of: "\\nu", symbols: "N - J - K + G", numbers: raw`${N} - ${J} - ${K} + ${G}`, result: nu})
  ];
}

function verdictOf({counts, nu}: Paired): string {
  const printed = errorDf({...counts, G: 1});
  if (nu === 0) return "Your study has no error df by either count, so neither gives an estimate.";
  if (counts.G === 1) return "Your study is one group, so the two counts agree.";
  return printed > 0
    ? `Counting one group divides RSS(R,C) by ${printed} where it should be ${nu}. That makes the error variance ${num(nu / printed)} times too large, and throws off the other components too.`
    : `Counting one group finds no error df and gives up, though the study has ${nu}.`;
}

/** Table 4 with the groups counted, and as if there were one. */
export function groupsComparison(paired: Paired, method: TwoWayMethod): HTMLElement[] {
  const {counts, rss} = paired;
  const column = (label: string, name: string, G: number) => ({
    label,
    value(row: Estimated) {
      const estimate = closedForm({...counts, G}, rss, method, row);
      return estimate === null ? "none" : value(`${name}-${row}`, estimate);
    }
  });
  return [
    table(
      ESTIMATES,
      [
        {label: "", value: (row) => math(row === "variance" ? raw`\hat V` : sigma(row, "estimated"))},
        column("Counting the groups", "grouped", counts.G),
        column("As if there were one", "ungrouped", 1)
      ],
      {caption: "Your estimates by each count of the error df"}
    ),
    html`<p>${verdictOf(paired)}</p>`
  ];
}

import {html} from "npm:htl";
import {VARIANCE} from "../../../engine/agreement/comparisons.js";
import {limitsOf} from "../../../engine/agreement/limits.js";
import type {Estimate} from "../../../engine/agreement/report.js";
import type {Combination} from "../../../engine/anova/moments.js";
import type {MomentMethod} from "../../../engine/anova/tables.js";
import {PANELS, type Panel, type SmallStudy} from "../../../engine/notebook/small-study/small-study.js";
import {compare, LEVEL} from "../../../engine/notebook/steps/comparisons.js";
import {gridOf} from "../../../engine/notebook/steps/counts.js";
import {brwmBothWays, type Decomposed} from "../../../engine/notebook/steps/duplication.js";
import {COMPONENTS, type Component} from "../../../engine/study/terms.js";
import {sourceName} from "../../ui/names.js";
import {num, range} from "../../ui/numbers.js";
import {table} from "../../ui/table.js";
import {valueGrid} from "../../ui/value-grid.js";
import {unavailable, value} from "../../ui/working.js";
import {limitsWorking} from "../limits-working.js";
import {varianceWorking} from "../solving.js";

function componentsIn({anova}: Estimate): Combination {
  return Object.fromEntries(anova.map(({source, component}) => [source, component]));
}

/** Supplement C: BRWM from one modality's scores, and from two copies of them. */
export function brwmView(study: SmallStudy, panel: Panel, method: MomentMethod): HTMLElement[] {
  const result = compare(study, "BRWM", [panel]).estimate(method);
  if (!result.estimable) return [unavailable(result.reason)];
  const both = brwmBothWays(study, panel, method);
  const column = (label: string, name: keyof typeof both, absent: (row: keyof Decomposed) => string) => ({
    label,
    value: (row: keyof Decomposed) =>
      both[name][row] === null ? absent(row) : value(`${name}-${row}`, both[name][row])
  });
  return [
    table(
      [...COMPONENTS, "variance"] as (Component | "variance")[],
      [
        {label: "Component", value: (row) => (row === "variance" ? "BRWM variance" : sourceName(row))},
        column("Two-way", "twoWay", () => "–"),
        column("Three-way, on two copies", "threeWay", () => "not identified")
      ],
      {caption: `Modality ${PANELS[panel]} by both models`}
    ),
    varianceWorking("brwm-variance", VARIANCE.BRWM, componentsIn(result), result.variance),
    limitsWorking("brwm-limits", result)
  ];
}

export function replicateDifferences(study: SmallStudy): HTMLElement {
  const {setup, response} = compare(study, "WRWM");
  return valueGrid(gridOf(setup.regressions.design, response), {title: "Difference, A − A again"});
}

export function wrwmView(study: SmallStudy, method: MomentMethod): HTMLElement[] {
  const result = compare(study, "WRWM").estimate(method);
  if (!result.estimable) return [unavailable(result.reason)];
  const errorOnly = result.errorOnlyVariance!;
  return [
    varianceWorking("wrwm-variance", VARIANCE.WRWM, componentsIn(result), result.variance),
    limitsWorking("wrwm-limits", result),
    html`<p>
      The error component alone is ${num(errorOnly)}, and would give
      ${value("wrwm-error-only", range(limitsOf(0, errorOnly, LEVEL)))}.
    </p>`
  ];
}

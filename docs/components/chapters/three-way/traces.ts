import {html} from "npm:htl";
import {equationsOf} from "../../../engine/anova/moments.js";
import type {Contrast} from "../../../engine/anova/tables.js";
import {isHierarchical, type Literal} from "../../../engine/notebook/steps/literal.js";
import {SOURCES, type Source, type Term} from "../../../engine/study/terms.js";
import {inComponents, math, raw, sigma, ssOf} from "../../ui/math.js";
import {notice} from "../../ui/notice.js";
import {isZero, num} from "../../ui/numbers.js";
import {table} from "../../ui/table.js";
import {value, working} from "../../ui/working.js";
import {modelsIn} from "./cell.js";

const COLUMNS = [...SOURCES.filter((source) => source !== "modality"), "modality"] as const;

const STRUCK =
  "The paper takes every term in a model to have left its RSS. Without their main effect, the interactions have not: " +
  "their traces are struck out above, but are not zero. In the reader’s row, leaving them out is what biases Type III.";

const shift = (coefficient: number) =>
  `This sum of squares also expects ${num(coefficient)} δ², since it is taken before the modality enters and the ` +
  "design uses A and B unequally. The paper’s equations leave that out, so a real shift leaks into the components. " +
  "Type II, and Type I with the modality first, do not have this term.";

/** The traces of Equation S4 for a cell's models, from the matrices, and their difference. */
export function tracesView(literal: Literal, contrast: Contrast): (HTMLElement | false)[] {
  const regressions = literal.regressions();
  const [asPaper] = equationsOf(regressions, [contrast]);
  const [complete] = equationsOf(regressions, [contrast], "complete");
  const rows = [
    ...modelsIn(contrast).map((model) => ({
      name: model.name,
      label: `RSS(${model.name})`,
      traces: regressions.of(model).expectation,
      isLeftOut: (source: Source) => model.terms.includes(source as Term)
    })),
    {
      name: "ss",
      label: "SS",
      traces: complete.coefficients,
      isLeftOut: (source: Source) => contrast.without.terms.includes(source as Term)
    }
  ];
  const columns = COLUMNS.map((source) => ({
    label: math(source === "modality" ? "\\delta^2" : sigma(source)),
    value({name, traces, isLeftOut}: (typeof rows)[number]) {
      if (isZero(traces[source])) return html`<span class="muted">0</span>`;
      const shown = value(`trace-${name}-${source}`, traces[source]);
      return isLeftOut(source) ? html`<s>${shown}</s>` : shown;
    }
  }));
  const {source} = contrast;
  const leak = asPaper.coefficients.modality;
  const fixed = source === "modality" && !isZero(leak) ? raw` + ${leak}\,\delta^2` : "";
  return [
    table(rows, [{label: "Expectation of", value: ({label}) => label}, ...columns], {
      caption: `The traces for your design.${contrast.with ? " The last row is the first less the second." : ""}`,
      id: "traces"
    }),
    working({name: "expected-ss", of: raw`\E[${ssOf(source)}]`, numbers: inComponents(asPaper.coefficients) + fixed}),
    asPaper.df === 0 &&
      notice("This cell has no degrees of freedom in your design. Its sum of squares is zero, and tells us nothing."),
    !isHierarchical(contrast.without) && asPaper.df > 0 && notice(STRUCK, {label: "Type III"}),
    source !== "modality" && !isZero(leak) && notice(shift(leak), {label: "A shift leaks in"})
  ];
}

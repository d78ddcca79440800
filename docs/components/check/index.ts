import {PRINTED_COUNTS, TABLE_6} from "../../engine/review/paper/table-6.js";
import {checkPrinted} from "../../engine/review/printed/check.js";
import type {PrintedFigures} from "../../engine/review/printed/figures.js";
import {InputError} from "../../engine/study/error.js";
import {button} from "../ui/button.js";
import {element as h} from "../ui/element.js";
import {notice} from "../ui/notice.js";
import {figuresForm} from "./form.js";
import {checkResult} from "./result.js";

/** From Table 6 of Wen and Gallas. */
const [{comparison, variance, lower, upper}] = TABLE_6;

const EXAMPLES: Record<string, PrintedFigures> = {
  "A published pathology study": {
    comparison,
    ...PRINTED_COUNTS,
    meanDifference: "1.378",
    variance: variance[0],
    limits: [lower[0], upper[0]]
  },
  "Invented: limits too narrow": {
    comparison: "WRBM",
    readers: 4,
    cases: 60,
    meanDifference: "0.8",
    sd: "5.2",
    limits: ["-0.5", "2.1"]
  },
  "Invented: the wrong comparison": {
    comparison: "BRBM",
    readers: 8,
    cases: 50,
    readings: 800,
    meanDifference: "1.2",
    limits: ["-11.8", "14.2"],
    lowerInterval: ["-12.2", "-11.4"],
    upperInterval: ["13.8", "14.6"],
    components: ["30.4", "151.2", "48.7", "2.1", "4.8", "15.2"]
  }
};

const NARROWEST = 240;

const INVITATION =
  "Start with the two limits, the mean difference and the SD. The more you fill in, the more can be checked. The result appears here as you type.";

export function printedChecker(): HTMLElement {
  const result = h("div", {id: "result"});
  const form = figuresForm(update);

  function update(): void {
    const figures = form.read();
    form.mark();
    if (Object.keys(figures).length === 0) return result.replaceChildren(h("p", {class: "hint"}, INVITATION));
    try {
      result.replaceChildren(...checkResult(checkPrinted(figures), Math.max(NARROWEST, result.clientWidth)));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      form.mark(error.settings?.[0]);
      result.replaceChildren(notice(error.message, {kind: "warning", label: "Please look at the marked boxes"}));
    }
  }

  update();
  addEventListener("resize", update);
  const examples = Object.entries(EXAMPLES).map(([name, figures]) => button(name, () => form.fill(figures)));
  const clear = button("Clear", () => form.fill({}));
  return h(
    "div",
    {class: "checker"},
    h("p", {class: "examples"}, h("span", {}, "Try an example:"), examples, clear),
    h("div", {class: "sides"}, form.element, result)
  );
}

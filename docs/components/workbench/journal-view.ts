import {FIGURE_WIDTH, LONGEST_TITLE, type FigureSettings} from "../../engine/review/figure-settings.js";
import {journalCaption, journalFigure, usualTitles} from "../../engine/review/figure.js";
import type {Answered} from "../../engine/review/report/answers.js";
import {comparisonName} from "../../engine/review/report/differences.js";
import type {Review} from "../../engine/review/review.js";
import {downloadButton} from "../ui/download.js";
import {element as h} from "../ui/element.js";
import {checkboxes, numberField, textField} from "./fields.js";
import {PRINT_DPI, printPng} from "./png.js";

/** The figure of the comparison on show, with its settings and its files. `stem` starts their names. */
export function journalView(
  answer: Answered,
  review: Review,
  {stem, initial, onChange}: {stem: string; initial: FigureSettings; onChange: (figure: FigureSettings) => void}
): HTMLElement[] {
  let figure = initial;
  const name = comparisonName(answer, review.settings);
  const svg = (): string => journalFigure(answer, review, figure, document);
  function drawn(): Element {
    const drawing = new DOMParser().parseFromString(svg(), "image/svg+xml").documentElement;
    // The preview has one label. Plot's own labels on groups of marks are not valid there.
    drawing.setAttribute("aria-hidden", "true");
    return drawing;
  }
  const preview = h(
    "div",
    {class: "journal", role: "img", "aria-label": `The figure as it will be saved. ${name}.`},
    drawn()
  );
  function change(changes: FigureSettings): void {
    onChange((figure = {...figure, ...changes}));
    preview.replaceChildren(drawn());
  }
  const text = (key: "xLabel" | "yLabel" | "units", label: string, placeholder: string): HTMLElement =>
    textField(label, {
      value: figure[key],
      placeholder,
      maxlength: LONGEST_TITLE,
      oninput: ({target}) => change({[key]: (target as HTMLInputElement).value.trim() || undefined})
    });
  const usual = usualTitles(answer, review.settings);
  const {least, most} = FIGURE_WIDTH;
  const widths = {value: figure.width, placeholder: FIGURE_WIDTH.usual, min: least, max: most};
  const fields = [
    text("xLabel", "Title of the x axis", usual.xLabel),
    text("yLabel", "Title of the y axis", usual.yLabel),
    text("units", "Units of the scores", "such as mm or %"),
    numberField("Width in mm (one column is 85)", widths, (width) => change({width})),
    checkboxes(
      "Add above the plot, for each range of scores",
      [["strip", "Percentages within the limits"]],
      figure.strip ? ["strip"] : [],
      (ticked) => change({strip: ticked.length > 0})
    )
  ];
  const png = (): Promise<Blob> => printPng(svg(), figure.width ?? FIGURE_WIDTH.usual);
  return [
    h("p", {}, `This is the comparison on show at the top of the page: ${name}. It is drawn in black and grey.`),
    h("div", {class: "controls"}, h("div", {class: "fields"}, fields)),
    preview,
    h("p", {class: "caption"}, `For its caption: ${journalCaption(answer, review)}`),
    h(
      "div",
      {class: "row"},
      downloadButton("Figure as SVG", `${stem}-figure.svg`, svg, "image/svg+xml"),
      downloadButton(`Figure as PNG, ${PRINT_DPI} dpi`, `${stem}-figure.png`, png, "image/png")
    )
  ];
}

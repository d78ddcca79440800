import {ALL_COMPARISONS, type Comparison} from "../../engine/agreement/comparisons.js";
import type {Child} from "../../engine/format/element.js";
import {capitalised} from "../../engine/format/words.js";
import {TABLE_ROWS, type PrintedField, type PrintedFigures} from "../../engine/review/printed/figures.js";
import {WHO_IS_COMPARED} from "../../engine/review/printed/outcome.js";
import {sourceName, type Source} from "../../engine/study/terms.js";
import {element as h} from "../ui/element.js";

interface FiguresForm {
  element: HTMLElement;
  read(): PrintedFigures;
  fill(figures: PrintedFigures): void;
  /** Marks the boxes of the field at fault, and no others. */
  mark(field?: string): void;
}

const TABLES: readonly [rows: readonly Source[], words: string][] = [
  [TABLE_ROWS.threeWay, "Reader, case, modality and their pairs"],
  [TABLE_ROWS.twoWay, "Reader, case and error only"],
  [TABLE_ROWS.replicated, "Reader, case, reader × case and error"]
];

const COLUMNS = {components: "Variance component", meanSquares: "Mean square", df: "df"} as const;
const COLUMN_FIELDS = Object.keys(COLUMNS) as (keyof typeof COLUMNS)[];

/** Browsers may store what is typed in a form, or send it away to check its spelling. This asks them not to. */
function box(attributes: Record<string, string | undefined> = {}): HTMLInputElement {
  const input = h("input", {type: "text", autocomplete: "off", spellcheck: "false", ...attributes});
  return input as HTMLElement as HTMLInputElement;
}

const labelled = (text: string, control: Child): HTMLElement => h("label", {}, h("span", {}, text), control);
const menu = (texts: readonly string[]): HTMLSelectElement =>
  h(
    "select",
    {},
    texts.map((text) => h("option", {}, text))
  ) as HTMLElement as HTMLSelectElement;

export function figuresForm(onChange: () => void): FiguresForm {
  const boxes = new Map<PrintedField, HTMLInputElement[]>();
  const fields = (field: PrintedField, labels: string[], placeholder?: string): HTMLElement[] => {
    boxes.set(
      field,
      labels.map(() => box({placeholder}))
    );
    return labels.map((label, i) => labelled(label, boxes.get(field)![i]));
  };
  const row = (...children: Child[]): HTMLElement => h("div", {class: "boxes"}, children);
  const hint = (text: string): HTMLElement => h("p", {class: "hint"}, text);
  const group = (legend: string, ...children: Child[]): HTMLElement =>
    h("fieldset", {}, h("legend", {}, legend), children);
  const fold = (summary: string, ...children: Child[]): HTMLElement =>
    h("details", {}, h("summary", {}, summary), children);

  const comparison = menu([
    "Not chosen, or not stated",
    ...ALL_COMPARISONS.map((name) => capitalised(WHO_IS_COMPARED[name]))
  ]);
  const kind = menu(TABLES.map(([, words]) => words));
  const table = h("div");
  const singleDf = box();

  function drawTable(): void {
    const [rows] = TABLES[kind.selectedIndex];
    for (const field of COLUMN_FIELDS) boxes.set(field, []);
    const cell = (field: keyof typeof COLUMNS, source: Source): Child => {
      // The modality effect is fixed, and has no variance.
      if (field === "components" && source === "modality") return null;
      const input = box({"aria-label": `${COLUMNS[field]} for ${sourceName(source)}`});
      boxes.get(field)!.push(input);
      return input;
    };
    const head = ["Source", ...Object.values(COLUMNS)].map((text) => h("th", {scope: "col"}, text));
    const body = rows.map((source) =>
      h(
        "tr",
        {},
        h("th", {scope: "row"}, source === "error" ? "error (residual)" : sourceName(source)),
        COLUMN_FIELDS.map((field) => h("td", {}, cell(field, source)))
      )
    );
    table.replaceChildren(h("table", {}, h("thead", {}, h("tr", {}, head)), h("tbody", {}, body)));
  }
  drawTable();
  kind.addEventListener("input", drawTable);

  const element = h(
    "div",
    {class: "controls figures"},
    group(
      "What the paper reports",
      hint("Keep trailing zeros, as in 2.50: they show the rounding."),
      row(fields("limits", ["Lower limit", "Upper limit"]), fields("meanDifference", ["Mean difference (bias)"])),
      row(fields("sd", ["SD of the differences"]), fields("variance", ["or the variance"]))
    ),
    group(
      "The study",
      row(fields("readers", ["Readers"]), fields("cases", ["Cases"]), fields("readings", ["Scores, if stated"])),
      hint(
        "A case is the thing scored, such as a biopsy. A modality is a way of scoring it, such as glass or screen. In a complete study, scores = readers × cases × modalities."
      ),
      labelled("What does the paper say that the limits compare?", comparison)
    ),
    fold(
      "Confidence intervals",
      row(fields("lowerInterval", ["Lower limit’s CI, from", "Lower limit’s CI, to"])),
      row(fields("upperInterval", ["Upper limit’s CI, from", "Upper limit’s CI, to"])),
      row(fields("meanInterval", ["Mean’s CI, from", "Mean’s CI, to"]))
    ),
    fold(
      "Variance components or ANOVA table",
      hint(
        "Skip this unless the paper has a table that splits the variation into rows such as reader, case and error. Fill in whichever columns it has. If it gives the components as SDs, square them."
      ),
      labelled("Which rows does the paper’s table have?", kind),
      table
    ),
    fold(
      "Levels (95% is assumed)",
      row(
        fields("level", ["Level of the limits"], "0.95"),
        fields("confidence", ["Level of the CIs"], "0.95"),
        labelled("df of Student’s t", singleDf)
      )
    )
  );
  element.addEventListener("input", onChange);

  function read(): PrintedFigures {
    const typed = [...boxes].flatMap(([field, inputs]) => {
      let texts = inputs.map(({value}) => value.trim());
      // Many tables print no mean square for the modality, and the limits need none.
      const modality = TABLE_ROWS.threeWay.indexOf("modality");
      if (texts.length === TABLE_ROWS.threeWay.length && !texts[modality]) texts = texts.toSpliced(modality, 1);
      return texts.some(Boolean) ? [[field, texts.length > 1 ? texts : texts[0]]] : [];
    });
    const named: Comparison | undefined = ALL_COMPARISONS[comparison.selectedIndex - 1];
    return {
      ...(named && {comparison: named}),
      ...(singleDf.value.trim() && {df: [singleDf.value]}),
      ...Object.fromEntries(typed)
    };
  }

  function fill(figures: PrintedFigures): void {
    comparison.selectedIndex = ALL_COMPARISONS.indexOf(figures.comparison!) + 1;
    kind.selectedIndex = 0;
    singleDf.value = "";
    drawTable();
    for (const [field, inputs] of boxes) {
      const values = [figures[field] ?? []].flat();
      inputs.forEach((input, i) => (input.value = String(values[i] ?? "")));
    }
    for (const details of element.querySelectorAll("details")) {
      details.open = [...details.querySelectorAll("input")].some(({value}) => value !== "");
    }
    onChange();
  }

  function mark(faulty?: string): void {
    for (const [field, inputs] of boxes) {
      for (const input of inputs) input.setAttribute("aria-invalid", String(field === faulty));
    }
  }

  return {element, read, fill, mark};
}

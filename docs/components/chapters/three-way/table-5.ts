/** The paper's Table 5, and the menus that choose one of its entries. */
import {equationsOf, sumsOfSquares} from "../../../engine/anova/moments.js";
import {MOMENT_METHODS, THREE_WAY, type Contrast, type MomentMethod} from "../../../engine/anova/tables.js";
import {Recent} from "../../../engine/math/recent.js";
import type {BySource} from "../../../engine/notebook/chapters/shared/anova-columns.js";
import type {Compared} from "../../../engine/notebook/chapters/shared/comparisons.js";
import {letterOf, SOURCES, TERMS, sourceName, type Source} from "../../../engine/study/terms.js";
import {Setting} from "../../runtime/setting.js";
import {element} from "../../ui/element.js";
import {inkOf, METHOD_NAMES} from "../../ui/names.js";
import {menu, option} from "../../ui/pickers.js";
import {value} from "../../ui/working.js";

// The chosen entry of Table 5. The first one enters the model that the paper's Supplement A takes as its example.
export const sourceSetting = new Setting<Source>("reader:modality");
export const methodSetting = new Setting<MomentMethod>("I-reader");

export function contrastOf(source: Source, method: MomentMethod): Contrast {
  return THREE_WAY[method].find((row) => row.source === source)!;
}

export function methodMenu(): HTMLElement {
  const methods = MOMENT_METHODS.map((method) => [method, METHOD_NAMES[method]] as const);
  return menu(methodSetting, "Sums of squares", methods);
}

export function sourceMenu(): HTMLElement {
  const sources = SOURCES.map((source) => [source, sourceName(source)] as const);
  return menu(sourceSetting, "The term entering", sources);
}

/** One row of the table as the cells hold it: its sum of squares, and each source's weight in the expectation of that. */
export type EquationRow = {readonly term: Source; readonly ss: number} & BySource;

/** The little pictures of models, by their terms. Copying one is much quicker than making it. */
const glyphs = new Recent<HTMLElement>(100);

/** The six terms in fixed places: those already in the model, and the one that enters. */
function glyph(source: Source, before: readonly Source[]): HTMLElement {
  const chips = TERMS.map((term) => {
    const state = term === source ? "enters" : before.includes(term) ? "before" : "out";
    return element("span", {class: state, style: `--ink:${inkOf(term)}`}, state !== "out" && letterOf(term));
  });
  return element("span", {class: "glyph", "aria-hidden": "true"}, chips);
}

/** The chosen method's column, as the cells have it. */
interface OwnColumn {
  readonly source: Source;
  readonly method: MomentMethod;
  readonly before: ((term: Source) => readonly Source[]) | null;
  readonly equations: readonly EquationRow[] | null;
}

export function table5View({regressions, rss}: Compared, own: OwnColumn): HTMLElement {
  function entry(source: Source, method: MomentMethod): HTMLElement {
    const contrast = contrastOf(source, method);
    const isOwn = method === own.method;
    const before = (isOwn && own.before?.(source)) || contrast.without.terms;
    const row = isOwn ? own.equations?.find(({term}) => term === source) : undefined;
    const ss = row?.ss ?? sumsOfSquares(equationsOf(regressions, [contrast]), rss)[0];
    const spoken = `${sourceName(source)}, ${METHOD_NAMES[method]}, after ${before.map(sourceName).join(", ") || "nothing"}: `;
    function choose(): void {
      sourceSetting.set(source);
      methodSetting.set(method);
    }
    const content = [
      element("span", {class: "visually-hidden"}, spoken),
      glyphs.of(`${source} ${before}`, () => glyph(source, before)).cloneNode(true),
      value(`ss-${method}-${source}`, ss)
    ];
    return element("td", {}, option("cell", isOwn && source === own.source, choose, ...content));
  }
  const headings = MOMENT_METHODS.map((method) => {
    const [type, order] = METHOD_NAMES[method].split(", ");
    return element("th", {scope: "col"}, type, element("small", {}, order));
  });
  const rows = SOURCES.map((source) => {
    const heading = element("th", {scope: "row", style: `color:${inkOf(source)}`}, sourceName(source));
    return element(
      "tr",
      {},
      heading,
      MOMENT_METHODS.map((method) => entry(source, method))
    );
  });
  const table = element(
    "table",
    {class: "table-5", "aria-label": "Table 5"},
    element("tr", {}, element("td"), headings),
    rows
  );
  const caption =
    "The paper’s Table 5, with your sums of squares. In each entry, the solid term enters a model that holds the pale ones. The last column is not in the paper.";
  return element("figure", {}, element("div", {class: "scroll"}, table), element("figcaption", {}, caption));
}

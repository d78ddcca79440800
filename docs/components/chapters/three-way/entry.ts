import {MOMENT_METHODS, THREE_WAY, type Contrast, type MomentMethod} from "../../../engine/anova/tables.js";
import type {BySource} from "../../../engine/notebook/chapters/anova-columns.js";
import {SOURCES, type Source} from "../../../engine/study/terms.js";
import {Setting} from "../../runtime/setting.js";
import {METHOD_NAMES, sourceName} from "../../ui/names.js";
import {menu} from "../../ui/pickers.js";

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

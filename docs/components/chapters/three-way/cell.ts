import {html} from "npm:htl";
import type {Model} from "../../../engine/anova/model.js";
import {MOMENT_METHODS, THREE_WAY, type Contrast, type MomentMethod} from "../../../engine/anova/tables.js";
import {SOURCES, type Source} from "../../../engine/study/terms.js";
import {Setting} from "../../runtime/setting.js";
import {METHOD_NAMES, sourceName} from "../../ui/names.js";
import {menu} from "../../ui/pickers.js";

// The chosen cell of Table 5. It starts on the example of the paper's Supplement A.
export const sourceSetting = new Setting<Source>("reader:case");
export const methodSetting = new Setting<MomentMethod>("I-reader");

export function contrastOf(source: Source, method: MomentMethod): Contrast {
  return THREE_WAY[method].find((row) => row.source === source)!;
}

/** The smaller model and the larger; the error has only one. */
export function modelsIn(contrast: Contrast): Model[] {
  return contrast.with ? [contrast.without, contrast.with] : [contrast.without];
}

export function methodMenu(): HTMLElement {
  const methods = MOMENT_METHODS.map((method) => [method, METHOD_NAMES[method]] as const);
  return menu(methodSetting, "Method", methods);
}

/** Chooses the cell from further down the page. */
export function cellMenus(): Node {
  const sources = SOURCES.map((source) => [source, sourceName(source)] as const);
  return html.fragment`${menu(sourceSetting, "Source", sources)}${methodMenu()}`;
}

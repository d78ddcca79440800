import {THREE_WAY, MOMENT_METHODS, type Contrast, type MomentMethod} from "../../../engine/anova/tables.js";
import {letterOf, SOURCES, type Source} from "../../../engine/study/terms.js";
import {Setting} from "../../runtime/setting.js";
import {METHOD_NAMES, sourceName} from "../../ui/names.js";
import {menu} from "../../ui/pickers.js";

// The chosen entry of Table 5. Its smaller model is at first the example of the paper's Supplement A.
export const sourceSetting = new Setting<Source>("reader:modality");
export const methodSetting = new Setting<MomentMethod>("I-reader");

export function contrastOf(source: Source, method: MomentMethod): Contrast {
  return THREE_WAY[method].find((row) => row.source === source)!;
}

export function methodMenu(): HTMLElement {
  const methods = MOMENT_METHODS.map((method) => [method, METHOD_NAMES[method]] as const);
  return menu(methodSetting, "Method", methods);
}

export function sourceMenu(): HTMLElement {
  const sources = SOURCES.map((source) => [source, sourceName(source)] as const);
  return menu(sourceSetting, "Entering", sources);
}

/** The cells know a source by its letters, as Table 5 does. */
export function sourceOfLetters(letters: string): Source {
  return SOURCES.find((source) => letterOf(source) === letters)!;
}

/** Numbers that a cell keeps by letters, by their sources instead. */
export function bySources(numbers: Readonly<Record<string, unknown>>): Partial<Record<Source, number>> {
  return Object.fromEntries(
    SOURCES.flatMap((source) => (letterOf(source) in numbers ? [[source, numbers[letterOf(source)]]] : []))
  );
}

/** One of the equations, as the cells hold it: its sum of squares, and a weight for each variance by its letters. */
export type EquationRow = {readonly term: string; readonly ss: number} & Readonly<Record<string, unknown>>;

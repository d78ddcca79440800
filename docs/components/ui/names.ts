import type {MomentMethod} from "../../engine/anova/tables.js";
import type {TwoWayMethod} from "../../engine/notebook/chapters/shared/two-way.js";
import {PANELS, type Place} from "../../engine/notebook/small-study/small-study.js";
import type {Source} from "../../engine/study/terms.js";

export const METHOD_NAMES: Readonly<Record<MomentMethod, string>> = {
  "I-reader": "Type I, reader first",
  "I-case": "Type I, case first",
  II: "Type II",
  III: "Type III",
  "I-modality": "Type I, modality first"
};

/** In a two-way table Type III is Type II. */
export const TWO_WAY_NAMES: Readonly<Record<TwoWayMethod, string>> = {
  "I-reader": METHOD_NAMES["I-reader"],
  "I-case": METHOD_NAMES["I-case"],
  II: "Types II and III"
};

/** The CSS colour of a source, dark enough for text. */
export function inkOf(source: Source): string {
  return `var(--${source.replace(":", "-")})`;
}

export function placeName({panel, reader, kase}: Place): string {
  return `reader ${reader + 1}, case ${kase + 1}, ${PANELS[panel]}`;
}

import {THREE_WAY} from "../../../anova/tables.js";
import {contains, letterOf, TERMS, type Term} from "../../../study/terms.js";

/** Every order of the six terms in which an interaction follows both of its main effects. */
export function hierarchicalOrders(entered: readonly Term[] = []): Term[][] {
  const waiting = TERMS.filter((term) => !entered.includes(term));
  if (waiting.length === 0) return [[...entered]];
  return waiting
    .filter((term) => !waiting.some((other) => contains(term, other)))
    .flatMap((term) => hierarchicalOrders([...entered, term]));
}

/** Orders are grouped by what enters before the modality, and so takes up part of a shift. The case is harmless there. */
export const FAMILIES = ["M before R", "R before M", "RC before M"] as const;
export type Family = (typeof FAMILIES)[number];

export function familyOf(order: readonly Term[]): Family {
  const ahead = order.slice(0, order.indexOf("modality"));
  return FAMILIES[Number(ahead.includes("reader")) + Number(ahead.includes("reader:case"))];
}

export function isCaseFirst(order: readonly Term[]): boolean {
  return order.indexOf("case") < order.indexOf("reader");
}

/** "R, C, M, RC, RM, CM". */
export function orderName(order: readonly Term[]): string {
  return order.map(letterOf).join(", ");
}

/** The order of a Type I method. */
export function orderOf(method: "I-reader" | "I-case" | "I-modality"): Term[] {
  return THREE_WAY[method].slice(0, -1).map(({source}) => source as Term);
}

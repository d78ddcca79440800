import {SOURCES, type Term} from "../names.js";

const TERMS = SOURCES.filter((source): source is Term => source !== "error");

/** Every order of the six terms in which an interaction follows both of its main effects. */
export function hierarchicalOrders(entered: readonly Term[] = []): Term[][] {
  if (entered.length === TERMS.length) return [[...entered]];
  const mayEnter = (term: Term): boolean =>
    !entered.includes(term) && term.split(":").every((part) => part === term || entered.includes(part as Term));
  return TERMS.filter(mayEnter).flatMap((term) => hierarchicalOrders([...entered, term]));
}

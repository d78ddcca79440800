import {letterOf, TERMS, type Term} from "../study/terms.js";

/** A regression on an intercept and some terms. Equal models are the same object. */
export interface Model {
  readonly terms: readonly Term[];
  /** As the paper writes it inside RSS( ): "1", "R,C", "full". */
  readonly name: string;
  /** From 0 to 63. */
  readonly id: number;
}

const MODELS: readonly Model[] = Array.from({length: 1 << TERMS.length}, (_, id) => {
  const terms = TERMS.filter((_, t) => id & (1 << t));
  const name = terms.length === TERMS.length ? "full" : terms.map(letterOf).join(",") || "1";
  return {terms, name, id};
});

export function modelOf(terms: readonly Term[]): Model {
  return MODELS[terms.reduce((id, term) => id | (1 << TERMS.indexOf(term)), 0)];
}

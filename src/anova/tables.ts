import {contains, factorsOf, TERMS, type Source, type Term} from "../study/terms.js";
import {modelOf, type Model} from "./model.js";

/** The paper's four types of sums of squares, and Type I with the fixed effect entered first. */
export const MOMENT_METHODS = ["I-reader", "I-case", "II", "III", "I-modality"] as const;
export type MomentMethod = (typeof MOMENT_METHODS)[number];

/** A sum of squares: RSS(without) − RSS(with). The error's is RSS(without) alone. */
export interface Contrast {
  readonly source: Source;
  readonly without: Model;
  readonly with: Model | null;
}

/** An ANOVA table. No row's expectation involves the component of an earlier row. */
export type AnovaTable = readonly Contrast[];

/** Credits each term with what it adds to the terms that `before` gives it. */
function tableOf(terms: readonly Term[], before: (term: Term, i: number) => readonly Term[]): AnovaTable {
  const rows = terms.map((term, i) => {
    const others = before(term, i);
    return {source: term, without: modelOf(others), with: modelOf([...others, term])};
  });
  return [...rows, {source: "error", without: modelOf(terms), with: null}];
}

/** Type I: a term comes after the terms before it. */
export function sequential(order: readonly Term[]): AnovaTable {
  return tableOf(order, (_, i) => order.slice(0, i));
}

/** Type II: a term comes after all the others that do not contain it. */
export function hierarchical(terms: readonly Term[]): AnovaTable {
  return tableOf(terms, (term) => terms.filter((other) => other !== term && !contains(other, term)));
}

/** Type III: a term comes after all the others. */
export function marginal(terms: readonly Term[]): AnovaTable {
  return tableOf(terms, (term) => terms.filter((other) => other !== term));
}

/** The paper's Table 1. */
export const TWO_WAY: Readonly<Record<MomentMethod, AnovaTable>> = {
  "I-reader": sequential(["reader", "case"]),
  "I-case": sequential(["case", "reader"]),
  II: hierarchical(["reader", "case"]),
  III: marginal(["reader", "case"]),
  "I-modality": sequential(["reader", "case"])
};

const INTERACTIONS = TERMS.filter((term) => factorsOf(term).length > 1);

/** The paper's Table 5, and Type I with the fixed effect first (Henderson's rule). */
export const THREE_WAY: Readonly<Record<MomentMethod, AnovaTable>> = {
  "I-reader": sequential(["reader", "case", "modality", ...INTERACTIONS]),
  "I-case": sequential(["case", "reader", "modality", ...INTERACTIONS]),
  II: hierarchical(TERMS),
  III: marginal(TERMS),
  "I-modality": sequential(["modality", "reader", "case", ...INTERACTIONS])
};

const CELLS_LAST = ["reader:modality", "case:modality", "reader:case"] as const;
const unpairedByReader = sequential(["modality", "reader", "case", ...CELLS_LAST]);

/**
 * For studies with no paired reading, where reader:case fits every score and so must come last. Modality comes
 * first in Type I, since readers who keep to one modality would absorb all of a shift. Type III has no such form.
 */
export const UNPAIRED: Readonly<Record<Exclude<MomentMethod, "III">, AnovaTable>> = {
  "I-reader": unpairedByReader,
  "I-case": sequential(["modality", "case", "reader", ...CELLS_LAST]),
  II: [...hierarchical(TERMS.filter((term) => term !== "reader:case")).slice(0, -1), ...unpairedByReader.slice(-2)],
  "I-modality": unpairedByReader
};

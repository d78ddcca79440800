import {Matrix} from "ml-matrix";
import {forEachReading, type Design} from "../study/design.js";
import {caseCounts, readerCounts} from "../study/margins.js";
import {factorsOf, type Term} from "../study/terms.js";
import type {Model} from "./model.js";
import {referenceLevelsOf, type ReferenceLevels} from "./reference-levels.js";

/**
 * How a factor becomes columns. `indicator` has one for each level (Equation 7). `treatment` has none for the
 * reference level. `sum` has none either, and gives the reference level −1 in all the others.
 */
export type Coding = "indicator" | "treatment" | "sum";

export interface CodingOptions {
  coding?: Coding;
  reference?: Partial<ReferenceLevels>;
}

type PaperFactor = keyof ReferenceLevels;

const factorsIn = (term: Term | null) => (term ? factorsOf(term) : []) as PaperFactor[];

export interface DesignColumn {
  /** Null for the intercept. */
  readonly term: Term | null;
  /** The level of each factor in the term. */
  readonly levels: Partial<Record<PaperFactor, number>>;
}

export interface DesignMatrix {
  readonly Z: Matrix;
  readonly columns: readonly DesignColumn[];
}

/** The columns of one term. Readers and cases with no reading have none; an empty cell has a column of zeros. */
export function termMatrix(design: Design, term: Term, options: CodingOptions = {}): DesignMatrix {
  return matrixOf(design, [term], options);
}

/** A model's design matrix Z, with a row for each reading. */
export function designMatrix(design: Design, model: Model, options: CodingOptions = {}): DesignMatrix {
  return matrixOf(design, [null, ...model.terms], options);
}

function matrixOf(design: Design, terms: readonly (Term | null)[], options: CodingOptions): DesignMatrix {
  const {coding = "indicator"} = options;
  const reference = referenceLevelsOf(design, options.reference);
  const present = (counts: Int32Array): number[] => [...counts.keys()].filter((i) => counts[i] > 0);
  const levelsOf = {reader: present(readerCounts(design)), case: present(caseCounts(design)), modality: [0, 1]};

  const columns = terms.flatMap((term) =>
    factorsIn(term).reduce<DesignColumn[]>(
      (partial, factor) =>
        partial.flatMap(({levels}) =>
          levelsOf[factor]
            .filter((level) => coding === "indicator" || level !== reference[factor])
            .map((level) => ({term, levels: {...levels, [factor]: level}}))
        ),
      [{term, levels: {}}]
    )
  );

  const Z = Matrix.zeros(design.reader.length, columns.length);
  columns.forEach(({term, levels}, c) => {
    const factors = factorsIn(term);
    forEachReading(design, (reader, kase, modality, n) => {
      const at = {reader, case: kase, modality};
      const code = (f: PaperFactor): number =>
        at[f] === levels[f] ? 1 : coding === "sum" && at[f] === reference[f] ? -1 : 0;
      const value = factors.reduce((product, factor) => product * code(factor), 1);
      if (value !== 0) Z.set(n, c, value);
    });
  });
  return {Z, columns};
}

import {betweenGroupsTrace} from "../../../anova/fast/two-way.js";
import {groupsOf, laplacianOf} from "../../../math/laplacian.js";
import {isPaired, type DesignSettings} from "../../../simulation/designs.js";
import type {Design} from "../../../study/design.js";
import {caseCounts, countPresent, readerCounts} from "../../../study/margins.js";
import {pairingOf} from "../../../study/pairing.js";

/** All that Tables 3 and 4 need to know of a design. Readers and cases with no reading are not counted. */
export interface Counts {
  readonly N: number;
  readonly J: number;
  readonly K: number;
  /** The connected groups of readers and cases. The paper takes it to be 1. */
  readonly G: number;
  readonly N1R: number;
  readonly N1C: number;
}

/** The counts of a one-modality design, such as that of the paired differences. */
export function countsOf(design: Design): Counts {
  const N = design.reader.length;
  const [byReader, byCase] = [readerCounts(design), caseCounts(design)];
  const {start, reader, readers} = design;
  const groupOfReader = groupsOf(laplacianOf({start, column: reader, columns: readers}), readers);
  const G = new Set(Array.from(reader, (j) => groupOfReader[j])).size;
  return {
    N,
    J: countPresent(byReader),
    K: countPresent(byCase),
    G,
    N1R: betweenGroupsTrace(byReader, N),
    N1C: betweenGroupsTrace(byCase, N)
  };
}

/** The degrees of freedom of RSS(R,C). */
export function errorDf({N, J, K, G}: Counts): number {
  return N - J - K + G;
}

/** The error df of the three-way model, counted in two ways. */
export interface ErrorDf {
  readings: number;
  /** errorDf = pairs − pairedReaders − pairedCases + groups, all counted over the pairs. */
  errorDf: number;
  pairs: number;
  pairedReaders: number;
  pairedCases: number;
  groups: number;
  /** errorDf = equation18 + unread + (J − pairedReaders) + (K − pairedCases) + (groups − 1). */
  equation18: number;
  /** How many times a reader read a case in neither modality. */
  unread: number;
}

export function errorDfOf(design: Design): ErrorDf {
  const {readers, cases} = design;
  const readings = design.reader.length;
  const paired = countsOf(pairingOf(design).design);
  return {
    readings,
    errorDf: errorDf(paired),
    pairs: paired.N,
    pairedReaders: paired.J,
    pairedCases: paired.K,
    groups: paired.G,
    equation18: equation18(readers, cases, readings),
    unread: readers * cases - (readings - paired.N)
  };
}

/** How many pairs a design has, on average. */
export function expectedPairs({design, readers, cases, missing}: DesignSettings): number {
  return readers * cases * (design === "crossed" ? 1 : (1 - missing) ** (isPaired(design) ? 1 : 2));
}

/** The left side of Equation 18 for two modalities: N less the rank that a fully crossed study's model has. */
export function equation18(readers: number, cases: number, readings: number): number {
  return readings - readers * cases - readers - cases + 1;
}

/** Equation 19: the missing share at which Equation 18 reaches zero. */
export function equation19(readers: number, cases: number): number {
  return ((readers - 1) * (cases - 1)) / (2 * readers * cases);
}

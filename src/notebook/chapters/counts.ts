import {betweenGroupsTrace} from "../../anova/fast/two-way.js";
import {groupsOf, laplacianOf} from "../../math/laplacian.js";
import type {Design} from "../../study/design.js";
import {caseCounts, countPresent, readerCounts} from "../../study/margins.js";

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

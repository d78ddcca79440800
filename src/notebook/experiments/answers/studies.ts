import type {Random} from "../../../simulation/random.js";
import type {Row} from "../../../study/rows.js";
import {factorsOf, type ByComponent, type MixedComponent} from "../../../study/terms.js";

/** A synthetic study with any of the things that the paper's model lacks. */
export interface RealisticStudy {
  readers: number;
  cases: number;
  /** 0 for none. Cases are dealt to them in turn. */
  clusters: number;
  replicates: number;
  /** Each reading is left out with this chance. */
  missing: number;
  /** The second modality is a reference: one score of each case, with no reader's effects. */
  hasReference?: boolean;
  components: ByComponent;
}

/** Normal effects for every term, with the modalities A and B, or A and "reference". The true mean difference is 0. */
export function realisticRows(study: RealisticStudy, random: Random): Row[] {
  const {readers, cases, clusters, replicates, missing, hasReference, components} = study;
  const sizes = {reader: readers, cluster: clusters, case: cases, modality: 2};
  const terms = (Object.keys(components) as MixedComponent[])
    .filter((term) => term !== "error")
    .map((term) => {
      const factors = factorsOf(term);
      const size = factors.reduce((product, factor) => product * sizes[factor], 1);
      return {
        factors,
        effects: Float64Array.from({length: size}, () => Math.sqrt(components[term]!) * random.normal())
      };
    })
    .filter(({effects}) => effects.length > 0);

  const rows: Row[] = [];
  for (let k = 0; k < cases; k++) {
    for (let n = 0; n < 2 * readers * replicates; n++) {
      const at = {
        reader: n % readers,
        cluster: clusters ? k % clusters : 0,
        case: k,
        modality: Math.floor(n / readers) % 2
      };
      const isReference = hasReference && at.modality === 1;
      if (isReference ? n !== readers : random.uniform() < missing) continue;
      let score = 50 + (isReference ? 0 : Math.sqrt(components.error!) * random.normal());
      for (const {factors, effects} of terms) {
        if (isReference && factors.includes("reader")) continue;
        score += effects[factors.reduce((index, factor) => index * sizes[factor] + at[factor], 0)];
      }
      rows.push({
        readerID: at.reader + 1,
        caseID: k + 1,
        modalityID: isReference ? "reference" : "AB"[at.modality],
        replicateID: Math.floor(n / readers / 2) + 1,
        clusterID: clusters ? at.cluster + 1 : undefined,
        score
      });
    }
  }
  return rows;
}

/** The synthetic studies whose intervals are scored. */
import {once} from "../../../math/once.js";
import {generateDesign, type DesignName} from "../../../simulation/designs.js";
import type {Random} from "../../../simulation/random.js";
import {drawScores, normalModel, PAPER_MODEL, type NormalModel} from "../../../simulation/score-models.js";
import {labelledRows} from "../../../simulation/study.js";
import type {Row} from "../../../study/rows.js";
import {studyOf} from "../../../study/study.js";
import {joined} from "../../../study/subsets.js";
import {factorsOf, type ByComponent, type MixedComponent} from "../../../study/terms.js";
import {httLikeStudy} from "../../htt-like.js";

/** The paper's default variances as normal effects, and a reader variance, with half as much for reader:modality. */
export function normalReaders(reader: number): NormalModel {
  const rest = {case: 0.4, "reader:case": 0.2, "case:modality": 0.4, error: 0.2};
  return normalModel({...rest, reader, "reader:modality": reader / 2});
}

/** Under the last three, the paper's Equation 11, each reader has a variance of their own. They differ more as α falls. */
export const SCORE_KINDS = {
  "Normal, reader variance 0.04": normalReaders(0.04),
  "Normal, reader variance 0.8": normalReaders(0.8),
  "Unequal readers, α = 11": {...PAPER_MODEL, alpha: 11, modalityAlpha: 11},
  "Unequal readers, α = 6": PAPER_MODEL,
  "Unequal readers, α = 4": {...PAPER_MODEL, alpha: 4, modalityAlpha: 4}
};

/** A study in one of the paper's designs, drawn anew in each trial, or in the design of the HTT-like study. */
export type PaperStudy = {scores: keyof typeof SCORE_KINDS; readers: number} & (
  {design: DesignName; cases: number; missing: number} | {design: "htt-like"}
);

const httLikeDesign = once(() => {
  const [first, second] = studyOf(httLikeStudy()).modalities;
  return joined(first.first, second.first).design;
});

export function paperRows(study: PaperStudy, random: Random): Row[] {
  const design = study.design === "htt-like" ? httLikeDesign() : generateDesign(study, random);
  return labelledRows({design, scores: drawScores(SCORE_KINDS[study.scores], design, random)});
}

/** The variances of the slide study in the chapter on clusters, with the two terms that it lacks. */
export const CLUSTERED: ByComponent = {
  reader: 1,
  cluster: 20,
  case: 10,
  "reader:cluster": 3,
  "reader:case": 2,
  "reader:modality": 0.1,
  "cluster:modality": 2,
  "case:modality": 0.5,
  "reader:cluster:modality": 0.3,
  "reader:case:modality": 0.4,
  error: 2
};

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
  /**
   * Readers who scatter unequally. As in the paper's Equation 11, each one's variance is inverse gamma with shape `alpha`.
   * It scales their errors and their effects on cases, and with `onClusters` their effects on clusters too.
   */
  unequal?: {alpha: number; onClusters: boolean};
  components: ByComponent;
}

/** Normal effects for every term, with the modalities A and B, or A and "reference". The true mean difference is 0. */
export function realisticRows(study: RealisticStudy, random: Random): Row[] {
  const {readers, cases, clusters, replicates, missing, hasReference, unequal, components} = study;
  const sizes = {reader: readers, cluster: clusters, case: cases, modality: 2};
  const terms = (Object.keys(components) as MixedComponent[])
    .filter((term) => term !== "error")
    .map((term) => {
      const factors = factorsOf(term);
      const size = factors.reduce((product, factor) => product * sizes[factor], 1);
      return {
        factors,
        isScaled:
          factors.includes("reader") &&
          (factors.includes("case") || (unequal?.onClusters && factors.includes("cluster"))),
        effects: Float64Array.from({length: size}, () => Math.sqrt(components[term]!) * random.normal())
      };
    })
    .filter(({effects}) => effects.length > 0);
  const scales = Array.from({length: readers}, () =>
    unequal ? Math.sqrt((unequal.alpha - 1) / random.gamma(unequal.alpha)) : 1
  );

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
      let score = 50 + (isReference ? 0 : scales[at.reader] * Math.sqrt(components.error!) * random.normal());
      for (const {factors, isScaled, effects} of terms) {
        if (isReference && factors.includes("reader")) continue;
        const effect = effects[factors.reduce((index, factor) => index * sizes[factor] + at[factor], 0)];
        score += isScaled ? scales[at.reader] * effect : effect;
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

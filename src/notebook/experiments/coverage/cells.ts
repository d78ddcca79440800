/** The settings of the coverage study. */
import {once} from "../../../math/once.js";
import {DESIGNS, generateDesign, type DesignName} from "../../../simulation/designs.js";
import {Random} from "../../../simulation/random.js";
import {drawScores, normalModel, PAPER_MODEL, type ScoreModel} from "../../../simulation/score-models.js";
import type {Readings} from "../../../study/design.js";
import {joined} from "../../../study/subsets.js";
import {studyOf} from "../../../study/study.js";
import {httLikeStudy} from "../../htt-like.js";

export const CELL_READERS = [3, 5, 10, 25] as const;
export const CELL_CASES = 50;
export const CELL_MISSING = 0.4;

export const READER_VARIANCES = ["small", "large"] as const;
export type ReaderVariance = (typeof READER_VARIANCES)[number];

const SHARED = {case: 0.4, "reader:case": 0.2, "case:modality": 0.4, error: 0.2};

/** The paper's default variances, with more or less variation between readers. */
export const CELL_MODELS: Record<ScoreModel["kind"], Record<ReaderVariance, ScoreModel>> = {
  normal: {
    small: normalModel({...SHARED, reader: 0.04, "reader:modality": 0.02}),
    large: normalModel({...SHARED, reader: 0.8, "reader:modality": 0.4})
  },
  "normal-inverse-gamma": {
    small: {...PAPER_MODEL, alpha: 11, modalityAlpha: 11},
    large: {...PAPER_MODEL, alpha: 4, modalityAlpha: 4}
  }
};

export interface CoverageCell {
  scores: ScoreModel["kind"];
  readerVariance: ReaderVariance;
  design: DesignName | "htt-like";
  readers: number;
  trials: number;
  seed: number;
}

const httLikeDesign = once(() => {
  const [first, second] = studyOf(httLikeStudy()).modalities;
  return joined(first.first, second.first).design;
});

/** Each design by each number of readers, and the HTT-like design, for both reader variances and both models. */
export function coverageCells(trials: number): CoverageCell[] {
  const layouts = [
    ...DESIGNS.flatMap((design) => CELL_READERS.map((readers) => ({design, readers}))),
    {design: "htt-like" as const, readers: httLikeDesign().readers}
  ];
  return (["normal", "normal-inverse-gamma"] as const)
    .flatMap((scores) =>
      READER_VARIANCES.flatMap((readerVariance) => layouts.map((layout) => ({scores, readerVariance, ...layout})))
    )
    .map((cell, c) => ({...cell, trials, seed: c + 1}));
}

export function modelOfCell({scores, readerVariance}: CoverageCell): ScoreModel {
  return CELL_MODELS[scores][readerVariance];
}

/** A trial's study. Its design is drawn anew, but for the HTT-like one. */
export function drawCell(cell: CoverageCell, trial: number): Readings & {random: Random} {
  const random = new Random(cell.seed, trial);
  const design =
    cell.design === "htt-like"
      ? httLikeDesign()
      : generateDesign({design: cell.design, readers: cell.readers, cases: CELL_CASES, missing: CELL_MISSING}, random);
  return {design, scores: drawScores(modelOfCell(cell), design, random), random};
}

/** A cell's rough cost, for sharing out the work. */
export function cellCost({design, readers}: CoverageCell): number {
  return design === "htt-like" ? 100 : 8 + readers + readers ** 2 / 20;
}

/** The calculations of the chapter on agreement: limits for one reader, and for an average of readers. */
import {caseMeans, consensusOf} from "../../agreement/consensus.js";
import type {Consensus} from "../../agreement/report.js";
import {keeping, readingsIn, type SmallStudy} from "../small-study/small-study.js";
import {LEVEL} from "./shared/comparisons.js";
import {gridsInR, rScript} from "./shared/r-script.js";

export interface Averaged {
  /** A point of Bland and Altman's plot for each case that these readers read in both modalities. */
  readonly points: readonly {mean: number; difference: number}[];
  readonly result: Consensus;
}

/** Bland and Altman's analysis of some readers' average scores. For one reader it is the classical analysis. */
export function averageOf(study: SmallStudy, readers: readonly number[]): Averaged {
  const theirs = keeping(study, ({reader}) => readers.includes(reader));
  const readings = readingsIn(theirs, [0, 1]);
  const {first, second} = caseMeans(readings);
  return {
    points: first.map((a, k) => ({mean: (a + second[k]) / 2, difference: a - second[k]})),
    result: consensusOf(readings, ["A", "B"], LEVEL)
  };
}

/** Bland and Altman's limits for one reader, who must have two differences. */
export function rOfOneReader(study: SmallStudy, reader: number): string {
  const {meanDifference, variance, limits} = averageOf(study, [reader]).result;
  return rScript(gridsInR(readingsIn(study, [0, 1])), {
    code: `d <- na.omit(A[${reader + 1}, ] - B[${reader + 1}, ])  # reader R${reader + 1}
limits <- mean(d) + c(-1, 1) * qnorm(0.975) * sd(d)`,
    results: {"mean(d)": meanDifference!, "var(d)": variance!, limits: limits!}
  });
}

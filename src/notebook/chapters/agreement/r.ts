import {readingsIn, type SmallStudy} from "../../small-study/small-study.js";
import {gridsInR, rScript} from "../r-script.js";
import {averageOf} from "./averaging.js";

/** Bland and Altman's limits for one reader, who must have two differences. */
export function rOfOneReader(study: SmallStudy, reader: number): string {
  const {meanDifference, variance, limits} = averageOf(study, [reader]).result;
  return rScript(gridsInR(readingsIn(study, [0, 1])), {
    code: `d <- na.omit(A[${reader + 1}, ] - B[${reader + 1}, ])  # reader R${reader + 1}
limits <- mean(d) + c(-1, 1) * qnorm(0.975) * sd(d)`,
    results: {"mean(d)": meanDifference!, "var(d)": variance!, limits: limits!}
  });
}

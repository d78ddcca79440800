import {gridsInR, rScript} from "../r-script.js";
import type {WorkedBias} from "./worked.js";

export function rOfSlopes({readings, slopes}: WorkedBias): string {
  return rScript(gridsInR(readings), {
    code: `slopeOn <- function(x) coef(lm(c(A - B) ~ c(x)))[[2]]
slopes <- c(mean = slopeOn((A + B) / 2), A = slopeOn(A), B = slopeOn(B))`,
    results: {slopes: Object.values(slopes)}
  });
}

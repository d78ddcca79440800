import type {SmallStudy} from "../../small-study/small-study.js";
import {table3InR} from "../expectations/r.js";
import {DIFFERENCES_IN_R, gridsInR, remlInR, rScript} from "../r-script.js";
import {pairedIn, TWO_WAY_SOURCES, twoWayColumns, type TwoWayMethod} from "../two-way.js";
import {coefficientsOf} from "./table-4.js";

/** The paper's Table 4, the components and the WRBM limits, for a study in which the method gives limits. */
export function rOfTable4(study: SmallStudy, method: TwoWayMethod): string {
  const paired = pairedIn(study);
  const {components} = twoWayColumns(paired, method);
  const {variance, limits} = paired.estimate(method);
  const solving = {
    code: `drops <- rbind(reader = c(${method === "I-reader" ? "1, -1, 0, 0" : "0, 0, 1, -1"}),
               case = c(${method === "I-case" ? "1, 0, -1, 0" : "0, 1, 0, -1"}),
               error = c(0, 0, 0, 1))
table4 <- solve(drops %*% table3) %*% drops
components <- drop(table4 %*% rss)
V <- sum(components)
limits <- mean(d$value) + c(-1, 1) * qnorm(0.975) * sqrt(V)`,
    results: {
      table4: TWO_WAY_SOURCES.map((source) => coefficientsOf(paired.counts, method, source)!),
      components: TWO_WAY_SOURCES.map((source) => components[source]!),
      V: variance!,
      limits: limits!
    }
  };
  return rScript(gridsInR(paired.readings), DIFFERENCES_IN_R, {code: table3InR(paired).code}, solving, remlInR(paired));
}

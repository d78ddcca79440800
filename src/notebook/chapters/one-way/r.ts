import {rollup} from "d3";
import type {SmallStudy} from "../../small-study/small-study.js";
import {DIFFERENCES_IN_R, gridsInR, lmerInR, rScript} from "../r-script.js";
import {pairedIn} from "../two-way.js";
import {oneWayOf} from "./one-way.js";

/** The one-way table, its components and its limits. */
export function rOfOneWay(study: SmallStudy): string {
  const paired = pairedIn(study);
  const {df, ss, ms, components, limits} = oneWayOf(paired);
  const counts = rollup(
    paired.rows,
    (rows) => rows.length,
    ({reader}) => reader
  );
  // Only then is REML known to give the table's own estimates.
  const isRemlSame = new Set(counts.values()).size === 1 && components.reader! > 0 && components.error! > 0;
  return rScript(
    gridsInR(paired.readings),
    DIFFERENCES_IN_R,
    {
      code: "oneWay <- anova(lm(value ~ reader, d))  # columns 1 to 3: df, SS, MS",
      results: {"oneWay[1:3]": (["reader", "error"] as const).map((row) => [df[row]!, ss[row]!, ms[row]!])}
    },
    {
      code: `ms <- oneWay$"Mean Sq"
n <- table(d$reader)
n0 <- (sum(n) - sum(n^2) / sum(n)) / (length(n) - 1)
components <- c(reader = (ms[1] - ms[2]) / n0, error = ms[2])
limits <- mean(d$value) + c(-1, 1) * qnorm(0.975) * sqrt(sum(components))`,
      results: {components: [components.reader!, components.error!], limits: limits!}
    },
    isRemlSame ? lmerInR("value ~ 1", "d", ["reader", "error"], components) : null
  );
}

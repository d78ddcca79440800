import type {SmallStudy} from "../../small-study/small-study.js";
import {DIFFERENCES_IN_R, gridsInR, rScript, type RPart} from "../r-script.js";
import {pairedIn, TWO_WAY_SOURCES, type Paired} from "../two-way.js";
import {table3} from "./table-3.js";

/** The four RSS, and the weights of the reader, case and error variances in their expectations. */
export function table3InR({fourRss, counts}: Paired): RPart {
  return {
    code: `models <- c(value ~ 1, value ~ reader, value ~ case, value ~ reader + case)
fits <- lapply(models, lm, data = d)
rss <- sapply(fits, deviance)  # the deviance of an lm is its RSS
N <- nrow(d); J <- nlevels(d$reader); K <- nlevels(d$case)
N1R <- N - sum(table(d$reader)^2) / N
N1C <- N - sum(table(d$case)^2) / N
# A row for each model, and a column for each variance.
table3 <- cbind(reader = c(N1R, 0, N - K, 0), case = c(N1C, N - J, 0, 0),
                error = sapply(fits, df.residual))`,
    results: {rss: fourRss, table3: table3(counts).map((row) => TWO_WAY_SOURCES.map((source) => row[source]))}
  };
}

/** The paper's Table 3, for a study that has error df. */
export function rOfTable3(study: SmallStudy): string {
  const paired = pairedIn(study);
  return rScript(gridsInR(paired.readings), DIFFERENCES_IN_R, table3InR(paired));
}

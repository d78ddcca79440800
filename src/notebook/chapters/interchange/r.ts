import {gridsInR, rScript, SCORES_IN_R, type RPart} from "../r-script.js";
import type {WorkedRatio} from "./worked.js";

/** A function for the ratio of any rows of `study` that have no replicates. */
export const RATIO_IN_R: RPart = {
  code: `ratioOf <- function(rows, baseline) {
  sums <- sapply(split(rows, rows$case, drop = TRUE), function(one) {
    squares <- outer(one$score, one$score, "-")^2
    squares[outer(one$reader, one$reader, "==")] <- NA
    old <- one$modality == baseline
    (sum(old) - 1) * c(across = mean(squares[!old, old], na.rm = TRUE),
                       within = mean(squares[old, old], na.rm = TRUE))
  })
  totals <- rowSums(sums[, !is.na(colSums(sums))]) # cases with both kinds
  sqrt(totals[["across"]] / totals[["within"]])
}`
};

export function rOfRatio({compared, engine}: WorkedRatio): string {
  return rScript(
    gridsInR(compared.readings),
    SCORES_IN_R,
    RATIO_IN_R,
    {code: `ratio <- ratioOf(study, "B")`, results: {ratio: engine.ratio}},
    {
      code: `logsWithout <- function(unit) sapply(unique(unit),
  function(one) log(ratioOf(study[unit != one, ], "B")))
jackknife <- function(logs) var(logs) * (length(logs) - 1)^2 / length(logs)
byCase <- logsWithout(study$case)
byReader <- logsWithout(study$reader)
byBoth <- logsWithout(paste(study$reader, study$case))
ofReaders <- max(0, jackknife(byReader) - jackknife(byBoth))

distances <- function(logs, variance, df) {
  gaps <- mean(logs) - logs
  skew <- sum(gaps^3) / sum(gaps^2)^1.5
  raise <- pmax(0, c(-1, 1) * skew * (2 * qnorm(0.975)^2 + 1) / 6)
  (qt(0.975, df) + raise) * sqrt(variance)
}
biasOf <- function(logs) (length(logs) - 1) * (mean(logs) - log(ratio))
bias <- biasOf(byCase) + biasOf(byReader) - biasOf(byBoth)
interval <- ratio * exp(-bias / 2 + c(-1, 1) * sqrt(
  distances(byCase, jackknife(byCase), ncol(A) - 1)^2 +
  distances(byReader, ofReaders, 2 + (nrow(A) - 3) / 7)^2))`,
      results: {interval: engine.interval}
    }
  );
}

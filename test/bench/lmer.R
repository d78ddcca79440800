# Prints the seconds that one lme4::lmer fit of the three-way model takes: the median of some, after a warm-up.
arguments <- commandArgs(trailingOnly = TRUE)
suppressPackageStartupMessages(library(lme4))
study <- read.csv(arguments[1], colClasses = c("factor", "factor", "factor", "numeric"))
model <- score ~ modalityID + (1 | readerID) + (1 | caseID) + (1 | readerID:caseID) +
  (1 | readerID:modalityID) + (1 | caseID:modalityID)
seconds <- function() {
  began <- Sys.time()
  suppressWarnings(suppressMessages(lmer(model, study)))
  as.numeric(Sys.time() - began, units = "secs")
}
invisible(seconds())
cat(median(replicate(5, seconds())))

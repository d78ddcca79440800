# Prints the seconds that one lme4::lmer fit takes: the median of some, after a warm-up. The model is the paper's, with
# the four cluster terms if the study has clusters.
arguments <- commandArgs(trailingOnly = TRUE)
suppressPackageStartupMessages(library(lme4))
study <- read.csv(arguments[1], colClasses = "factor")
study$score <- as.numeric(as.character(study$score))
terms <- c("readerID", "caseID", "readerID:caseID", "readerID:modalityID", "caseID:modalityID")
clustered <- "clusterID" %in% names(study)
if (clustered) terms <- c(terms, "clusterID", "readerID:clusterID", "clusterID:modalityID", "readerID:clusterID:modalityID")
model <- reformulate(c("modalityID", sprintf("(1 | %s)", terms)), "score")
seconds <- function() {
  began <- Sys.time()
  suppressWarnings(suppressMessages(lmer(model, study)))
  as.numeric(Sys.time() - began, units = "secs")
}
if (!clustered) invisible(seconds())
cat(median(replicate(if (clustered) 3 else 5, seconds())))

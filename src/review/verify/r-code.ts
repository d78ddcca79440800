/** The part of verify.R that is the same for every study. It follows the lists `totals`, `answers` and `unconfirmed`. */
export const R_CODE = String.raw`
# ---- The readings ----

script <- sub("^--file=", "", grep("^--file=", commandArgs(), value = TRUE))
beside <- file.path(dirname(gsub("~+~", " ", script, fixed = TRUE)), "readings.csv")
path <- if (isTRUE(file.exists(beside))) beside else "readings.csv"
readings <- read.csv(path, colClasses = "character", na.strings = character(), encoding = "UTF-8")
for (column in intersect(c("score", "reference"), names(readings))) readings[[column]] <- as.numeric(readings[[column]])

# One level for each combination of a term's factors. The term "reader:case" takes the columns readerID and caseID.
levels_of <- function(d, term) {
  codes <- lapply(paste0(factors_of(term), "ID"), function(column) match(d[[column]], unique(d[[column]])))
  key <- do.call(paste, codes)
  match(key, unique(key))
}
factors_of <- function(term) strsplit(term, ":", fixed = TRUE)[[1]]

# What an answer's model is fitted to, as the column y: the scores, or their differences.
response_of <- function(answer) {
  d <- if (is.null(answer$subgroup)) readings else readings[readings$subgroup == answer$subgroup, ]
  if (!is.null(answer$replicates)) d <- d[d$replicateID %in% answer$replicates, ]
  if (!is.null(answer$readers_in)) {
    # Two readers of one modality are compared as one reader's two modalities would be.
    d <- transform(d[d$modalityID == answer$readers_in, ], modalityID = readerID, readerID = "either")
  }
  on_scale <- if (is.null(answer$log_offset)) identity else function(x) log(x + answer$log_offset)
  d$y <- on_scale(d$score)
  d <- d[d$modalityID %in% answer$modalities, ]
  d$is_first <- as.numeric(d$modalityID == answer$modalities[1])
  if (answer$fitted_to == "scores") return(d)
  if (answer$fitted_to == "scores minus reference") {
    d$y <- d$y - on_scale(d$reference)
    return(d[!is.na(d$y), ])
  }
  pairs <- merge(d[d$is_first == 1, ], d[d$is_first == 0, c(answer$paired_by, "y")], by = answer$paired_by)
  pairs$y <- pairs$y.x - pairs$y.y
  pairs
}

# How often each component counts in the variance of a difference. In a model of the differences, once. In a model of
# the scores, twice if the two scores do not share it, and otherwise it cancels.
counts_of <- function(answer) {
  if (answer$fitted_to != "scores") return(rep(1, length(answer$terms) + 1))
  differ_in <- list(BRBM = c("reader", "modality"), WRBM = "modality", BRWM = "reader", WRWM = character())
  is_unshared <- vapply(answer$terms, function(term) any(factors_of(term) %in% differ_in[[answer$comparison]]), TRUE)
  2 * c(is_unshared, error = TRUE)
}

# ---- Type II, by the method of moments (Wen and Gallas, arXiv:2312.16097) ----

# The residual sum of squares of y on some terms, and the coefficient of each component in its expectation. With H the
# hat matrix and Z a random term's indicator columns, that coefficient is N - trace(Z'HZ). To keep the matrices small,
# the term with the most levels is removed by taking out its group means, and only the others go through a QR.
regress <- function(d, terms, random) {
  groups <- lapply(terms, levels_of, d = d)
  largest <- which.max(vapply(groups, max, 0))
  g <- groups[[largest]]
  size <- tabulate(g)[g]
  rows <- size > 1 # A group of one is fitted exactly.
  centre <- function(x) {
    h <- match(g[rows], unique(g[rows]))
    x - rowsum(x, h)[h, , drop = FALSE] / size[rows]
  }
  y <- centre(matrix(d$y[rows]))
  indicators <- lapply(groups[-largest], function(f) 1 * outer(f[rows], unique(f[rows]), "=="))
  X <- centre(do.call(cbind, c(list(matrix(0, sum(rows), 1)), indicators)))
  X <- X[, colSums(X^2) > 1e-9, drop = FALSE]
  Q <- X
  if (ncol(X) > 0) {
    decomposition <- qr(X)
    Q <- qr.qy(decomposition, diag(1, nrow(X), decomposition$rank))
  }
  coefficient <- function(term) {
    z <- levels_of(d, term)
    cell <- match(paste(g, z), unique(paste(g, z)))
    nrow(d) - sum(tabulate(cell)[cell] / size) - sum(rowsum(Q, z[rows])^2)
  }
  c(rss = sum((y - Q %*% crossprod(Q, y))^2), vapply(random, coefficient, 0), error = nrow(d) - max(g) - ncol(Q))
}

type_two <- function(answer, d) {
  random <- answer$terms
  has_modality <- answer$comparison == "BRBM"
  terms <- c(if (has_modality) "modality", random)
  # Where nobody read a case in both modalities, reader:case fits every score, and is left to the residual.
  if (has_modality && max(levels_of(d, "reader:case")) == nrow(d)) terms <- setdiff(terms, "reader:case")
  contains <- function(outer, inner) all(factors_of(inner) %in% factors_of(outer))
  fit <- function(model) {
    # A term that another contains adds nothing to a regression.
    is_contained <- vapply(model, function(term) any(vapply(setdiff(model, term), contains, TRUE, term)), TRUE)
    key <- paste(sort(model[!is_contained]), collapse = " + ")
    if (is.null(fitted[[key]])) fitted[[key]] <<- regress(d, model[!is_contained], random)
    fitted[[key]]
  }
  fitted <- list()
  # A term's sum of squares is what it adds to all the terms that do not contain it.
  table <- t(vapply(intersect(terms, random), function(term) {
    others <- terms[!vapply(terms, contains, TRUE, term)]
    fit(others) - fit(c(others, term))
  }, fit(terms)))
  table <- rbind(table, fit(terms))
  table <- table[table[, "error"] > 0, , drop = FALSE]
  # The weights for which the weighted sums of squares have the wanted variance as their expectation.
  expectation <- t(table[, -1, drop = FALSE])
  weights <- qr.coef(qr(expectation, LAPACK = TRUE), counts_of(answer))
  if (max(abs(expectation %*% weights - counts_of(answer))) > 1e-6) stop("The design does not identify this variance.")

  mean_difference <- if (answer$fitted_to == "scores") 0 else mean(d$y)
  if (has_modality) {
    columns <- c("caseID", "readerID", "y")
    pairs <- merge(d[d$is_first == 1, columns], d[d$is_first == 0, columns], by = "caseID")
    mean_difference <- mean((pairs$y.x - pairs$y.y)[pairs$readerID.x != pairs$readerID.y])
  }
  list(mean = mean_difference, variance = sum(weights * table[, "rss"]))
}

# ---- The mixed model, by REML ----

reml <- function(answer, d, start = NULL) {
  has_shift <- answer$fitted_to == "scores" && length(answer$modalities) == 2
  fixed <- if (has_shift) "is_first" else "1"
  if (length(answer$terms) == 0) {
    model <- lm(reformulate(fixed, "y"), d)
    effects <- coef(model)
    components <- sigma(model)^2
  } else {
    if (!requireNamespace("lme4", quietly = TRUE)) stop('This needs lme4. Run install.packages("lme4").', call. = FALSE)
    groups <- gsub(":", "_", answer$terms)
    d[groups] <- lapply(answer$terms, function(term) factor(levels_of(d, term)))
    formula <- reformulate(c(fixed, sprintf("(1 | %s)", groups)), "y")
    control <- lme4::lmerControl(optimizer = if (is.null(start)) "nloptwrap" else "bobyqa", calc.derivs = FALSE)
    if (!is.null(start)) {
      # lme4's parameters are each term's SD over the error's, in an order of its own.
      ratios <- setNames(sqrt(head(start, -1) / tail(start, 1)), groups)
      start <- unname(ratios[names(lme4::lFormula(formula, d)$reTrms$cnms)])
    }
    model <- suppressWarnings(suppressMessages(lme4::lmer(formula, d, control = control, start = start)))
    effects <- lme4::fixef(model)
    components <- c(vapply(groups, function(group) lme4::VarCorr(model)[[group]][1, 1], 0), sigma(model)^2)
  }
  list(
    mean = if (answer$fitted_to == "scores" && !has_shift) 0 else unname(tail(effects, 1)),
    variance = sum(counts_of(answer) * components),
    criterion = -2 * as.numeric(logLik(model, REML = TRUE))
  )
}

# ---- The comparison ----

# Type II has a closed form, so its figures must agree to a millionth of the SD. REML is found by iteration, so its
# figures must agree to a thousandth of the SD, and its criterion to 0.01.
compare <- function(answer, found) {
  sd <- sqrt(found$variance)
  z <- qnorm((1 + answer$level) / 2)
  table <- data.frame(
    ours = answer$figures,
    R = c(found$mean, sd, found$mean - z * sd, found$mean + z * sd, found$criterion),
    row.names = c("mean difference", "SD", "lower limit", "upper limit", if (answer$method == "REML") "REML criterion")
  )
  allowed <- if (answer$method == "REML") c(rep(1e-3 * table$ours[2], 4), 0.01) else 1e-6 * table$ours[2] + 1e-12 * max(abs(readings$score))
  table$agrees <- (abs(table$ours - table$R) <= allowed) %in% TRUE
  table
}

verify <- function(answer) {
  cat("\n", answer$title, "\n", sep = "")
  cat("  ", answer$method, " on the ", answer$fitted_to, ", with components for ",
      paste(c(answer$terms, "error"), collapse = ", "), ".\n", sep = "")
  if (!is.null(answer$log_offset)) cat("  The figures are natural logarithms, so exp() of a limit is a ratio.\n")
  if (answer$comparison %in% c("BRWM", "WRWM")) cat("  Neither of the two scores comes first, so the mean difference is 0 by definition.\n")
  if (!is.null(answer$note)) cat("  ", answer$note, "\n", sep = "")
  d <- response_of(answer)
  found <- if (answer$method == "REML") reml(answer, d) else type_two(answer, d)
  if (answer$method == "REML" && length(answer$terms) > 0 && !all(compare(answer, found)$agrees)) {
    # An optimiser can stop short. The better fit stands, as judged by lme4's own criterion.
    cat("  lme4's first fit differs from ours, so it is fitted again, starting from our components.\n")
    again <- reml(answer, d, start = answer$components)
    if (again$criterion <= found$criterion + 1e-6) found <- again
  }
  table <- compare(answer, found)
  cat(sprintf("  %-16s %14s %14s\n", "", "mrmc-loa", "R"))
  cat(sprintf("  %-16s %14.7g %14.7g  %s\n", rownames(table), table$ours, table$R, ifelse(table$agrees, "matches", "DIFFERS")), sep = "")
  all(table$agrees)
}

total <- function(x) c(length(x), sum(x), sum(x^2))
is_unchanged <- isTRUE(all(abs(totals - total(readings$score)) <= 1e-11 * total(abs(readings$score))))
cat("readings.csv has", nrow(readings), "scores.", if (is_unchanged) "Their count and sums match those that mrmc-loa analysed.\n" else "THEY ARE NOT THE SCORES THAT WERE ANALYSED.\n")
agrees <- vapply(answers, function(answer) tryCatch(verify(answer), error = function(error) {
  cat("  R could not fit this: ", conditionMessage(error), "\n", sep = "")
  FALSE
}), TRUE)

cat("\nThis script does not confirm:\n", paste0("- ", unconfirmed, "\n"), "\n", sep = "")
if (length(answers) == 0) stop("There is no answer for R to confirm.", call. = FALSE)
if (!all(agrees)) stop("R does not confirm ", sum(!agrees), " of the ", length(agrees), " answers.", call. = FALSE)
if (!is_unchanged) stop("readings.csv has changed since it was written.", call. = FALSE)
cat("R reproduces the limits of every comparison above (", length(agrees), " in all).\n", sep = "")
`;

import {THREE_WAY, type MomentMethod} from "../../../anova/tables.js";
import {COMPONENTS, SOURCES} from "../../../study/terms.js";
import type {SmallStudy} from "../../small-study/small-study.js";
import {anovaColumns} from "../anova-columns.js";
import {compare} from "../comparisons.js";
import {gridsInR, remlInR, rScript, SCORES_IN_R} from "../r-script.js";

const FULL_IN_R = `full <- lm(score ~ (reader + case + modality)^2, study)
six <- labels(terms(full))  # the three main effects, then the interactions`;

/** The paper's Table 5, for a study that has error df. */
export function rOfTable5(study: SmallStudy): string {
  const brbm = compare(study, "BRBM");
  const sums = (["I-reader", "I-case", "II", "III"] as const).map((method) => anovaColumns(brbm, THREE_WAY[method]).ss);
  return rScript(gridsInR(brbm.readings), SCORES_IN_R, {
    code: `${FULL_IN_R}
rss <- function(model) deviance(lm(reformulate(c("1", model), "score"), study))
ss <- function(term, before) rss(before) - rss(c(before, term))
typeI <- function(entry)  # as anova() prints it
  sapply(six, function(term) ss(term, head(entry, match(term, entry) - 1)))
table5 <- cbind(
  readerFirst = typeI(six),
  caseFirst = typeI(c("case", "reader", six[3:6])),
  typeII = sapply(six, function(term) ss(term, six[!grepl(term, six)])),
  # Told to, drop1 deletes even a main effect's treatment-coded columns.
  typeIII = drop1(full, six)$"Sum of Sq"[-1])
table5 <- rbind(table5, error = deviance(full))`,
    results: {table5: SOURCES.map((source) => sums.map((ss) => ss[source]!))}
  });
}

const sequentialInR = (mainEffects: string) => `entry <- c(${mainEffects}, six[4:6])
before <- function(term) head(entry, match(term, entry) - 1)`;

/** The model that a term enters. */
const BEFORE_IN_R: Readonly<Record<MomentMethod, string>> = {
  "I-reader": sequentialInR(`"reader", "case", "modality"`),
  "I-case": sequentialInR(`"case", "reader", "modality"`),
  "I-modality": sequentialInR(`"modality", "reader", "case"`),
  II: "before <- function(term) six[!grepl(term, six)]",
  III: "before <- function(term) setdiff(six, term)"
};

/** The expectations by traces, the components and the BRBM limits, for a study in which every row has df. */
export function rOfThreeWay(study: SmallStudy, method: MomentMethod): string {
  const brbm = compare(study, "BRBM");
  const {components} = anovaColumns(brbm, THREE_WAY[method]);
  const {variance, limits} = brbm.estimate(method);
  const solving = {
    code: `${FULL_IN_R}
${BEFORE_IN_R[method]}
random <- setdiff(six, "modality")
Z <- model.matrix(full)
termOf <- c("1", six)[attr(Z, "assign") + 1]  # the term of each column

fit <- function(model) {  # the RSS, and the weights in its expectation
  q <- qr(Z[, termOf %in% c("1", model)])
  weight <- function(term) {
    if (term %in% model) return(0)  # as the paper does
    Zt <- model.matrix(reformulate(c("0", term)), study)  # every level
    sum(qr.resid(q, Zt)^2)
  }
  c(ss = sum(qr.resid(q, study$score)^2), sapply(random, weight),
    error = nrow(Z) - q$rank)
}
rowOf <- function(term) fit(before(term)) - fit(c(before(term), term))
rows <- rbind(t(sapply(random, rowOf)), error = fit(six))
components <- solve(rows[, -1], rows[, "ss"])  # SS = weights x components

V <- 2 * sum(components[names(components) != "case"])
both <- merge(study[study$modality == "A", ],
              study[study$modality == "B", ], by = "case")
centre <- with(both, mean((score.x - score.y)[reader.x != reader.y]))
limits <- centre + c(-1, 1) * qnorm(0.975) * sqrt(V)`,
    results: {components: COMPONENTS.map((source) => components[source]!), V: variance!, limits: limits!}
  };
  return rScript(gridsInR(brbm.readings), SCORES_IN_R, solving, remlInR(brbm));
}

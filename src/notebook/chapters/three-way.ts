/** The calculations of the three-way chapter: what its cells start from, the engine's values to check them by, and its R code. */
import {unsharedVariance} from "../../agreement/comparisons.js";
import {designMatrix} from "../../anova/design-matrix.js";
import {equationsOf, estimateOf, sumsOfSquares} from "../../anova/moments.js";
import {THREE_WAY, type Contrast, type MomentMethod} from "../../anova/tables.js";
import {Recent} from "../../math/recent.js";
import {COMPONENTS, SOURCES, type Term} from "../../study/terms.js";
import type {Values} from "../cells/values.js";
import {caseNames, readerNames, scoresIn} from "../small-study/rows.js";
import type {Panel, SmallStudy} from "../small-study/small-study.js";
import {anovaColumns} from "./shared/anova-columns.js";
import {compare, componentsIn, whyRefused, type Compared} from "./shared/comparisons.js";
import {gridsInR, remlInR, rScript, SCORES_IN_R} from "./shared/r-script.js";

/** The levels of each factor that have a reading, in order. The first of each is the reference level. */
export function levelsIn(study: SmallStudy): Record<"reader" | "case" | "modality", string[]> {
  const scores = scoresIn(study);
  const present = (factor: "reader" | "case" | "modality", names: readonly string[]) =>
    names.filter((name) => scores.some((row) => row[factor] === name));
  return {
    reader: present("reader", readerNames(study)),
    case: present("case", caseNames(study)),
    modality: present("modality", ["A", "B"])
  };
}

/** A function of a model that works each model out only once, whatever the order of its terms. */
export function remembering<T>(of: (model: readonly string[]) => T): (model: readonly string[]) => T {
  const known = new Recent<T>(Infinity);
  return (model) => known.of([...model].sort().join(), () => of(model));
}

/** The engine's values for the cells on one regression: the model before the term of an entry of Table 5 is added. */
export function engineModel({regressions, readings, rss}: Compared, method: MomentMethod, {without}: Contrast): Values {
  const {expectation} = regressions.of(without);
  return {
    model: THREE_WAY[method].map(({source}) => source).filter((term) => without.terms.includes(term as Term)),
    get columns() {
      return designMatrix(readings.design, without, {coding: "treatment"}).columns.length;
    },
    rank: readings.scores.length - expectation.error,
    rss: rss(without),
    df: expectation.error,
    weights: {...expectation}
  };
}

const NOT_ONE_BY_ONE =
  "One of the table's rows has no df, so the components cannot be found one by one. The engine can still " +
  "find the sum that the limits need, and the chart of the limits shows what it gives.";

const NO_ERROR_DF = "The full model has no error df. Restore some pairs, or reset the study.";

/**
 * The engine's values for the cells on a method's whole table and its solution, with the reason if its rows cannot be
 * solved in turn.
 */
export function engineSystem(brbm: Compared, method: MomentMethod): Values {
  const equations = equationsOf(brbm.regressions, THREE_WAY[method]);
  const sums = sumsOfSquares(equations, brbm.rss);
  const result = brbm.estimate(method);
  const isSolvable = equations.every(({source, df}) => source === "modality" || df > 0);
  return {
    equations: equations.map(({source, coefficients}, r) => ({term: source, ss: sums[r], ...coefficients})),
    components: result.estimable ? componentsIn(result) : null,
    V: result.variance,
    mean: result.meanDifference,
    limits: result.limits,
    whyNoErrorDf: equations.at(-1)!.df > 0 ? null : NO_ERROR_DF,
    whyUnsolved: isSolvable ? null : (whyRefused(result) ?? NOT_ONE_BY_ONE)
  };
}

/** Equation S6: the BRWM variance from the three-way model of two copies of one modality; null if there is none. */
export function brwmOfCopies(study: SmallStudy, panel: Panel, method: MomentMethod): number | null {
  const {regressions, rss} = compare(study, "BRBM", [panel, panel]);
  const equations = equationsOf(regressions, THREE_WAY[method]);
  return estimateOf(equations, sumsOfSquares(equations, rss), unsharedVariance("BRWM"));
}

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

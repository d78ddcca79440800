/** The parts from which each chapter writes its R code: the current study, and the page's numbers to compare with. */
import type {Anova} from "../../../agreement/anova.js";
import {fitByReml} from "../../../agreement/mixed.js";
import {forEachReading, type Readings} from "../../../study/design.js";
import {COMPONENTS, componentsFor, type ByComponent, type MixedComponent} from "../../../study/terms.js";
import {LEVEL} from "./comparisons.js";

/** A number, a vector, or a matrix by rows. */
type RValue = number | readonly number[] | readonly (readonly number[])[];

/** Some lines of R, and the page's values for the variables that they make. */
export interface RPart {
  readonly code: string;
  readonly results?: Readonly<Record<string, RValue>>;
}

/** What stands before the page's numbers in a script. */
export const PAGE_MARK = "# this page:";

function rowsOf(value: RValue): readonly (readonly number[])[] {
  if (typeof value === "number") return [[value]];
  return (typeof value[0] === "number" ? [value] : value) as readonly (readonly number[])[];
}

/** A line that prints a variable, and under it the page's numbers, to as many digits as R prints. */
function printed([name, value]: [string, RValue]): string {
  const rows = rowsOf(value);
  const rounding = 1e-12 * Math.max(...rows.flat().map(Math.abs));
  const written = (x: number) => (Math.abs(x) < rounding ? 0 : Number(x.toPrecision(7)));
  return [name, ...rows.map((row) => `${PAGE_MARK} ${row.map(written).join("  ")}`)].join("\n");
}

/** A whole script. A part that is null is left out. */
export function rScript(...parts: readonly (RPart | null)[]): string {
  return parts
    .flatMap((part) => (part ? [part.code, ...Object.entries(part.results ?? {}).map(printed)].join("\n") : []))
    .join("\n\n");
}

/** The scores as two matrices, A and B, laid out like the study's grids. */
export function gridsInR({design, scores}: Readings): RPart {
  const empty = () => Array.from({length: design.readers}, () => Array<number | string>(design.cases).fill("NA"));
  const grids = [empty(), empty()];
  forEachReading(design, (reader, kase, modality, n) => (grids[modality][reader][kase] = scores[n]));
  const matrices = grids.map(
    (grid, i) => `${"AB"[i]} <- rbind(${grid.map((row) => `c(${row.join(", ")})`).join(`,\n${" ".repeat(11)}`)})`
  );
  return {code: ["# A row for each reader, and a column for each case.", ...matrices].join("\n")};
}

/** From A and B to `d`, with a row for each difference. */
export const DIFFERENCES_IN_R: RPart = {
  code: `# One row for each difference. c() strings a matrix out, column by column.
d <- data.frame(reader = c(row(A)), case = c(col(A)), value = c(A - B))
d <- transform(na.omit(d), reader = factor(reader), case = factor(case))`
};

/** From A and B to `study`, with a row for each reading. */
export const SCORES_IN_R: RPart = {
  code: `# One row for each reading. c() strings a matrix out, column by column.
study <- na.omit(data.frame(
  reader = c(row(A)), case = c(col(A)),
  modality = rep(c("A", "B"), each = length(A)), score = c(A, B)))
study[1:3] <- lapply(study[1:3], factor)`
};

/** A call of lmer, and the page's values for its components. `sources` are the random terms and then the error. */
export function lmerInR(
  fixed: string,
  data: string,
  sources: readonly MixedComponent[],
  components: ByComponent
): RPart {
  const terms = sources.slice(0, -1);
  const random = terms.map((term, t) => `${t === 2 ? "\n    " : " "}(1 | ${term})`).join(" +");
  return {
    code: `library(lme4)  # the control only makes lmer search to more digits
mixed <- lmer(${fixed} +${random}, ${data},
  control = lmerControl("bobyqa", optCtrl = list(rhoend = 1e-10)))
found <- as.data.frame(VarCorr(mixed))
wanted <- c(${[...terms, "Residual"]
      .map((term, t) => `${t === 3 ? "\n  " : t ? " " : ""}"${term}"`)
      .join(",")
      .trim()})
reml <- setNames(found$vcov, found$grp)[wanted]`,
    results: {reml: sources.map((source) => components[source]!)}
  };
}

/** lmer's fit of a comparison's model, beside the engine's REML; null if the study allows none. */
export function remlInR(anova: Anova): RPart | null {
  const fit = fitByReml(anova, LEVEL);
  if (!fit.estimable) return null;
  return anova.comparison === "BRBM"
    ? lmerInR("score ~ modality", "study", COMPONENTS, fit.components)
    : lmerInR("value ~ 1", "d", componentsFor(1), fit.components);
}

/** A simulated study with its scores to two decimals, so that a script can hold them all and still be read. */
export function inHundredths({design, scores}: Readings): Readings {
  return {design, scores: scores.map((score) => Math.round(100 * score) / 100)};
}

/** The reasons for which a column of numbers is not one of scores. */
import {means, meansOnly, wordsOf} from "../names/meaning.js";
import {roleOf} from "../names/roles.js";
import type {SheetColumn} from "../shape/column.js";
import {shareBetween} from "../shape/statistics.js";
import {tallyOf, MOST_COMPARED, type Candidates} from "./candidates.js";
import {derivedColumns} from "./derived.js";

export const isReferenceName = (name: string): boolean =>
  (means(name, "reference", "algorithm") && !means(name, "covariate", "reader", "person")) ||
  meansOnly(name, "reference");

export function dropLabels(all: Candidates): void {
  all.drop(
    "an ID or a counter",
    (column) => all.ids.has(column) || (roleOf(column.written)?.role === "case" && !column.hasFractions)
  );
  all.drop(
    "the same in every row",
    (column) => !all.isProtected(column) && column.codes.length >= 5 && column.levels.size === 1 && !column.isFilledDown
  );
}

export function dropByName(all: Candidates): void {
  // Where most columns say "mean" or "total", that is what was measured.
  const areFew = all.columns.filter(({name}) => means(name, "summary")).length < all.columns.length / 2;
  all.drop(
    "a summary",
    (column) =>
      meansOnly(column.written, "summary") || (areFew && means(column.name, "summary") && all.kinOf(column) === 1)
  );
  const covariates = all.columns.filter(
    (column) => means(column.name, "covariate") && !(all.signal(column) > 0.5 && !all.isProperty(column))
  );
  // In a study of bone age, "age" is in the name of every score.
  const uses = tallyOf(covariates.flatMap(({name}) => [...new Set(wordsOf(name))]));
  const isShared = (word: string) =>
    means(word, "covariate") && uses(word) > Math.max(1, all.columns.length - covariates.length);
  const unshared = new Set(covariates.filter(({name}) => !wordsOf(name).some(isShared)));
  all.drop("named like a covariate", (column) => unshared.has(column));
}

export function dropProperties(all: Candidates, reader?: SheetColumn): void {
  // A reader may well give each case the same grade every time.
  const mayBeReader = (column: SheetColumn) =>
    all.isProtected(column) ||
    (!isReferenceName(column.name) &&
      all.gradesLike(column).some((other) => !(all.likeness.correlation(column, other).r < 0.4)));
  all.drop("the same for all of a case's readings", (column) => all.isProperty(column) && !mayBeReader(column));
  if (!reader) return;
  all.drop(
    "the same for all of a reader's readings",
    (column) => !all.isProtected(column) && shareBetween(column.values, reader.levels) > 1 - 1e-9
  );
}

export function dropComputed(all: Candidates): void {
  const derived = derivedColumns(all.columns).filter((column) => !all.isInSeries(column));
  all.drop("computed from its row", (column) => derived.includes(column));
  const statistics = new Set(all.columns.filter(({written}) => meansOnly(written, "statistic")));
  // Max may be a reader, but not beside Min.
  all.drop(
    "a summary",
    (column) => statistics.has(column) && (statistics.size > 1 || all.likeOthers(column).length === 0)
  );
}

export function dropUnrelated(all: Candidates): void {
  const {likeness} = all;
  const strong = all.columns.slice(0, MOST_COMPARED).filter((column) => all.followsCase(column));
  if (strong.length === 0) return;
  const isNear = (column: SheetColumn) =>
    strong.some((other) => likeness.correlation(column, other).r > 0.4 || likeness.looksLike(column, other));
  all.drop(
    "unrelated to the case",
    (column) => !all.isProtected(column) && all.signal(column) < 0.15 && !isNear(column)
  );
}

/** With one other column, a reference is the second method of a pair. An algorithm that varies within a case stays. */
export function dropReferences(all: Candidates): void {
  const references = all.columns.filter(({name}) => isReferenceName(name));
  if (all.columns.length - references.length < 2) return;
  const uses = tallyOf(references.flatMap(({name}) => [...new Set(wordsOf(name))]));
  const isAlone = ({name}: SheetColumn) => wordsOf(name).every((word) => !isReferenceName(word) || uses(word) === 1);
  const own = new Set(
    references.filter((column) => isAlone(column) && (!(all.signal(column) < 1) || means(column.name, "reference")))
  );
  all.drop("named like a reference", (column) => own.has(column));
}

/** The rules by which a column of numbers is not one of scores. They are applied in turn, and never leave none. */
import {means, meansOnly, wordsOf} from "../names/meaning.js";
import {roleOf} from "../names/roles.js";
import type {SheetColumn} from "../shape/column.js";
import {shareBetween} from "../shape/statistics.js";
import {MOST_COMPARED, tallyOf, type Candidates} from "./candidates.js";
import {derivedColumns} from "./derived.js";

export const isReferenceName = (name: string): boolean =>
  (means(name, "reference", "algorithm") && !means(name, "covariate", "reader", "person")) ||
  meansOnly(name, "reference");

export interface ColumnRule {
  /** Also what the user is told of a column that the rule left out. */
  name: string;
  /** Whether it applies even where the columns are cases, which need not track each other or follow a case. */
  isGeneral?: boolean;
  /** Whether such a column is made from the scores, and so is no ID either. */
  isDerived?: boolean;
  among(all: Candidates): SheetColumn[];
}

const where = (test: (column: SheetColumn, all: Candidates) => boolean) => (all: Candidates) =>
  all.columns.filter((column) => test(column, all));

/** How many of the columns have each word in their names. */
const usesIn = (columns: SheetColumn[]) => tallyOf(columns.flatMap(({name}) => [...new Set(wordsOf(name))]));

export const NOT_SCORES: ColumnRule[] = [
  {name: "an ID or a counter", isGeneral: true, among: where((column, all) => all.ids.has(column))},
  {
    name: "named like an ID",
    isGeneral: true,
    among: where((column, all) => {
      const mayBeId = meansOnly(column.written, "case", "holder") && !/\d/.test(column.written);
      return (
        !column.hasFractions &&
        (roleOf(column.written)?.role === "case" || (mayBeId && all.likeOthers(column).length === 0))
      );
    })
  },
  {
    name: "the same in every row",
    isGeneral: true,
    among: where(
      (column, all) =>
        !all.isProtected(column) && column.codes.length >= 5 && column.levels.size === 1 && !column.isFilledDown
    )
  },
  {
    name: "a summary",
    isGeneral: true,
    isDerived: true,
    among(all: Candidates): SheetColumn[] {
      // "Mean" may be what was measured: if most columns say so, or if it follows the case and is like no other column.
      const named = all.columns.filter(({name}) => means(name, "summary"));
      const areFew = named.length < all.columns.length / 2;
      return named
        .filter((column) => meansOnly(column.written, "summary") || (areFew && all.kinOf(column) === 1))
        .filter((column) => !(all.followsCase(column) && all.likeOthers(column).length < 2));
    }
  },
  {
    name: "named like a covariate",
    isGeneral: true,
    among(all: Candidates): SheetColumn[] {
      const named = all.columns.filter(
        (column) => means(column.name, "covariate") && !(all.signal(column) > 0.5 && !all.isProperty(column))
      );
      // In a study of bone age, "age" is in the name of every score.
      const uses = usesIn(named);
      const isShared = (word: string) =>
        means(word, "covariate") && uses(word) > Math.max(1, all.columns.length - named.length);
      return named.filter(({name}) => !wordsOf(name).some(isShared));
    }
  },
  {
    name: "the same for all of a case's readings",
    among: where((column, all) => {
      // A reader may well give each case the same grade every time.
      const isGrades = () => all.gradesLike(column).some((other) => !(all.likeness.correlation(column, other).r < 0.4));
      return all.isProperty(column) && !all.isProtected(column) && (isReferenceName(column.name) || !isGrades());
    })
  },
  {
    name: "the same for all of a reader's readings",
    among: where(
      (column, all) =>
        !!all.named.reader &&
        !all.isProtected(column) &&
        shareBetween(column.values, all.named.reader.levels) > 1 - 1e-9
    )
  },
  {
    name: "not named as the score",
    among(all: Candidates): SheetColumn[] {
      const own = new Set(all.namedAsScores());
      return own.size > 0 ? all.columns.filter((column) => !own.has(column)) : [];
    }
  },
  {
    name: "computed from its row",
    isDerived: true,
    among: (all) => derivedColumns(all.columns).filter((column) => !all.isInSeries(column))
  },
  {
    name: "named like a statistic",
    isDerived: true,
    among(all: Candidates): SheetColumn[] {
      // Max may be a reader, but not beside Min.
      const named = all.columns.filter((column) => meansOnly(column.written, "statistic") && !all.followsCase(column));
      return named.filter((column) => named.length > 1 || all.likeOthers(column).length === 0);
    }
  },
  {
    name: "unrelated to the case",
    among(all: Candidates): SheetColumn[] {
      const {columns, likeness} = all;
      const strong = columns.slice(0, MOST_COMPARED).filter((column) => all.followsCase(column));
      const isNear = (column: SheetColumn) =>
        strong.some((other) => likeness.correlation(column, other).r > 0.4 || likeness.looksLike(column, other));
      if (strong.length === 0) return [];
      return columns.filter((column) => !all.isProtected(column) && all.signal(column) < 0.15 && !isNear(column));
    }
  },
  {
    name: "named like a reference",
    among(all: Candidates): SheetColumn[] {
      // Beside one other column, a reference is the second method of a pair. An algorithm that varies within a case stays.
      const named = all.named.reader ? [] : all.columns.filter(({name}) => isReferenceName(name));
      if (all.columns.length - named.length < 2) return [];
      const uses = usesIn(named);
      const isAlone = ({name}: SheetColumn) =>
        wordsOf(name).every((word) => !isReferenceName(word) || uses(word) === 1);
      return named.filter(
        (column) => isAlone(column) && (!(all.signal(column) < 1) || means(column.name, "reference"))
      );
    }
  }
];

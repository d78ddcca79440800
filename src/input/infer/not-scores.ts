/** The rules by which a column of numbers is not one of scores. They are applied in turn, and never leave none. */
import {means, meansOnly, wordsOf} from "../names/meaning.js";
import {roleOf} from "../names/roles.js";
import type {SheetColumn} from "../shape/column.js";
import {shareBetween} from "../shape/statistics.js";
import {likeOthers, type NumberColumn} from "./number-columns.js";
import {derivedColumns} from "./derived.js";
import {tallyOf} from "./family.js";
import {correlation, looksLike, MOST_COMPARED} from "./likeness.js";
import {surestFor, whichColumn, type Named} from "./named.js";

export const isReferenceName = (name: string): boolean =>
  (means(name, "reference", "algorithm") && !means(name, "covariate", "reader", "person")) ||
  meansOnly(name, "reference");

export interface ColumnRule {
  /** Also what the user is told of a column that the rule left out. */
  name: string;
  /** Whether it supposes that the cases run down the sheet. */
  isOfRows?: boolean;
  /** Whether such a column is made from the scores, and so is no ID either. */
  isDerived?: boolean;
  /** Whether it goes by one word of the name, which may mislead. */
  isByName?: boolean;
  /** Those to leave out. `columns` has the columns of `all`. */
  among(all: NumberColumn[], columns: SheetColumn[], named: Named): NumberColumn[];
}

/** Those whose telling word is in the names of no more than `most`. In a study of bone age, "age" is in every score's. */
function unlessShared(some: NumberColumn[], tells: (word: string) => boolean, most: number): NumberColumn[] {
  const uses = tallyOf(some.map(({column}) => wordsOf(column.name)));
  return some.filter(({column}) => !wordsOf(column.name).some((word) => tells(word) && uses(word) > most));
}

export const isWhole = (share: number): boolean => share > 1 - 1e-9;
const isConstant = ({codes, levels, isFilledDown}: SheetColumn) =>
  codes.length >= 5 && levels.size === 1 && !isFilledDown;
const isNamedLikeId = ({written}: SheetColumn) =>
  roleOf(written)?.role === "case" ||
  (meansOnly(written, "case", "holder") && !/\d/.test(written)) ||
  /^row$/i.test(written);

export const NOT_SCORES: ColumnRule[] = [
  {name: "an ID or a counter", among: (all) => all.filter(({isId}) => isId)},
  {name: "named like an ID", among: (all) => all.filter(({column}) => !column.hasFractions && isNamedLikeId(column))},
  {name: "the same in every row", among: (all) => all.filter((is) => !is.isProtected && isConstant(is.column))},
  {
    name: "a summary",
    isByName: true,
    isDerived: true,
    among(all: NumberColumn[], columns: SheetColumn[]): NumberColumn[] {
      const named = all.filter(({column: {written}}) => means(written, "summary") || meansOnly(written, "statistic"));
      const areFew = named.filter(({column}) => means(column.written, "summary")).length < all.length / 2;
      return named.filter(({column, isInSeries, followsCase}) => {
        const likes = likeOthers(column, columns).length;
        // "Mean" may be what was measured: if it follows the case and is like no other column, or if most columns say so.
        if (followsCase && likes < 2) return false;
        if (!meansOnly(column.written, "summary", "statistic")) return areFew && !isInSeries;
        // Max may be a reader, but not beside Min.
        return means(column.written, "summary") || named.length > 1 || likes === 0;
      });
    }
  },
  {
    name: "named like a covariate",
    isByName: true,
    among(all: NumberColumn[]): NumberColumn[] {
      const named = all.filter(
        ({column, share}) => means(column.name, "covariate") && (isWhole(share) || !(share > 0.5))
      );
      return unlessShared(named, (word) => means(word, "covariate"), Math.max(1, all.length - named.length));
    }
  },
  {
    name: "the same for all of a case's readings",
    isOfRows: true,
    among(all: NumberColumn[], columns: SheetColumn[]): NumberColumn[] {
      // A reader may well give each case the same grade every time.
      const isGrades = (c: SheetColumn) => !c.hasFractions && c.levels.size <= 14 && likeOthers(c, columns).length > 0;
      const constant = all.filter(({share, isProtected}) => isWhole(share) && !isProtected);
      return constant.filter(({column}) => isReferenceName(column.name) || !isGrades(column));
    }
  },
  {
    name: "the same for all of a reader's readings",
    isOfRows: true,
    among: (all, _, {reader}) =>
      all.filter((is) => reader && !is.isProtected && isWhole(shareBetween(is.column.values, reader.levels)))
  },
  {
    name: "not named as the score",
    isOfRows: true,
    among(all: NumberColumn[], columns: SheetColumn[], {reader, modality, barred}: Named): NumberColumn[] {
      // "y" is no score beside an "x".
      const hasX = columns.some(({written}) => /^x$/i.test(written));
      const scores = surestFor("score", barred.has("score") ? [] : columns).filter(
        ({name}) => !hasX || !/^y$/i.test(name)
      );
      if (scores.length > 1 && reader && modality) throw whichColumn("score", scores);
      const [named, others] = [true, false].map((wanted) => all.filter((is) => scores.includes(is.column) === wanted));
      // Under an upper row of headings, each reader may have a column "Score".
      if (named.length !== 1) return named.some(({column}) => column.name.indexOf(column.written) > 0) ? others : [];
      // A "measurement" that does not follow the case may be the number of a session.
      const rivals = others.filter((is) => is.followsCase && named[0].share < 0.1).map(({column}) => column);
      if (rivals.length > 0 && (reader || modality)) throw whichColumn("score", [...rivals, ...scores]);
      return reader || modality || named[0].share > 0.3 ? others : [];
    }
  },
  {
    name: "computed from its row",
    isOfRows: true,
    isDerived: true,
    among(all: NumberColumn[], columns: SheetColumn[]): NumberColumn[] {
      const derived = derivedColumns(columns);
      // "Ann mean" may be computed, but "Ann" is not.
      const isReader = (is: NumberColumn) => is.isInSeries || (is.isProtected && wordsOf(is.column.name).length === 1);
      return all.filter((is) => !isReader(is) && derived.includes(is.column));
    }
  },
  {
    name: "unrelated to the case",
    isOfRows: true,
    among(all: NumberColumn[], columns: SheetColumn[]): NumberColumn[] {
      const strong = all.filter(({followsCase}) => followsCase).slice(0, MOST_COMPARED);
      const isNear = ({column: a}: NumberColumn) =>
        likeOthers(a, columns).length > 0 || strong.some(({column: b}) => correlation(a, b).r > 0.4 || looksLike(a, b));
      return all.filter((is) => strong.length > 0 && !is.isProtected && is.share < 0.15 && !isNear(is));
    }
  },
  {
    name: "named like a reference",
    isOfRows: true,
    among(all: NumberColumn[], _: SheetColumn[], {reader}: Named): NumberColumn[] {
      // Beside one other column, a reference is the second method of a pair. An algorithm that varies within a case stays.
      const named = all.filter(({column}) => isReferenceName(column.name));
      const single = reader || all.length - named.length < 2 ? [] : unlessShared(named, isReferenceName, 1);
      return single.filter(({column, share}) => !(share < 1) || means(column.name, "reference"));
    }
  }
];

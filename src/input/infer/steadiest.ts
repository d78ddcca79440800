/** A reference has no scatter of its own, so among columns of readers it lies closer to each than they lie to each other. */
import {sum} from "../../math/vectors.js";
import {means} from "../names/meaning.js";
import type {SheetColumn} from "../shape/column.js";
import {MOST_COMPARED} from "./candidates.js";
import {fisher, type Likeness} from "./likeness.js";
import {isKin, isNamedLikeScores} from "./tracking.js";

/** By how many standard errors a column must be the steadiest, and by how many if it alone has no familiar name. */
const CLEAR = {plain: 2, apart: 1.5};

/** A column stands out if its own variance is under this share of every other's. */
const STEADY = 0.4;

const mean = (x: number[]) => sum(x) / x.length;
const varianceOf = (all: {variance: number}[]) => mean(all.map(({variance}) => variance));

/** The column that may be a reference under an unfamiliar name, if there is one among `columns`. */
export function likelyReference(columns: SheetColumn[], likeness: Likeness): SheetColumn | undefined {
  if (columns.length < 3 || columns.length > MOST_COMPARED) return;
  if (columns.some(({name}) => means(name, "method", "modality"))) return;
  const isUnknown = (column: SheetColumn) => !isNamedLikeScores(column) && !isKin(column, columns);
  const unknown = columns.filter(isUnknown);
  if (unknown.length === 0) return;
  const isApart = unknown.length === 1;
  if (isApart && columns.every((other) => other === unknown[0] || other.hasFractions !== unknown[0].hasFractions))
    return unknown[0];

  // Var(a − b) is the sum of the two columns' own variances, which three columns or more can part (Grubbs 1948).
  const pairs = columns.flatMap((a, i) => columns.slice(i + 1).map((b) => ({a, b, ...likeness.difference(a, b)})));
  const [steadiest, next, ...rest] = columns
    .map((column) => {
      const [own, others] = [true, false].map((has) => pairs.filter(({a, b}) => [a, b].includes(column) === has));
      const variance = varianceOf(own) - varianceOf(others) / 2;
      return {column, variance, df: mean(own.map(({df}) => df))};
    })
    .sort((a, b) => a.variance - b.variance);
  if (!isUnknown(steadiest.column) || !(Math.max(0, steadiest.variance) < STEADY * next.variance)) return;
  // Two variances differ if the columns' difference follows their sum, taken about the rest's mean (Pitman 1939).
  const both = likeness.difference(steadiest.column, next.column).variance;
  const r = (next.variance - steadiest.variance) / Math.sqrt(both * (both + (4 * varianceOf(rest)) / rest.length));
  return fisher(r) * Math.sqrt(steadiest.df - 2) > (isApart ? CLEAR.apart : CLEAR.plain) ? steadiest.column : undefined;
}

/** A reference has no scatter of its own, so among columns of readers it lies closer to each than they lie to each other. */
import {sum} from "../../math/vectors.js";
import {means} from "../names/meaning.js";
import type {SheetColumn} from "../shape/column.js";
import {scatterWithin} from "../shape/statistics.js";
import {isStranger} from "./family.js";
import {FEWEST_JUDGED, fisher, MOST_COMPARED, sampleOf} from "./likeness.js";

/** A column stands out if its own variance is under this share of every other's. */
const STEADY = 0.4;

const meanOf = <Key extends string>(key: Key, all: Record<Key, number>[]) => sum(all.map((x) => x[key])) / all.length;

function differenceOf(a: SheetColumn, b: SheetColumn): {variance: number; df: number} {
  const theirs = sampleOf(b);
  const {ss, df} = scatterWithin(sampleOf(a).map((x, i) => x - theirs[i]));
  return {variance: df + 1 < FEWEST_JUDGED ? NaN : ss / df, df};
}

/** The column that may be a reference under an unfamiliar name, if there is one among `columns`. */
export function likelyReference(columns: SheetColumn[]): SheetColumn | undefined {
  if (columns.length < 3 || columns.length > MOST_COMPARED) return;
  const strangers = columns.filter((column) => isStranger(column, columns));
  if (strangers.length === 0 || columns.some(({name}) => means(name, "method", "modality"))) return;
  const [isAlone, [first]] = [strangers.length === 1, strangers];
  if (isAlone && columns.every((other) => other === first || other.hasFractions !== first.hasFractions)) return first;

  // Var(a − b) is the sum of the two columns' own variances, which three columns or more can part (Grubbs 1948).
  const pairs = columns.flatMap((a, i) => columns.slice(i + 1).map((b) => ({a, b, ...differenceOf(a, b)})));
  const [steadiest, next, ...rest] = columns
    .map((column) => {
      const [own, others] = [true, false].map((has) => pairs.filter(({a, b}) => [a, b].includes(column) === has));
      return {column, variance: meanOf("variance", own) - meanOf("variance", others) / 2, df: meanOf("df", own)};
    })
    .sort((a, b) => a.variance - b.variance);
  if (!strangers.includes(steadiest.column) || !(Math.max(0, steadiest.variance) < STEADY * next.variance)) return;
  // Two variances differ if the columns' difference follows their sum, taken about the rest's mean (Pitman 1939).
  const both = differenceOf(steadiest.column, next.column).variance;
  const r =
    (next.variance - steadiest.variance) / Math.sqrt(both * (both + (4 * meanOf("variance", rest)) / rest.length));
  return fisher(r) * Math.sqrt(steadiest.df - 2) > (isAlone ? 1.5 : 2) ? steadiest.column : undefined;
}

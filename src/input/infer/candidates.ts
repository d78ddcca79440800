import {means, stemOf} from "../names/meaning.js";
import type {SheetColumn} from "../shape/column.js";
import {jointly, type Partition} from "../shape/partition.js";
import {differsBetween, roughQuantiles, shareBetween, tamed} from "../shape/statistics.js";
import {Likeness} from "./likeness.js";
import {surestFor, whichColumn, type Named} from "./named.js";
import {countsUp, isCounter, repeatsLikeId} from "./patterns.js";
import type {Scene} from "./scene.js";

/** A column is compared with at most this many others. */
export const MOST_COMPARED = 30;

const MOST_GRADES = 14;

export const isPlainScore = ({written}: SheetColumn): boolean => /^(score|value|rating)s?\b/i.test(written);

export function tallyOf(keys: string[]): (key: string) => number {
  const counts = new Map<string, number>();
  for (const key of keys) counts.set(key, (counts.get(key) ?? 0) + 1);
  return (key) => counts.get(key) ?? 0;
}

/** The ways in which rows may be readings of one case. None, if each row is a case. */
function groupingsOf(named: Named, ids: SheetColumn[]): Partition[] {
  const rows = (named.case[0] ?? ids[0])?.codes.length;
  const repeats = ({size}: Partition) => size >= 3 && size <= 0.75 * rows;
  const others = ids
    .filter(({cells}) => cells.length <= 0.8 * rows)
    .map(({levels}) => levels)
    .filter(({size}) => size > 1)
    .slice(0, 6);
  const firsts = named.case.length > 0 ? [jointly(named.case.map(({levels}) => levels))] : others;
  const pairs = firsts.flatMap((first, i) =>
    others.slice(named.case.length > 0 ? 0 : i + 1).map((other) => jointly([first, other]))
  );
  return [...firsts, ...pairs.filter(({size}) => size <= rows / 2)].filter(repeats);
}

/** The columns of numbers that may still be scores, with what is known of each, and the reason for each that went. */
export class Candidates {
  readonly left = new Map<SheetColumn, {name: string}>();
  readonly likeness = new Likeness();
  /** Those that count or label. */
  readonly ids: Set<SheetColumn>;
  /** How many columns have a name of this one's form. */
  readonly kinOf: (column: SheetColumn) => number;
  private readonly counting: SheetColumn[];
  private readonly groupings: Partition[];
  private readonly signals = new Map<SheetColumn, number>();

  /** `texts` are the columns of words that have no role yet. */
  constructor(
    public columns: SheetColumn[],
    texts: SheetColumn[],
    readonly scene: Scene,
    readonly named: Named,
    private readonly mayBeLong: boolean
  ) {
    const stems = tallyOf(columns.map(({name}) => stemOf(name)));
    this.kinOf = ({name}) => stems(stemOf(name));
    this.counting = named.case.length === 0 && columns.length <= 12 ? this.countingUp() : [];
    const isRegular = (column: SheetColumn) =>
      this.counting.includes(column) || isCounter(column) || repeatsLikeId(column);
    const regular = new Set(
      columns.filter((column) => !this.isProtected(column) && !isPlainScore(column) && isRegular(column))
    );
    // Grades may repeat regularly by chance or by agreement, and a file may be sorted by a reader's scores.
    const isScores = (column: SheetColumn) => {
      const others = this.gradesLike(column).filter((other) => !regular.has(other));
      const isRowNumber = isCounter(column) && column.values[0] <= 1;
      const isSortKey =
        !isRowNumber &&
        column.values.every((x, i, all) => !(x < all[i - 1])) &&
        this.likeOthers(column).some((other) => !regular.has(other));
      return (
        isSortKey ||
        others.some((other) => column.codes.length < 16 || this.likeness.correlation(column, other).r > 0.6)
      );
    };
    this.ids = new Set([...regular].filter((column) => !isScores(column)));
    this.groupings = groupingsOf(
      named,
      [...texts, ...this.ids].sort((a, b) => a.index - b.index)
    );
  }

  /** Among V1 to V4, some may be IDs: they count up, track nothing, and stand beside a column on another scale. */
  private countingUp(): SheetColumn[] {
    const {columns, likeness} = this;
    const isAlone = (column: SheetColumn) =>
      columns.every((other) => other === column || !likeness.tracks(column, other));
    const found = columns.filter(
      (column) =>
        countsUp(column) &&
        !means(column.name, "person") &&
        !/^(reader|rater|obs)/i.test(column.name) &&
        isAlone(column)
    );
    return columns.some((column) => !found.includes(column) && found.some((id) => !likeness.isOnScale(column, id)))
      ? found
      : [];
  }

  /** The others that it tracks, on their scale. */
  likeOthers(column: SheetColumn): SheetColumn[] {
    return this.columns
      .slice(0, MOST_COMPARED)
      .filter((other) => other !== column && this.likeness.isLike(column, other));
  }

  /** The others that it could be taken for, if it holds a few whole numbers, as grades do. */
  gradesLike(column: SheetColumn): SheetColumn[] {
    if (column.hasFractions || column.cells.length > MOST_GRADES || column.levels.size < 2) return [];
    const [low, high] = roughQuantiles(column.values, 0, 1);
    if (high - low > MOST_GRADES) return [];
    const isLike = (other: SheetColumn) =>
      !other.hasFractions && other.codes.length >= 5 && this.likeness.isOnScale(column, other);
    return this.columns.slice(0, MOST_COMPARED).filter((other) => other !== column && isLike(other));
  }

  isInSeries(column: SheetColumn): boolean {
    return (
      this.kinOf(column) >= (means(column.name, "reader", "method", "modality") ? 2 : 3) &&
      !this.counting.includes(column)
    );
  }

  /** "Reader 3" and "Ann" are readers, whatever their scores look like. */
  isProtected(column: SheetColumn): boolean {
    return this.isInSeries(column) || (means(column.name, "person") && !means(column.name, "covariate", "statistic"));
  }

  /** How far a column follows the case: 1 if it is the case's own property, about 0 if unrelated, NaN if no case recurs. */
  signal(column: SheetColumn): number {
    if (this.groupings.length === 0) return NaN;
    if (!this.signals.has(column)) {
      const values = tamed(column.values);
      const shares = this.groupings.map((grouping) => shareBetween(values, grouping)).filter((x) => !Number.isNaN(x));
      this.signals.set(column, shares.length > 0 ? Math.max(...shares) : NaN);
    }
    return this.signals.get(column)!;
  }

  isProperty(column: SheetColumn): boolean {
    return this.signal(column) > 1 - 1e-9;
  }

  followsCase(column: SheetColumn): boolean {
    return (
      this.signal(column) >= 0.5 && this.groupings.some((grouping) => differsBetween(tamed(column.values), grouping))
    );
  }

  /** Whether a case may have several rows, so that one column of scores is enough to compare. */
  get rowsRecur(): boolean {
    const {reader, modality, reference} = this.named;
    return this.groupings.length > 0 || this.scene.sheet.added > 0 || !!(reader ?? modality ?? reference);
  }

  /** The columns that are named as the score. "y" is not, beside an "x"; and one that behaves like a session's number is asked about. */
  namedAsScores(): SheetColumn[] {
    const {reader, modality} = this.named;
    const hasX = this.columns.some(({written}) => /^x$/i.test(written));
    const scores = surestFor("score", this.mayBeLong ? this.columns : []).filter(
      ({name}) => !hasX || !/^y$/i.test(name)
    );
    if (scores.length > 1 && reader && modality && !this.scene.sheet.header.tiers) throw whichColumn("score", scores);
    if (scores.length !== 1) return this.scene.sheet.header.tiers ? scores : [];
    const [score] = scores;
    if (!(reader || modality || this.signal(score) > 0.3)) return [];
    const rivals = this.columns.filter((column) => this.signal(column) > 0.5);
    const isOrdinal = !score.hasFractions && score.levels.size <= 6;
    if (isOrdinal && this.signal(score) < 0.1 && rivals.length > 0) throw whichColumn("score", [...rivals, score]);
    return scores;
  }

  /** Leaves some columns out for a reason, unless none would remain. */
  drop(reason: {name: string}, columns: SheetColumn[]): void {
    const dropped = new Set(columns);
    if (dropped.size === this.columns.length) return;
    for (const column of dropped) this.left.set(column, reason);
    this.columns = this.columns.filter((column) => !dropped.has(column));
  }
}

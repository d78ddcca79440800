/** Scores of one quantity track each other across the rows, on one scale. An age or a coordinate does not. */
import {means, stemOf} from "../names/meaning.js";
import type {SheetColumn} from "../shape/column.js";
import {correlationOf, roughQuantiles, scatterWithin, tamed, thinned, withoutCodes} from "../shape/statistics.js";

/** Each column is compared with at most this many. */
const PANEL = 24;
const FEWEST_SHARED = 5;
const SHARES = [0.1, 0.5, 0.9];

const middle = (numbers: number[]) => roughQuantiles(Float64Array.from(numbers), 0.5)[0];
/** Fisher's z: about normal, with a standard error of 1 / √(n − 3). */
export const fisher = (r: number): number => Math.atanh(Math.max(-0.995, Math.min(0.995, r)));

/** Compares columns, and remembers what it found of each. */
export class Likeness {
  private readonly known = new Map<
    SheetColumn,
    {values: Float64Array; quantiles: number[]; with: Map<SheetColumn, {r: number; n: number}>}
  >();

  private of(column: SheetColumn) {
    if (!this.known.has(column)) {
      const plain = withoutCodes(column.values);
      this.known.set(column, {
        values: tamed(thinned(plain)),
        quantiles: roughQuantiles(plain, ...SHARES),
        with: new Map()
      });
    }
    return this.known.get(column)!;
  }

  /** NaN where they share too few rows to tell. */
  correlation(a: SheetColumn, b: SheetColumn): {r: number; n: number} {
    const known = this.of(a).with;
    if (!known.has(b)) {
      const {r, n} = correlationOf(this.of(a).values, this.of(b).values);
      known.set(b, {r: n < FEWEST_SHARED ? NaN : r, n});
    }
    return known.get(b)!;
  }

  /** The variance of their difference. NaN where they share too few rows to tell. */
  difference(a: SheetColumn, b: SheetColumn): {variance: number; df: number} {
    const theirs = this.of(b).values;
    const {ss, df} = scatterWithin(this.of(a).values.map((x, i) => x - theirs[i]));
    return {variance: df + 1 < FEWEST_SHARED ? NaN : ss / df, df};
  }

  tracks(a: SheetColumn, b: SheetColumn): boolean {
    const {r, n} = this.correlation(a, b);
    return r >= 0.55 && fisher(r) * Math.sqrt(n - 3) >= 2.3;
  }

  /** Whether the numbers of one could be taken for the other's: on one scale, and rounded alike. */
  looksLike(a: SheetColumn, b: SheetColumn): boolean {
    return this.isOnScale(a, b) && (a.hasFractions === b.hasFractions || a.codes.length < 8);
  }

  /** Whether their low, middle and high values nearly coincide, as those of unrelated quantities seldom do. */
  isSpreadAlike(a: SheetColumn, b: SheetColumn): boolean {
    const [ours, theirs] = [this.of(a).quantiles, this.of(b).quantiles];
    const reach = Math.max(0.35 * Math.min(ours[2] - ours[0], theirs[2] - theirs[0]), a.hasFractions ? 0 : 1);
    return ours.every((x, q) => Math.abs(x - theirs[q]) <= reach);
  }

  /** With `factor`, whether they are on one scale once `a` is multiplied by it. */
  isOnScale(a: SheetColumn, b: SheetColumn, factor = 1): boolean {
    const [ours, theirs] = [this.of(a), this.of(b)];
    if (a.codes.length < FEWEST_SHARED || isOneScale(ours.quantiles, theirs.quantiles, factor, a, b)) return true;
    // Readers who saw different cases are compared on those that they share.
    const shared = (x: Float64Array, y: Float64Array) =>
      roughQuantiles(
        x.filter((_, i) => !Number.isNaN(y[i])),
        ...SHARES
      );
    const {n} = this.correlation(a, b);
    return (
      n > 0 &&
      n < ours.values.length &&
      isOneScale(shared(ours.values, theirs.values), shared(theirs.values, ours.values), factor, a, b)
    );
  }
}

function isOneScale(ours: number[], [low, mid, high]: number[], factor: number, ...columns: SheetColumn[]): boolean {
  const [ownLow, ownMid, ownHigh] = ours.map((x) => x * factor);
  const [narrow, wide] = [ownHigh - ownLow, high - low].sort((x, y) => x - y);
  const isNear = Math.abs(ownMid - mid) <= Math.max(1.2 * wide, 0.35 * Math.min(Math.abs(ownMid), Math.abs(mid)));
  // Grades of 0 to 3 may be nearly all one value, and a single score has no spread.
  const isCoarse = wide <= 3 && columns.every((column) => !column.hasFractions);
  return (
    isNear &&
    (wide <= 3.5 * narrow ||
      isCoarse ||
      columns.some(({cells}) => cells.length <= FEWEST_SHARED && columns.every(({hasFractions}) => hasFractions)))
  );
}

/** Whether each word of a column's name is in another's too: "Reader 3" among readers, or "bob glass" in a grid. */
function sharesWords(column: SheetColumn, others: readonly SheetColumn[]): boolean {
  const words = new Set(others.flatMap((other) => (other === column ? [] : stemOf(other.name).split(" "))));
  return stemOf(column.name)
    .split(" ")
    .every((word) => words.has(word));
}

/** Whether a column's name is of a piece with the others'. */
export function isKin(column: SheetColumn, others: readonly SheetColumn[]): boolean {
  const isOneOf = (meaning: "person" | "reader" | "method") =>
    means(column.name, meaning) && others.some((other) => other !== column && means(other.name, meaning));
  return (
    sharesWords(column, others) ||
    (!means(column.name, "covariate") && (["person", "reader", "method"] as const).some(isOneOf))
  );
}

export interface ScoreFamily {
  kept: SheetColumn[];
  unlike: SheetColumn[];
  /** Neither clearly scores nor clearly something else. */
  doubtful: SheetColumn[];
  /** Columns that were not kept, but track each other as scores would. */
  rival: SheetColumn[];
}

export const isNamedLikeScores = ({name}: SheetColumn): boolean =>
  means(name, "person", "reader", "method", "modality", "score");

/** The largest set of columns that track one of them, on its scale. */
function coreOf(columns: SheetColumn[], likeness: Likeness): SheetColumn[] {
  const panel = columns.filter((_, i) => i % Math.ceil(columns.length / PANEL) === 0);
  const cores = panel.map((seed) =>
    panel.filter((other) => other === seed || (likeness.tracks(seed, other) && likeness.isOnScale(seed, other)))
  );
  const merits = cores.map((core, i) =>
    core.length < 2
      ? 0
      : core.reduce(
          (merit, other) => merit + likeness.correlation(panel[i], other).r ** 2 + (isNamedLikeScores(other) ? 0.5 : 0),
          0
        )
  );
  const best = Math.max(0, ...merits);
  return best > 0 ? cores[merits.indexOf(best)] : [];
}

function verdictOn(column: SheetColumn, core: SheetColumn[], likeness: Likeness): "kept" | "unlike" | "doubtful" {
  const peers = core.filter((other) => other !== column);
  if (peers.length < 2 || isKin(column, core)) return "kept";
  const own = peers.map((peer) => likeness.correlation(column, peer));
  const [r, root] = [middle(own.map((each) => each.r)), Math.sqrt(middle(own.map(({n}) => n)) - 3)];
  const usual = middle(peers.flatMap((a, i) => peers.slice(i + 1).map((b) => likeness.correlation(a, b).r)));
  const isOnScale = (factor = 1) =>
    peers.filter((peer) => likeness.isOnScale(column, peer, factor)).length >= peers.length / 2;
  if (Number.isNaN(r)) return isOnScale() ? "kept" : column.levels.size > 2 ? "doubtful" : "unlike";
  // How many standard errors it falls short of the others by.
  // A core of two was picked for its correlation, which chance has therefore raised.
  const shortfall = (fisher(usual) - fisher(r)) * root - (peers.length === 2 ? 1 : 0);
  const isLoose = r < 0.35 || fisher(r) * root < 1.9;
  const isOddlyRounded = peers.every((peer) => peer.hasFractions !== column.hasFractions);
  if (root < 2.2 && !isOddlyRounded && isOnScale() && r > 0) return "kept";
  if ((isLoose || shortfall > 2.5) && !isOnScale()) return "unlike";
  if (isLoose && shortfall > 2.5)
    return isNamedLikeScores(column) || (!isOddlyRounded && (shortfall < 3.5 || root < 2.7)) ? "doubtful" : "unlike";
  // A reader who wrote fractions for percentages is a reader, whom the check of the data will name.
  if (!isOnScale())
    return shortfall < 2.5 && [0.01, 0.1, 10, 100].some(isOnScale) && isNamedLikeScores(column) ? "kept" : "doubtful";
  if (isNamedLikeScores(column)) return "kept";
  const standsApart = peers.every((peer) => sharesWords(peer, peers));
  const isWeak = shortfall > 2.5 ? r < 0.7 || isOddlyRounded : shortfall > (isOddlyRounded ? 0.8 : r < 0.3 ? 1.8 : 2.5);
  return standsApart || isWeak ? "doubtful" : "kept";
}

/** Where nothing tracks anything, readers may simply agree poorly: only the scale and the names can tell. */
function byScale(columns: SheetColumn[], likeness: Likeness): ScoreFamily {
  const panel = columns.slice(0, PANEL);
  const isLike = (a: SheetColumn, b: SheetColumn) => a === b || likeness.looksLike(a, b) || isKin(a, [b]);
  const sizes = panel.map(
    (seed) => panel.filter((other) => isLike(seed, other)).length + (isNamedLikeScores(seed) ? 0.5 : 0)
  );
  const seed = panel[sizes.indexOf(Math.max(...sizes))];
  let kept = columns.filter((other) => isLike(seed, other));
  if (kept.length === 2 && !isKin(kept[0], kept) && !kept.every(({name}) => /^[A-H]$/i.test(name))) {
    const {r, n} = likeness.correlation(kept[0], kept[1]);
    if (n >= 10 && r < 0.45 && !likeness.isSpreadAlike(kept[0], kept[1])) kept = [seed];
  }
  const own = new Set(kept);
  return {kept, unlike: [], doubtful: columns.filter((other) => !own.has(other)), rival: []};
}

export function scoreFamilyOf(columns: SheetColumn[], likeness: Likeness): ScoreFamily {
  const core = coreOf(columns, likeness);
  // Among many columns that agree poorly, two will track each other by chance.
  const {r, n} = core.length > 1 ? likeness.correlation(core[0], core[1]) : {r: 0, n: 3};
  const alike = core.length > 1 ? columns.filter((column) => likeness.looksLike(column, core[0])).length : 0;
  const isByChance =
    core.length < alike &&
    core.length <= Math.max(2, alike / 3) &&
    fisher(r) * Math.sqrt(n - 3) < 2.5 + Math.log(alike);
  if (core.length === 0 || isByChance) return byScale(columns, likeness);
  const family: ScoreFamily = {kept: [], unlike: [], doubtful: [], rival: []};
  for (const column of columns) family[verdictOn(column, core, likeness)].push(column);
  const others = [...family.unlike, ...family.doubtful];
  const rival = coreOf(others, likeness);
  const isMatched = rival.length >= Math.min(family.kept.length, 3) || rival.some(isNamedLikeScores);
  if (rival.length > 0 && isMatched) return {...family, rival};
  // A hole in a grid of headings is more likely a reader who agrees poorly.
  const fills = new Set(
    others.filter((column) => sharesWords(column, columns.slice(0, 200)) && likeness.looksLike(column, core[0]))
  );
  const rest = (list: SheetColumn[]) => list.filter((column) => !fills.has(column));
  const kept = new Set([...family.kept, ...fills]);
  return {
    kept: columns.filter((column) => kept.has(column)),
    unlike: rest(family.unlike),
    doubtful: rest(family.doubtful),
    rival: []
  };
}

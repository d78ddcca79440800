/** Sorts columns of numbers into one family of scores, those that are unlike it, and those in doubt. */
import {means, stemOf} from "../names/meaning.js";
import type {SheetColumn} from "../shape/column.js";
import {roughQuantiles} from "../shape/statistics.js";
import {fisher, type Likeness} from "./likeness.js";

/** Each column is compared with at most this many. */
const PANEL = 24;

const middle = (numbers: number[]) => roughQuantiles(Float64Array.from(numbers), 0.5)[0];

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
  const cores = panel.map((seed) => panel.filter((other) => other === seed || likeness.isLike(seed, other)));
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

/** How a column stands to the core of columns that track each other best. */
function standingOf(column: SheetColumn, peers: SheetColumn[], likeness: Likeness) {
  const own = peers.map((peer) => likeness.correlation(column, peer));
  const [r, root] = [middle(own.map((each) => each.r)), Math.sqrt(middle(own.map(({n}) => n)) - 3)];
  const usual = middle(peers.flatMap((a, i) => peers.slice(i + 1).map((b) => likeness.correlation(a, b).r)));
  const fitsAt = (factor: number) =>
    peers.filter((peer) => likeness.isOnScale(column, peer, factor)).length >= peers.length / 2;
  return {
    column,
    peers,
    r,
    /** The inverse of the standard error of Fisher's z. */
    root,
    /** By how many standard errors it tracks less well than they do. A core of two has one taken off, as the best of many pairs. */
    shortfall: (fisher(usual) - fisher(r)) * root - (peers.length === 2 ? 1 : 0),
    isLoose: r < 0.35 || fisher(r) * root < 1.9,
    isOddlyRounded: peers.every((peer) => peer.hasFractions !== column.hasFractions),
    isNamed: isNamedLikeScores(column),
    isOnScale: fitsAt(1),
    fitsAt
  };
}

type Verdict = "kept" | "unlike" | "doubtful";

/** The first rule that holds decides. A column to which none applies is kept. */
export const FAMILY_RULES: {name: string; verdict: Verdict; holds(is: ReturnType<typeof standingOf>): boolean}[] = [
  {name: "a name like the others' is one of them", verdict: "kept", holds: (is) => isKin(is.column, is.peers)},
  {
    name: "with few rows in common, the scale decides",
    verdict: "kept",
    holds: (is) => is.isOnScale && is.root < 2.2 && !is.isOddlyRounded && is.r > 0
  },
  {
    name: "off the scale and not tracking, it is something else",
    verdict: "unlike",
    holds: (is) => !is.isOnScale && (is.isLoose || is.shortfall > 2.5)
  },
  {
    name: "on the scale but clearly not tracking, it is something else",
    verdict: "unlike",
    holds: (is) =>
      is.isLoose && !is.isNamed && (is.isOddlyRounded ? is.shortfall > 2.5 : is.shortfall >= 3.5 && is.root >= 2.7)
  },
  {
    name: "a named reader who tracks the others stays, even in other units",
    verdict: "kept",
    holds: (is) => is.isNamed && !(is.isLoose && is.shortfall > 2.5) && [1, 0.01, 0.1, 10, 100].some(is.fitsAt)
  },
  {name: "tracking on another scale is in doubt", verdict: "doubtful", holds: (is) => !is.isOnScale},
  {
    name: "a strange name beside a series of names is in doubt",
    verdict: "doubtful",
    holds: ({peers}) => peers.every((peer) => sharesWords(peer, peers))
  },
  {
    name: "tracking less well than the others is in doubt",
    verdict: "doubtful",
    holds: (is) => (is.isOddlyRounded ? is.shortfall > 0.8 : is.r < 0.7 && is.shortfall > (is.r < 0.3 ? 1.8 : 2.5))
  }
];

function verdictOn(column: SheetColumn, core: SheetColumn[], likeness: Likeness): Verdict {
  const peers = core.filter((other) => other !== column);
  if (peers.length < 2) return "kept";
  const standing = standingOf(column, peers, likeness);
  return FAMILY_RULES.find(({holds}) => holds(standing))?.verdict ?? "kept";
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
  return family;
}

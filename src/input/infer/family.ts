/** Sorts columns of numbers into one family of scores, those that are unlike it, and those in doubt. */
import {sum} from "../../math/vectors.js";
import {means, stemOf, wordsOf} from "../names/meaning.js";
import type {SheetColumn} from "../shape/column.js";
import {roughQuantiles} from "../shape/statistics.js";
import {correlation, fisher, isLike, isOnScale, looksLike, MOST_COMPARED} from "./likeness.js";

const middle = (numbers: number[]) => roughQuantiles(Float64Array.from(numbers), 0.5)[0];

/** How many of the lists hold each word. */
export function tallyOf(lists: string[][]): (word: string) => number {
  const counts = new Map<string, number>();
  for (const list of lists) for (const word of new Set(list)) counts.set(word, (counts.get(word) ?? 0) + 1);
  return (word) => counts.get(word) ?? 0;
}

const isNamedLikeScores = ({name}: SheetColumn) =>
  means(name, "person", "reader", "method", "modality", "score") || /^[A-H]$/i.test(name);

/** Whether each word of a column's name is in another's too, as with "Reader 3" among readers. */
function sharesWords(column: SheetColumn, others: SheetColumn[]): boolean {
  const stemsOf = ({name}: SheetColumn) => stemOf(name).split(" ");
  return stemsOf(column).every(tallyOf(others.filter((other) => other !== column).map(stemsOf)));
}

/** Whether a column's name is of a piece with the others'. */
const isKin = (column: SheetColumn, others: SheetColumn[]) =>
  sharesWords(column, others) ||
  (["person", "reader", "method"] as const).some(
    (kind) => means(column.name, kind) && others.some(({name}) => means(name, kind))
  );

/** Whether nothing in a column's name says that it holds scores, as the others do. */
export const isStranger = (column: SheetColumn, others: SheetColumn[]): boolean =>
  !isNamedLikeScores(column) && !sharesWords(column, others);

/** The best set of columns that are alike to one of them: they are many, correlate well and have familiar names. */
function coreOf(columns: SheetColumn[], areAlike: typeof isLike): SheetColumn[] {
  const panel = columns.filter((_, i) => i % Math.ceil(columns.length / MOST_COMPARED) === 0);
  const meritOf = (seed: SheetColumn, other: SheetColumn) =>
    (correlation(seed, other).r || 1) ** 2 + (isNamedLikeScores(other) ? 0.5 : 0);
  const [best] = panel
    .map((seed) => ({seed, core: panel.filter((other) => other === seed || areAlike(seed, other))}))
    .filter(({core}) => core.length > 1)
    .map(({seed, core}) => ({core, merit: sum(core.map((other) => meritOf(seed, other)))}))
    .sort((a, b) => b.merit - a.merit);
  return best?.core ?? [];
}

/** How a column stands to its peers, the other columns of the core. */
function standingOf(column: SheetColumn, peers: SheetColumn[]) {
  const usual = middle(peers.flatMap((a, i) => peers.slice(i + 1).map((b) => correlation(a, b).r)));
  const own = peers.map((peer) => correlation(column, peer));
  const [r, root] = [middle(own.map((each) => each.r)), Math.sqrt(middle(own.map(({n}) => n)) - 3)];
  const fitsAt = (factor: number) => peers.filter((peer) => isOnScale(column, peer, factor)).length >= peers.length / 2;
  return {
    column,
    peers,
    r,
    /** The inverse of the standard error of Fisher's z. */
    root,
    /** By how many standard errors it tracks less well than they do. Two peers were picked as the best pair, so they count for one less. */
    shortfall: (fisher(usual) - fisher(r)) * root - (peers.length === 2 ? 1 : 0),
    isLoose: r < 0.35 || fisher(r) * root < 1.9,
    isOddlyRounded: peers.every((peer) => peer.hasFractions !== column.hasFractions),
    fitsAt
  };
}

type Verdict = "kept" | "unlike" | "doubtful";

/** The first rule that holds decides. A column to which none applies is kept. */
export const FAMILY_RULES: {name: string; verdict: Verdict; holds(is: ReturnType<typeof standingOf>): boolean}[] = [
  {
    name: "a familiar name stays, even in other units",
    verdict: "kept",
    holds: (is) =>
      isNamedLikeScores(is.column) && !(is.shortfall > 2.5 && is.isLoose) && [1, 0.01, 0.1, 10, 100].some(is.fitsAt)
  },
  {
    name: "off the scale and not tracking, it is something else",
    verdict: "unlike",
    holds: (is) => !is.fitsAt(1) && (is.isLoose || is.shortfall > 2.5)
  },
  {
    name: "on the scale but clearly not tracking, it is something else",
    verdict: "unlike",
    holds: (is) =>
      is.isLoose &&
      !isNamedLikeScores(is.column) &&
      (is.isOddlyRounded ? is.shortfall > 2.5 : is.shortfall >= 3.5 && is.root >= 2.7)
  },
  {name: "tracking on another scale is in doubt", verdict: "doubtful", holds: (is) => !is.fitsAt(1)},
  {
    name: "a strange name beside a series of names is in doubt",
    verdict: "doubtful",
    holds: ({peers}) =>
      peers.length > 1 &&
      peers.every((peer) =>
        sharesWords(
          peer,
          peers.filter(({name}) => name !== peer.name)
        )
      )
  },
  {
    name: "a strange name must track a familiar one, or its only peer",
    verdict: "doubtful",
    holds: (is) => !(is.r >= 0.5) && (is.peers.length === 1 || is.peers.some(isNamedLikeScores))
  },
  {
    name: "tracking less well than the others is in doubt",
    verdict: "doubtful",
    holds: (is) => (is.isOddlyRounded ? is.shortfall > 0.8 : is.r < 0.7 && is.shortfall > (is.r < 0.3 ? 1.8 : 2.5))
  }
];

/** `rival` has the columns that were not kept, but track each other as scores would. */
export function scoreFamilyOf(columns: SheetColumn[]): Record<Verdict | "rival", SheetColumn[]> {
  const tracking = coreOf(columns, isLike);
  // Where readers agree poorly, only the scale and the names can tell, and two of many will track each other by chance.
  const alike = coreOf(columns, (a, b) => (looksLike(a, b) && looksLike(a, tracking[0] ?? a)) || sharesWords(a, [b]));
  const core = tracking.length >= alike.length / 2 ? tracking : alike;
  if (core.length === 0) return {kept: [], unlike: [], doubtful: columns, rival: []};
  const isSure = core === tracking || !core.some((column) => isStranger(column, core));

  const family: ReturnType<typeof scoreFamilyOf> = {kept: [], unlike: [], doubtful: [], rival: []};
  for (const column of columns) {
    const peers = core.filter((other) => other !== column);
    const standing = !isKin(column, peers) && standingOf(column, peers);
    const verdict = FAMILY_RULES.find(({holds}) => standing && holds(standing))?.verdict ?? "kept";
    family[verdict === "unlike" && !isSure ? "doubtful" : verdict].push(column);
  }
  const rival = coreOf([...family.unlike, ...family.doubtful], isLike);
  if (rival.length >= Math.min(family.kept.length, 3) || rival.some(isNamedLikeScores)) family.rival = rival;
  if (family.rival.length + family.doubtful.length === 0) return family;

  // Headings that make a grid, such as each measure by each reader, are one family, whatever their scales.
  const [inAll, inKept] = [columns, family.kept].map((some) => tallyOf(some.map(({name}) => wordsOf(name))));
  const grid = columns.filter(({name}) => wordsOf(name).some(inKept) && wordsOf(name).every((word) => inAll(word) > 1));
  const isWider = grid.length > family.kept.length && family.kept.every((column) => grid.includes(column));
  return isWider
    ? {kept: grid, unlike: columns.filter((column) => !grid.includes(column)), doubtful: [], rival: []}
    : family;
}

import {LONGEST_NAME, means, meansOnly} from "./meaning.js";

/** Names cut into pieces: one list of labels for each piece. */
export type Pieces = string[][];

/** The last cuts "old1" before its number. */
const SEPARATORS = [
  /__/g,
  /_/g,
  /\s*[:/|]\s*/g,
  /\s*\.\s*/g,
  /\s+[-–]\s+/g,
  /-/g,
  /\s*\(/g,
  /\s+/g,
  /(?<=\p{L})(?=\d)|(?<=[\d\p{Ll}])(?=\p{Lu})/gu
];

const distinct = (labels: string[]) => new Set(labels).size;

/** Each way to cut all the names in two at the same separator. */
function cutsOf(names: string[]): Pieces[] {
  if (names.some((name) => name.length > LONGEST_NAME)) return [];
  return SEPARATORS.flatMap((separator) => {
    const marks = names.map((name) => [...name.matchAll(separator)]);
    const fewest = marks.reduce((least, {length}) => Math.min(least, length), 4);
    const positions = Array.from({length: fewest}, (_, i) => [i, -1 - i]).flat();
    return positions.map((position): Pieces => {
      const halves = names.map((name, i) => {
        const {index, 0: mark} = marks[i].at(position)!;
        const right = name.slice(index + mark.length);
        return [name.slice(0, index), mark.endsWith("(") ? right.replace(/\)$/, "") : right];
      });
      return [0, 1].map((side) => halves.map((half) => half[side]));
    });
  }).filter((pieces) => pieces.every((labels) => labels.every((label) => /[\p{L}\p{N}]/u.test(label))));
}

/** The cut that makes the fullest grid, with at least `least` labels each way. */
function fullestCut(names: string[], least: number): Pieces | undefined {
  const sized = cutsOf(names).map((pieces) => ({pieces, sizes: pieces.map(distinct)}));
  const usable = sized.filter(({sizes}) => Math.min(...sizes) >= least);
  return usable.sort((a, b) => a.sizes[0] * a.sizes[1] - b.sizes[0] * b.sizes[1])[0]?.pieces;
}

/** A cut that the names themselves suggest. */
function naturalCut(names: string[]): Pieces | undefined {
  const pieces = fullestCut(names, 2);
  if (!pieces) return;
  // "Pathologist 1" and "Resident 1" are two people, not one in two modalities.
  if (pieces[0].every((label) => meansOnly(label, "reader") && !/\d/.test(label))) return;
  const [fewer, more] = pieces.toSorted((a, b) => distinct(a) - distinct(b));
  // First names and surnames can be cut too, but one half then never repeats. Nor does it when no reading is paired.
  const isUnpaired = distinct(fewer) < distinct(more) && fewer.every((label) => means(label, "method", "modality"));
  return distinct(more) < distinct(names) || isUnpaired ? pieces : undefined;
}

/** Names such as "ann_glass_1" as the two or three things that they join, if they seem to join any. */
export function piecesOf(names: string[]): Pieces {
  const [first, second] = naturalCut(names) ?? [];
  if (!first) return [names];
  const again = naturalCut(first);
  return again ? [...again, second] : [first, ...(naturalCut(second) ?? [second])];
}

/** The same, where the number of pieces is known. Undefined if the names cannot be cut into so many. */
export function cutInto(count: number, names: string[]): Pieces | undefined {
  if (count === 1) return [names];
  const natural = piecesOf(names);
  if (natural.length === count) return natural;
  return count === 2 ? (fullestCut(names, 2) ?? fullestCut(names, 1)) : undefined;
}

/** Without the words that all the names start or end with, unless those say what the rest is, as in "reader_1". */
export function withoutCommonWords(names: string[]): string[] {
  const affixes = [/^[^\s_.-]+[\s_.-]+(?=.)/, /(?<=.)[\s_.-][^\s_.-]+$/];
  for (const affix of names.length > 1 && names.every((name) => name.length <= LONGEST_NAME) ? affixes : []) {
    const common = affix.exec(names[0])?.[0];
    if (!common || !names.every((name) => affix.exec(name)?.[0] === common)) continue;
    const rest = names.map((name) => name.replace(affix, ""));
    if (rest.every((name) => /^\p{L}.|\p{L}{2}/u.test(name))) return withoutCommonWords(rest);
  }
  return names;
}

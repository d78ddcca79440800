import {LONGEST_NAME, means, meansOnly} from "./meaning.js";

/** Names cut into pieces: one list of labels for each piece. */
export type Pieces = string[][];

/** The last two need no mark: they cut "oldA" before its capital, and both "Mass 1" and "Girth1" before the number. */
const SEPARATORS = [
  /__/g,
  /_/g,
  /\s*[:/|]\s*/g,
  /\s*\.\s*/g,
  /\s+[-–]\s+/g,
  /-/g,
  /\s*\(/g,
  /\s+/g,
  /(?<=\p{L})(?=\d)|(?<=[\d\p{Ll}])(?=\p{Lu})/gu,
  /(?<=[^\d\s_.-])[\s_.-]*(?=\d+$)/g
];

/** The label of the names that have no ending, beside those that have one. */
const PLAIN = "plain";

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

/** "P1" and "P1_2", or "ann" and "ann AI": each name occurs plain, and again with an ending. */
function endingCuts(names: string[]): Pieces[] {
  const known = new Set(names);
  const halves = names.map((name) => {
    const marks = name.length > LONGEST_NAME ? [] : [...name.matchAll(/[\s_.-]+|(?<=\p{L})(?=\d)/gu)];
    const mark = marks.find(({index}) => known.has(name.slice(0, index)));
    return mark ? [name.slice(0, mark.index), name.slice(mark.index + mark[0].length)] : [name, ""];
  });
  const ended = halves.filter(([, ending]) => ending !== "");
  if (distinct(ended.map(([stem]) => stem)) < distinct(halves.map(([stem]) => stem))) return [];
  const endings = ended.map(([, ending]) => ending);
  const plain = endings.some((ending) => /\D/.test(ending)) ? PLAIN : endings.includes("1") ? "0" : "1";
  return [[halves.map(([stem]) => stem), halves.map(([, ending]) => ending || plain)]];
}

/** "Reader 1", "Reader 1 repeat" and "Reader 2", or "1a", "1b" and "2": only some read twice. */
export function repeatCut(names: string[]): Pieces | undefined {
  if (names.length > 50) return;
  const stems = names.map((name) => {
    const [, stem, ending] = (name.length <= LONGEST_NAME && /^(.+?)[\s_.(-]+(\p{L}+\d?|2)\)?$/u.exec(name)) || [];
    const isRepeat = stem && (ending === "2" ? names.includes(stem) : means(ending, "replicate"));
    return isRepeat ? stem : name.replace(/(?<=\d)[ab]$/, "");
  });
  const isPartial = stems.some((stem, i) => stem === names[i] && stems.indexOf(stem) === stems.lastIndexOf(stem));
  // "ann_mean" beside "ann_rep1" is not another reader.
  const isExtended = (stem: string) =>
    stems.some((other) => other.startsWith(stem) && /^[\s_.(-]/.test(other.slice(stem.length)));
  if (distinct(stems) === distinct(names) || !isPartial || stems.some(isExtended)) return;
  const seen = new Map<string, number>();
  return [stems, stems.map((stem) => `${seen.set(stem, (seen.get(stem) ?? 0) + 1).get(stem)}`)];
}

/** The cut that makes the fullest grid, with at least `least` labels each way. */
function fullestCut(names: string[], least: number): Pieces | undefined {
  const sized = [...cutsOf(names), ...endingCuts(names)].map((pieces) => ({pieces, sizes: pieces.map(distinct)}));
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

/** Names such as "ann_glass_1" as the things that they join, if they seem to join any. */
export function piecesOf(names: string[]): Pieces {
  const [first, second] = repeatCut(names) ?? naturalCut(names) ?? [];
  const pieces = first ? [...piecesOf(first), ...piecesOf(second)] : [names];
  // An ending that only some of the methods have, as in "opto_1_cm" and "plate_1", tells no columns apart.
  const isIdle = (piece: string[]) =>
    piece.includes(PLAIN) &&
    pieces.some((other) => other !== piece && distinct(other.map((label, i) => label + piece[i])) === distinct(other));
  return pieces.filter((piece) => !isIdle(piece));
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

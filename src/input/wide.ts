import {quoteAll} from "../format/words.js";
import {InputError} from "../study/error.js";
import type {Layout} from "./options.js";
import {roleOf} from "./roles.js";

export interface WideLabel {
  reader?: string;
  modality?: string;
}

type Split = [left: string, right: string][];

const SEPARATORS = [/__/g, /_/g, /\s*[:/|]\s*/g, /\s*\.\s*/g, /\s+[-–]\s+/g, /-/g, /\s*\(/g, /\s+/g];

const distinct = (split: Split, side: 0 | 1) => new Set(split.map((parts) => parts[side])).size;

/** Each way to cut all the names in two at the same separator. */
function splitsOf(names: string[]): Split[] {
  return SEPARATORS.flatMap((separator) => {
    const cuts = names.map((name) => [...name.matchAll(separator)]);
    const fewest = Math.min(...cuts.map((found) => found.length));
    const positions = Array.from({length: fewest}, (_, i) => [i, -1 - i]).flat();
    return positions.map((position): Split =>
      names.map((name, i) => {
        const {index, 0: mark} = cuts[i].at(position)!;
        const right = name.slice(index + mark.length);
        return [name.slice(0, index), mark.endsWith("(") ? right.replace(/\)$/, "") : right];
      })
    );
  }).filter((split) => split.every(([left, right]) => left !== "" && right !== ""));
}

/** The cut that makes the fullest grid of readers by modalities, with at least `least` of each. */
function fullestSplit(names: string[], least: number): Split | undefined {
  const cells = (split: Split) => distinct(split, 0) * distinct(split, 1);
  const usable = splitsOf(names).filter((split) => Math.min(distinct(split, 0), distinct(split, 1)) >= least);
  return usable.sort((a, b) => cells(a) - cells(b))[0];
}

/** Whether columns such as "r1_A", "r1_B", "r2_A" name a reader, or a reader and a modality, and in which order. */
export function guessWideLayout(names: string[]): Layout {
  const split = fullestSplit(names, 2);
  if (!split) return "by-reader";
  const counts = [distinct(split, 0), distinct(split, 1)];
  // First names and surnames can be cut too, but one half then never repeats.
  if (Math.max(...counts) === names.length) return "by-reader";
  const roleAt = (side: 0 | 1, role: string, initials: RegExp) =>
    split.every(
      (parts) => roleOf(parts[side].replace(/\d+$|[ _]\w+$/, ""))?.role === role || initials.test(parts[side])
    );
  const readerAt = (side: 0 | 1) => roleAt(side, "reader", /^(r|rdr|obs)[ _]?\d+$|^dr\b/i);
  const modalityAt = (side: 0 | 1) => roleAt(side, "modality", /^(m|mod)[ _]?\d+$/i);
  if (readerAt(0) || modalityAt(1)) return "by-reader-modality";
  if (readerAt(1) || modalityAt(0)) return "by-modality-reader";
  if (counts[0] !== counts[1] && counts.includes(2)) {
    return counts[1] === 2 ? "by-reader-modality" : "by-modality-reader";
  }
  throw new InputError(
    `The columns ${quoteAll(names, 4)} seem to name a reader and a modality, but not which comes first. ` +
      "Say so with --layout by-reader-modality or --layout by-modality-reader."
  );
}

/** The reader, the modality or both that each column of a wide layout stands for. */
export function wideLabels(written: string[], layout: Layout): WideLabel[] {
  // Reshaping in R or pandas leaves names such as "score.A" and "score_r1".
  const prefix = /^(score|value|rating)[ ._]+(?=.)/i;
  const names = written.every((name) => prefix.test(name)) ? written.map((name) => name.replace(prefix, "")) : written;
  if (layout === "by-reader") return names.map((reader) => ({reader}));
  if (layout === "by-modality") return names.map((modality) => ({modality}));
  const split = fullestSplit(names, 2) ?? fullestSplit(names, 1);
  if (!split) {
    throw new InputError(
      `The columns ${quoteAll(names, 4)} cannot all be cut into a reader and a modality. ` +
        'Name them like "reader1_A", or list the right ones with --wide.'
    );
  }
  return split.map(([a, b]) => (layout === "by-reader-modality" ? {reader: a, modality: b} : {reader: b, modality: a}));
}

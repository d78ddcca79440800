/**
 * Which homework is set, and to whom. A hand-in holds only these and the responses, and is marked by drawing its
 * questions again. So the same assignment and ID must always give the same questions: a change to anything that is
 * drawn in this folder needs a new version of the hand-in, beside the old.
 */

import {formatList} from "../../format/words.js";

/** The parts of the homework, with the chapters that each asks about and the number of its first question. */
export const HOMEWORK_PARTS = {
  "1": {title: "Agreement and the one-way table", chapters: "chapters 1 and 2", first: 1},
  "2": {title: "The two-way table", chapters: "chapters 4 to 6", first: 6},
  "3": {title: "The three-way table", chapters: "chapter 7", first: 12}
} as const;

export type HomeworkPart = keyof typeof HOMEWORK_PARTS;

export interface Homework {
  /** Another name gives every student another study. It may be empty. */
  readonly name: string;
  /** In rising order. */
  readonly parts: readonly HomeworkPart[];
}

const ALL_PARTS = Object.keys(HOMEWORK_PARTS) as HomeworkPart[];

export const LONGEST_ID = 80;

/** An ID or a name without stray spaces, invisible marks, or look-alike forms of a letter. */
export function tidied(text: string): string {
  return text
    .normalize("NFKC")
    .replace(/\p{Cf}/gu, "")
    .replace(/[\s\p{Cc}]+/gu, " ")
    .trim();
}

/** Two IDs that differ only in their capitals are one student's. */
export const studentKey = (id: string): string => tidied(id).toLowerCase();

/** `digits` names the parts, as in "12". If it names none, all are set. */
export function homeworkOf(name: string, digits: string): Homework {
  const parts = ALL_PARTS.filter((part) => digits.includes(part));
  return {name: tidied(name), parts: parts.length > 0 ? parts : ALL_PARTS};
}

/** "“week 3”, parts 1 and 2". */
export function homeworkTitle({name, parts}: Homework): string {
  return `${name ? `“${name}”` : "the unnamed homework"}, ${parts.length > 1 ? "parts" : "part"} ${formatList(parts)}`;
}

/** 53 bits of the 64-bit FNV-1a hash of a text. It tells texts apart, and keeps no secret. */
export function hashOf(text: string): number {
  let hash = 0xcbf29ce484222325n;
  for (const byte of new TextEncoder().encode(text)) hash = BigInt.asUintN(64, (hash ^ BigInt(byte)) * 0x100000001b3n);
  return Number(BigInt.asUintN(53, hash ^ (hash >> 53n)));
}

/** The parts do not enter the seed, so a student keeps one study through all three. */
export function seedOf({name}: Homework, id: string): number {
  return hashOf(`${studentKey(name)}\n${studentKey(id)}`);
}

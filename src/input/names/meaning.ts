import {VOCABULARY} from "./vocabulary.js";

export type Meaning = keyof typeof VOCABULARY;

/** Longer text is a remark, not a name. */
export const LONGEST_NAME = 120;

const plain = (text: string) =>
  (/^[ -~]*$/.test(text) ? text : text.normalize("NFD").replace(/[\u0300-\u036f]/g, "")).toLowerCase();
const UNSPACED = /[\u3040-\u9fff]/;

const MEANINGS = new Map<string, Meaning[]>();
for (const [meaning, words] of Object.entries(VOCABULARY)) {
  for (const word of plain(words).split(/\s+/)) MEANINGS.set(word, [...(MEANINGS.get(word) ?? []), meaning as Meaning]);
}

/** The words and numbers of a name: "wsiName_2" has "wsi", "name" and "2". */
export function wordsOf(name: string): string[] {
  if (name.length > LONGEST_NAME) return [];
  return plain(name.replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2")).match(/[\p{L}\p{M}]+|\d+/gu) ?? [];
}

/** What one word may stand for, with or without an ending such as "ID" or a plural's. */
function meaningsOfWord(word: string): Meaning[] {
  if (/^\d/.test(word)) return [];
  if (UNSPACED.test(word)) {
    return [...MEANINGS].flatMap(([known, meanings]) => (UNSPACED.test(known) && word.includes(known) ? meanings : []));
  }
  const stem = word.replace(/(?<=.{3})(id|nr|no|num|number|nummer|name|code)$|(?<=.{4})s$/, "");
  return MEANINGS.get(word) ?? MEANINGS.get(stem)?.filter((meaning) => meaning !== "person") ?? [];
}

/** Whether any word of the name has one of these meanings. */
export function means(name: string, ...meanings: Meaning[]): boolean {
  return wordsOf(name).some((word) => meaningsOfWord(word).some((meaning) => meanings.includes(meaning)));
}

const LABELS_JUDGED = 40;

/** The share of the labels that pass a test, judged by the first few dozen. */
export function shareWhere(labels: readonly string[], test: (label: string) => boolean): number {
  const some = labels.slice(0, LABELS_JUDGED);
  return some.filter(test).length / some.length;
}

export function labelShare(labels: readonly string[], ...meanings: Meaning[]): number {
  return shareWhere(labels, (label) => means(label, ...meanings));
}

/** Whether the labels name different things to measure, as "length" and "mass" do, but not "CT volume" and "MR volume". */
export function areQuantities(labels: readonly string[]): boolean {
  const quantities = labels.map((label) => `${wordsOf(label).filter((word) => means(word, "quantity"))}`);
  return shareWhere(quantities, Boolean) >= 0.5 && new Set(quantities.filter(Boolean)).size > 1;
}

const FILLERS = new Set("ground standard of all the value score dev type estandar padrao standardabw pct".split(" "));

/** Whether the name says nothing else: "Ground truth" and "Std. Dev." do, "Reader 1 with AI" does not. */
export function meansOnly(name: string, ...meanings: Meaning[]): boolean {
  const isSaid = (word: string) => FILLERS.has(word) || /^\d/.test(word) || means(word, ...meanings);
  return means(name, ...meanings) && wordsOf(name).every(isSaid);
}

/** A name with its numbers and a last single letter made alike, so that "Reader 1" and "Reader B" share it. */
export function stemOf(name: string): string {
  return wordsOf(name)
    .map((word, i) => (/^\d/.test(word) || (i > 0 && word.length === 1) ? "#" : word))
    .join(" ");
}

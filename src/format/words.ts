import {formatCount} from "./numbers.js";

/** A count with its noun: "1 reader", "5,604 readings". */
export function plural(n: number, noun: string, nouns: string = `${noun}s`): string {
  return `${formatCount(n)} ${n === 1 ? noun : nouns}`;
}

/** "a", "a and b", "a, b and c". */
export function formatList(items: readonly string[], conjunction: string = "and"): string {
  return items.length < 2 ? items.join("") : `${items.slice(0, -1).join(", ")} ${conjunction} ${items.at(-1)}`;
}

/** The user's text inside a message: quoted, and short enough to read. */
export function quote(text: string): string {
  return `"${text.length > 60 ? `${text.slice(0, 57)}…` : text}"`;
}

/** "a", "b" and "c"; a long list ends in "and 12 more". */
export function quoteAll(texts: readonly string[], most = 12): string {
  const items = texts.slice(0, most).map(quote);
  if (texts.length > most) items.push(`${texts.length - most} more`);
  return formatList(items);
}

/** Ascending row numbers as runs: "2–4, 9". After `most` runs it says how many rows remain. */
export function rowRanges(rows: readonly number[], most = Infinity): string {
  const runs: string[] = [];
  let i = 0;
  while (i < rows.length && runs.length < most) {
    const first = rows[i];
    while (i + 1 < rows.length && rows[i + 1] <= rows[i] + 1) i++;
    runs.push(rows[i] === first ? `${first}` : `${first}–${rows[i]}`);
    i++;
  }
  return runs.join(", ") + (i < rows.length ? ` and ${formatCount(rows.length - i)} more` : "");
}

/** A phrase with its first letter in upper case, to start a sentence or to label a button. */
export function capitalised(phrase: string): string {
  return phrase.charAt(0).toUpperCase() + phrase.slice(1);
}

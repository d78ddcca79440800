/**
 * A study as text for a link: a version, some fields and a check number, all joined by "_". Links that were handed
 * out must keep working, so a new format needs a new version.
 *
 * Version 1 is the synthetic study: its 72 scores in the order of `placesIn`, with an "x" before a removed one.
 * Version 2 is a user's own: the numbers of readers and of cases, and then the scores, with a lone "x" for a reading
 * that was never made. The user's names for readers and cases stay out of it.
 */
import {gridLabels} from "./rows.js";
import {isScore, LARGEST_SIZE, NEVER_READ, placesIn, PRESET_SIZE, type Entry, type SmallStudy} from "./small-study.js";

/** A checksum, which shows whether a link was cut short or mistyped. */
export function checkNumberOf(text: string): string {
  let check = 0;
  for (let i = 0; i < text.length; i++) check = (check * 131 + text.charCodeAt(i)) % 9973;
  return `c${check}`;
}

/** The whole study, in characters that a URL need not escape. */
export function encodeStudy({readers, cases, entries, labels}: SmallStudy): string {
  const head = labels ? [2, readers, cases] : [1];
  const text = [...head, ...entries.map(({score, read}) => `${read ? "" : "x"}${score ?? ""}`)].join("_");
  return `${text}_${checkNumberOf(text)}`;
}

function entryOf(field: string): Entry {
  return field === "x" ? NEVER_READ : {score: Number(field.replace(/^x/, "")), read: field[0] !== "x"};
}

type Decoded = {study: SmallStudy; problem?: undefined} | {study?: undefined; problem: string};

export function decodeStudy(text: string): Decoded {
  const [version, ...fields] = text.split("_");
  if (/^[1-9]\d?$/.test(version) && +version > 2 && fields.length > 0) {
    return {problem: `The study in this link is in format ${version}, and this site reads only formats 1 and 2.`};
  }
  const size = version === "2" ? {readers: Number(fields.shift()), cases: Number(fields.shift())} : PRESET_SIZE;
  const entries = fields.slice(0, -1).map(entryOf);
  const isWithin = (count: number, most: number) => Number.isInteger(count) && count >= 1 && count <= most;
  const isWhole =
    isWithin(size.readers, LARGEST_SIZE.readers) &&
    isWithin(size.cases, LARGEST_SIZE.cases) &&
    entries.length === placesIn(size).length &&
    entries.every(({score}) => score === null || isScore(score));
  const study = isWhole && {...size, entries, ...(version === "2" && {labels: gridLabels(size)})};
  if (study && encodeStudy(study) === text) return {study};
  return {problem: "The study in this link is damaged: it may have been cut short when it was copied."};
}

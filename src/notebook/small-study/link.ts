import {isScore, PLACES, type SmallStudy} from "./small-study.js";

// Version 1 is "1", the 72 scores in the order of PLACES, and a check number, all joined by "_". An "x" before a
// score marks a removed reading. Links that were handed out must keep working: a new format needs a new version.
const VERSION = "1";

/** Tells a link that was cut short or mistyped from one that holds another study. */
function checkOf(text: string): string {
  let check = 0;
  for (let i = 0; i < text.length; i++) check = (check * 131 + text.charCodeAt(i)) % 9973;
  return `c${check}`;
}

/** The whole study, in characters that a URL need not escape. */
export function encodeStudy(study: SmallStudy): string {
  const text = [VERSION, ...study.map(({score, read}) => `${read ? "" : "x"}${score}`)].join("_");
  return `${text}_${checkOf(text)}`;
}

export type Decoded = {study: SmallStudy; problem?: undefined} | {study?: undefined; problem: string};

export function decodeStudy(text: string): Decoded {
  const [version, ...fields] = text.split("_");
  if (version !== VERSION && /^[1-9]\d?$/.test(version) && fields.length > 0) {
    return {problem: `The study in this link is in format ${version}, and this site reads only format ${VERSION}.`};
  }
  const study = fields.slice(0, -1).map((field) => ({score: Number(field.replace(/^x/, "")), read: field[0] !== "x"}));
  const isWhole = study.length === PLACES.length && study.every(({score}) => isScore(score));
  if (isWhole && encodeStudy(study) === text) return {study};
  return {problem: "The study in this link is damaged: it may have been cut short when it was copied."};
}

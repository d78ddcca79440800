/** The file that a student hands in. Files that were handed in must stay readable: a new format needs a new version. */
import {encodeStudy} from "../small-study/link.js";
import type {SmallStudy} from "../small-study/small-study.js";
import {hashOf, homeworkOf, tidied, type Homework} from "./assignment.js";

const FORMAT = "mrmc-loa homework";
const VERSION = 1;

/** No hand-in comes near this many bytes. */
export const LARGEST_HAND_IN = 100_000;

interface HandIn {
  readonly id: string;
  readonly homework: Homework;
  /** Tells whether the marker draws the study that the student saw. */
  readonly study: string;
  /** What the student typed or chose, by the question's label. */
  readonly responses: Readonly<Record<string, string>>;
}

export const fingerprintOf = (study: SmallStudy): string => hashOf(encodeStudy(study)).toString(36);

/** The check finds a file that was altered by accident. Anyone can compute it, so it is no signature. */
function checkOf({id, homework, study, responses}: HandIn): string {
  const sorted = Object.entries(responses).sort(([a], [b]) => (a < b ? -1 : 1));
  return hashOf(JSON.stringify([id, homework.name, homework.parts, study, sorted])).toString(36);
}

export function handInText(handIn: HandIn): string {
  const {id, homework, study, responses} = handIn;
  const file = {
    format: FORMAT,
    version: VERSION,
    id,
    homework: homework.name,
    parts: homework.parts.join(""),
    study,
    responses
  };
  return `${JSON.stringify({...file, check: checkOf(handIn)}, null, 2)}\n`;
}

export function handInName({id, homework}: Pick<HandIn, "id" | "homework">): string {
  const words = ["homework", homework.name, `part${homework.parts.join("")}`, id].join(" ").match(/[\p{L}\p{N}]+/gu)!;
  return `${words.join("-")}.json`;
}

/** What a file holds, or what is wrong with it. */
export function readHandIn(text: string): HandIn | {problem: string} {
  let file;
  try {
    file = JSON.parse(text.replace(/^\uFEFF/, ""));
  } catch {
    const isOurs = text.includes(FORMAT);
    return {
      problem: isOurs
        ? "It is damaged: it was cut short or altered. Ask for it again."
        : "It is damaged, or is not a hand-in."
    };
  }
  if (file?.format !== FORMAT) return {problem: "It is not a hand-in."};
  if (Number.isInteger(file.version) && file.version > VERSION) {
    return {problem: `It is in format ${file.version}, and this site reads only format ${VERSION}.`};
  }
  const {id, homework: name, parts, study, responses} = file;
  const isText = (value: unknown) => typeof value === "string";
  const isWhole =
    file.version === VERSION && [id, name, parts, study].every(isText) && Object.values(responses ?? [0]).every(isText);
  const handIn = isWhole && tidied(id) !== "" && {id, homework: homeworkOf(name, parts), study, responses};
  return handIn && checkOf(handIn) === file.check
    ? handIn
    : {problem: "It is damaged: it was changed after it was saved. Ask for it again."};
}

import {group} from "../../math/group.js";
import type {ReviewSettings} from "../settings.js";
import type {Answered} from "./answers.js";

const MOST_LISTED = 8;

/** The answers for a report's first page: all of them, or of many the widest and the narrowest of each kind. */
export function listedAmong(answers: readonly Answered[]): Answered[] {
  if (answers.length <= MOST_LISTED) return [...answers];
  return [...group(answers, ({comparison}) => comparison).values()].flatMap((kind) => {
    const sorted = kind.toSorted((a, b) => b.variance - a.variance);
    return [...new Set([sorted[0], sorted.at(-1)!])];
  });
}

/** The answer to show first: that of the comparison which the claim names, or else the first. */
export function leadAmong(answers: readonly Answered[], {claimComparison}: ReviewSettings): Answered | undefined {
  return answers.find(({comparison}) => comparison === claimComparison) ?? answers[0];
}

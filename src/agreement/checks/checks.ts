import {worded} from "../../study/message.js";
import type {Check} from "../report.js";
import type {CheckContext, Checker} from "./context.js";
import {noDrift} from "./drift.js";
import {evenReaders, noHiddenReference} from "./readers.js";
import {fineScores, possibleScores} from "./scale.js";
import {independentReference, linkedReaders, steadyValues, unselectedReadings} from "./scope.js";
import {converged, enoughCases, enoughClusters, enoughReaders} from "./size.js";
import {normalTails} from "./tails.js";
import {constantBias, constantSpread} from "./trends.js";

/** The checks of the model and the design, the most serious first. A new check is a function in this folder, named here. */
const CHECKERS: readonly Checker[] = [
  converged,
  noHiddenReference,
  independentReference,
  linkedReaders,
  unselectedReadings,
  steadyValues,
  noDrift,
  fineScores,
  constantBias,
  constantSpread,
  normalTails,
  evenReaders,
  possibleScores,
  enoughCases,
  enoughReaders,
  enoughClusters
];

export function checksOn(context: CheckContext): Check[] {
  return CHECKERS.flatMap((check) => check(context) ?? []).map(worded);
}

/** Where no method gives a claim, the authors may have used other readings. This tries the likely subsets. */
import {analyzeStudy} from "../agreement/analyze.js";
import type {Method} from "../agreement/methods.js";
import {MOMENT_METHODS} from "../anova/tables.js";
import type {Input} from "../input/readings.js";
import {InputError} from "../study/error.js";
import {candidatesIn, type ClaimCandidate} from "./candidates.js";
import {checkClaim, type ClaimCheck} from "./claim.js";
import {isCoarse, type Claim} from "./claimed.js";
import {levelsOf, select} from "./selection.js";
import type {ReviewSettings} from "./settings.js";

/** Milliseconds after which no further subset is begun. */
const TIME_LIMIT = 10_000;

/** The quick methods are tried on every subset before the slow ones are tried on any. */
const ROUNDS: readonly (readonly Method[])[] = [MOMENT_METHODS, ["mixed", "REML"]];

export interface Subset {
  /** The reader who is left out, beside those whom the settings leave out. There may be none. */
  excludeReaders: string[];
  candidates: ClaimCandidate[];
  /** Its place among the `total` subsets, from 1. Each comes once in each round. */
  place: number;
  total: number;
}

/** The other pairs of modalities, if the settings chose some, and then each reader left out, until time runs out. */
export function* subsetsOf(input: Input, settings: ReviewSettings, timeLimit = TIME_LIMIT): Generator<Subset> {
  const deadline = performance.now() + timeLimit;
  const {modalities: chosen, excludeReaders: leftOut = [], level} = settings;
  const readers = [...levelsOf(input.rows, "readerID").keys()].filter((id) => !leftOut.includes(id));
  const hasOthers = chosen && levelsOf(input.rows, "modalityID").size > chosen.length;
  const withoutEach = (modalities?: readonly string[]) =>
    readers.length > 1 ? readers.map((id) => ({modalities, excludeReaders: [id]})) : [];
  const choices = hasOthers
    ? [{modalities: undefined, excludeReaders: []}, ...withoutEach(chosen), ...withoutEach()]
    : withoutEach(chosen);

  for (const methods of ROUNDS) {
    for (const [i, {modalities, excludeReaders}] of choices.entries()) {
      if (performance.now() > deadline) return;
      let candidates: ClaimCandidate[] = [];
      try {
        const {study} = select(input, {...settings, modalities, excludeReaders: [...leftOut, ...excludeReaders]});
        const {results, consensus} = analyzeStudy(study, {methods, level});
        candidates = candidatesIn(results, study.readers.length > 1 ? consensus : []);
      } catch (error) {
        // A subset that cannot be analysed, as when a modality loses its only reader, gave no published figure either.
        if (!(error instanceof InputError)) throw error;
      }
      yield {excludeReaders, candidates, place: i + 1, total: choices.length};
    }
  }
}

/** Whether to search. Among so many subsets, a claim of few digits would always find a match. */
export function needsSearch(claim: Claim, {verdict, elsewhere = []}: ClaimCheck): boolean {
  return verdict === "none" && elsewhere.length === 0 && !isCoarse(claim);
}

/** A check with the outcome of the search, which stops at the first subset that gives the claim. */
export function withSearch(
  check: ClaimCheck,
  claim: Claim,
  subsets: Iterable<Subset>,
  settings: ReviewSettings
): ClaimCheck {
  if (!needsSearch(claim, check)) return check;
  let search: ClaimCheck["search"];
  for (const {excludeReaders, candidates, place, total} of subsets) {
    search = {tried: Math.max(place, search?.tried ?? 0), total};
    const {matches} = checkClaim(claim, candidates, settings);
    if (matches.length > 0) return {...check, search: {...search, found: {excludeReaders, matches}}};
  }
  return search ? {...check, search} : check;
}

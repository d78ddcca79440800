import {readingsOf, type Readings} from "../../study/design.js";

export const READERS = 4;
export const CASES = 6;

/** The study's three grids: modality A, modality B, and second readings in A, which only WRWM uses. */
export const PANELS = ["A", "B", "A again"] as const;
export type Panel = 0 | 1 | 2;

/** A cell of a grid, counted from 0. */
export interface Place {
  readonly panel: Panel;
  readonly reader: number;
  readonly kase: number;
}

/** A removed reading keeps its score, so that it can be restored. */
export interface Entry {
  readonly score: number;
  readonly read: boolean;
}

/** The study that the derivation chapters share: an entry for each of PLACES. */
export type SmallStudy = readonly Entry[];

/** Panel by panel, and in each, reader by reader. */
export const PLACES: readonly Place[] = Array.from({length: PANELS.length * READERS * CASES}, (_, n) => ({
  panel: Math.floor(n / (READERS * CASES)) as Panel,
  reader: Math.floor(n / CASES) % READERS,
  kase: n % CASES
}));

export function indexOf({panel, reader, kase}: Place): number {
  return (panel * READERS + reader) * CASES + kase;
}

export const SCORE_LIMIT = 100_000;

/** Whether a number can be a score: within the limit, and with at most two decimals. */
export function isScore(x: number): boolean {
  return Math.abs(x) <= SCORE_LIMIT && x === Math.round(x * 100) / 100;
}

export function nearestScore(x: number): number {
  return Math.round(Math.max(-SCORE_LIMIT, Math.min(SCORE_LIMIT, x)) * 100) / 100;
}

/** Sets a score, and restores the reading if it was removed. */
export function withScore(study: SmallStudy, place: Place, score: number): SmallStudy {
  return study.map((entry, n) => (n === indexOf(place) ? {score, read: true} : entry));
}

/** Adds to the scores in some places. */
export function raised(study: SmallStudy, isChosen: (place: Place) => boolean, by: number): SmallStudy {
  return study.map((entry, n) => (isChosen(PLACES[n]) ? {...entry, score: nearestScore(entry.score + by)} : entry));
}

/** Removes some readings; or restores them all, if none of them is there. */
export function toggled(study: SmallStudy, places: readonly Place[]): SmallStudy {
  const chosen = new Set(places.map(indexOf));
  const read = [...chosen].every((n) => !study[n].read);
  return study.map((entry, n) => (chosen.has(n) ? {...entry, read} : entry));
}

const pairAt = (reader: number, kase: number): number[] =>
  ([0, 1] as const).map((panel) => indexOf({panel, reader, kase}));

/** Removes a reader's readings of a case in A and B; or restores both, unless both are there. */
export function pairToggled(study: SmallStudy, reader: number, kase: number): SmallStudy {
  const pair = pairAt(reader, kase);
  const read = !pair.every((n) => study[n].read);
  return study.map((entry, n) => (pair.includes(n) ? {...entry, read} : entry));
}

/** A minus B for each reader and case; null unless both were read. */
export function differencesIn(study: SmallStudy): (number | null)[][] {
  return Array.from({length: READERS}, (_, reader) =>
    Array.from({length: CASES}, (_, kase) => {
      const [a, b] = pairAt(reader, kase).map((n) => study[n]);
      return a.read && b.read ? a.score - b.score : null;
    })
  );
}

export function isSame(a: SmallStudy, b: SmallStudy): boolean {
  return a.every(({score, read}, n) => score === b[n].score && read === b[n].read);
}

/** One or two panels as the engine takes them: they stand as its modalities. */
export function readingsIn(study: SmallStudy, panels: readonly Panel[]): Readings {
  return readingsOf(READERS, CASES, panels.length as 1 | 2, (reader, kase, i) => {
    const {score, read} = study[indexOf({panel: panels[i], reader, kase})];
    return read ? score : null;
  });
}

/** The study as rows for `analyze`. A second reading counts only beside a first. */
export function rowsIn(study: SmallStudy): Record<string, string | number>[] {
  const counts = (place: Place): boolean =>
    study[indexOf(place)].read && (place.panel < 2 || study[indexOf({...place, panel: 0})].read);
  return PLACES.filter(counts).map((place) => ({
    readerID: place.reader + 1,
    caseID: place.kase + 1,
    modalityID: PANELS[place.panel % 2],
    replicateID: place.panel === 2 ? 2 : 1,
    score: study[indexOf(place)].score
  }));
}

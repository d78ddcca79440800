import {Recent} from "../../math/recent.js";
import {readingsOf, type Readings} from "../../study/design.js";

export interface GridSize {
  readonly readers: number;
  readonly cases: number;
}

/** The size of the synthetic study that the chapters begin with. */
export const PRESET_SIZE: GridSize = {readers: 4, cases: 6};

/** Beyond this the grids cannot be read, and the cells that build whole matrices are slow. */
export const LARGEST_SIZE: GridSize = {readers: 8, cases: 12};

/** The study's three grids: modality A, modality B, and second readings in A, which only WRWM uses. */
export const PANELS = ["A", "B", "A again"] as const;
export type Panel = 0 | 1 | 2;

/** A position in a grid, counted from 0. */
export interface Place {
  readonly panel: Panel;
  readonly reader: number;
  readonly kase: number;
}

/** A removed reading keeps its score, so that it can be restored. One that was never made has none. */
export type Entry = {readonly score: number; readonly read: boolean} | {readonly score: null; readonly read: false};

export const NEVER_READ: Entry = {score: null, read: false};

/** What a user's file calls R1, C1, A and the rest. */
export interface Labels {
  readonly readers: readonly string[];
  readonly cases: readonly string[];
  readonly modalities: readonly string[];
}

/** The study that the derivation chapters share. */
export interface SmallStudy extends GridSize {
  /** One for each of `placesIn`. */
  readonly entries: readonly Entry[];
  /** Only a user's own study has these. Any other is synthetic. */
  readonly labels?: Labels;
}

const placesOfSize = new Recent<readonly Place[]>(Infinity);

/** Panel by panel, and in each, reader by reader. */
export function placesIn({readers, cases}: GridSize): readonly Place[] {
  return placesOfSize.of(`${readers} ${cases}`, () =>
    Array.from({length: PANELS.length * readers * cases}, (_, n) => ({
      panel: Math.floor(n / (readers * cases)) as Panel,
      reader: Math.floor(n / cases) % readers,
      kase: n % cases
    }))
  );
}

function indexOf({readers, cases}: GridSize, {panel, reader, kase}: Place): number {
  return (panel * readers + reader) * cases + kase;
}

export function entryAt(study: SmallStudy, place: Place): Entry {
  return study.entries[indexOf(study, place)];
}

/** The score of a reading that is there; else null. */
export function scoreAt(study: SmallStudy, place: Place): number | null {
  const {score, read} = entryAt(study, place);
  return read ? score : null;
}

export function studyOfSize({readers, cases}: GridSize, entryOf: (place: Place) => Entry): SmallStudy {
  return {readers, cases, entries: placesIn({readers, cases}).map((place) => entryOf(place))};
}

/** The study with a new entry for each of its own. */
function mapEntries(study: SmallStudy, change: (entry: Entry, place: Place) => Entry): SmallStudy {
  const places = placesIn(study);
  return {...study, entries: study.entries.map((entry, n) => change(entry, places[n]))};
}

export const SCORE_LIMIT = 100_000;
export const SCORE_DECIMALS = 6;

export function nearestScore(x: number): number {
  const unit = 10 ** SCORE_DECIMALS;
  return Math.round(Math.max(-SCORE_LIMIT, Math.min(SCORE_LIMIT, x)) * unit) / unit;
}

/** Whether a number can be a score: within the limit, and with no more decimals than a score has. */
export function isScore(x: number): boolean {
  return x === nearestScore(x);
}

/** Sets a score, and restores the reading if it was removed. */
export function withScore(study: SmallStudy, place: Place, score: number): SmallStudy {
  const at = indexOf(study, place);
  return {...study, entries: study.entries.map((entry, n) => (n === at ? {score, read: true} : entry))};
}

/** Adds to the scores in some places. */
export function raised(study: SmallStudy, isChosen: (place: Place) => boolean, by: number): SmallStudy {
  return mapEntries(study, (entry, place) =>
    entry.score !== null && isChosen(place) ? {score: nearestScore(entry.score + by), read: entry.read} : entry
  );
}

/** Removes every reading but those in some places. */
export function keeping(study: SmallStudy, isKept: (place: Place) => boolean): SmallStudy {
  return mapEntries(study, (entry, place) => (isKept(place) ? entry : {...entry, read: false}));
}

function withRead(study: SmallStudy, places: readonly Place[], read: boolean): SmallStudy {
  const chosen = new Set(places.map((place) => indexOf(study, place)));
  const entries = study.entries.map((entry, n) => (chosen.has(n) && entry.score !== null ? {...entry, read} : entry));
  return {...study, entries};
}

/** Removes some readings; or restores them all, if none of them is there. */
export function toggled(study: SmallStudy, places: readonly Place[]): SmallStudy {
  const areAllRemoved = places.every((place) => !entryAt(study, place).read);
  return withRead(study, places, areAllRemoved);
}

const pairAt = (reader: number, kase: number): Place[] => ([0, 1] as const).map((panel) => ({panel, reader, kase}));

/** Removes a reader's readings of a case in A and B; or restores both, unless both are there. */
export function pairToggled(study: SmallStudy, reader: number, kase: number): SmallStudy {
  const pair = pairAt(reader, kase);
  return withRead(study, pair, !pair.every((place) => entryAt(study, place).read));
}

/** A value for each reader and case. */
export function byReaderAndCase<T>({readers, cases}: GridSize, valueOf: (reader: number, kase: number) => T): T[][] {
  return Array.from({length: readers}, (_, j) => Array.from({length: cases}, (_, k) => valueOf(j, k)));
}

/** A minus B for each reader and case; null unless both were read. */
export function differencesIn(study: SmallStudy): (number | null)[][] {
  return byReaderAndCase(study, (reader, kase) => {
    const [a, b] = pairAt(reader, kase).map((place) => scoreAt(study, place));
    return a === null || b === null ? null : a - b;
  });
}

export function isSameSize(a: GridSize, b: GridSize): boolean {
  return a.readers === b.readers && a.cases === b.cases;
}

export function isSame(a: SmallStudy, b: SmallStudy): boolean {
  return (
    isSameSize(a, b) &&
    (a.labels === b.labels || JSON.stringify(a.labels) === JSON.stringify(b.labels)) &&
    a.entries.every(({score, read}, n) => score === b.entries[n].score && read === b.entries[n].read)
  );
}

/** One or two panels as the engine takes them: they stand as its modalities. */
export function readingsIn(study: SmallStudy, panels: readonly Panel[]): Readings {
  return readingsOf(study.readers, study.cases, panels.length as 1 | 2, (reader, kase, i) =>
    scoreAt(study, {panel: panels[i], reader, kase})
  );
}

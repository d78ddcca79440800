/** Decides which columns hold the scores. */
import {means} from "../names/meaning.js";
import {headingRoles} from "../options.js";
import type {SheetColumn} from "../shape/column.js";
import {Candidates, isPlainScore, MOST_COMPARED} from "./candidates.js";
import {derivedColumns} from "./derived.js";
import {labelShare} from "./evidence.js";
import {absentRole, columnNames, surestFor, whichColumn, type Named, type Scene} from "./named.js";
import {repeatsLikeId} from "./patterns.js";
import {
  dropByName,
  dropComputed,
  dropLabels,
  dropProperties,
  dropReferences,
  dropUnrelated,
  isReferenceName
} from "./sieve.js";
import {likelyReference} from "./steadiest.js";
import {Likeness, scoreFamilyOf} from "./tracking.js";
import {whichScores} from "./which-scores.js";

export interface Measures {
  columns: SheetColumn[];
  /** Why each other column of numbers was not taken. */
  left: Map<SheetColumn, string>;
}

/** R and pandas leave their row numbers unnamed, or call them "X", "...1" or "Unnamed: 0" when they read them back. */
const isRowNames = (column: SheetColumn) => column.index === 0 && /^(\.\.\.1|Unnamed: 0)$/.test(column.written);

const just = (...columns: SheetColumn[]): Measures => ({columns, left: new Map()});

/** A column that is named as the score is the only one, unless it behaves like a session's number. */
function keepNamed(all: Candidates, {sheet: {header}}: Scene, {reader, modality}: Named): void {
  const scores = surestFor("score", all.columns);
  if (scores.length > 1 && header.tiers) all.drop("not headed as a score", (column) => !scores.includes(column));
  else if (scores.length > 1 && reader && modality) throw whichColumn("score", scores);
  const [score] = scores;
  if (scores.length !== 1 || !(reader || modality || all.signal(score) > 0.3)) return;
  const rivals = all.columns.filter((column) => all.signal(column) > 0.5);
  const isOrdinal = !score.hasFractions && score.levels.size <= 6;
  if (isOrdinal && all.signal(score) < 0.1 && rivals.length > 0) throw whichColumn("score", [...rivals, score]);
  all.drop("not named as the score", (column) => column !== score);
}

function keepTracking(all: Candidates, {options}: Scene): void {
  if (all.columns.length === 1) return;
  const {kept, unlike, doubtful, rival} = scoreFamilyOf(all.columns, all.likeness);
  doubtful.push(...unlike.filter((column) => all.followsCase(column)));
  const isClear = doubtful.length + rival.length === 0;
  if (isClear) all.drop("does not track the scores", (column) => unlike.includes(column));
  if (options.layout === "long" && all.columns.length > 1) throw whichColumn("score", all.columns);
  if (!isClear) throw whichScores({kept, doubtful, rival}, all.columns, options);
}

/** A reference that is taken for one more reader makes the readers seem to agree better than they do. */
function askOfReference({columns, left, likeness}: Candidates, {options}: Scene): void {
  if (options.reference !== undefined || (options.layout ?? "by-reader") !== "by-reader") return;
  const suspect = [...left.keys()].some(({name}) => isReferenceName(name))
    ? undefined
    : likelyReference(columns, likeness);
  if (!suspect) return;
  const kept = columns.filter((column) => column !== suspect);
  throw whichScores({kept, doubtful: [suspect], rival: []}, columns, options);
}

function sifted(all: Candidates, scene: Scene, named: Named, mayBeLong: boolean): Measures {
  const {layout} = scene.options;
  const areCases = layout
    ? headingRoles(layout).includes("case")
    : labelShare(columnNames(all.columns), "case", "holder") > 0.6;
  const isFlat = named.case.length === 0 && all.columns.length > all.columns[0].codes.length;
  dropLabels(all);
  dropByName(all);
  // Over a few rows of readers, the columns of cases need not track each other.
  const isNumbered = all.columns.filter(({name}) => /\d/.test(name)).length >= 0.7 * all.columns.length;
  if (isNumbered && (areCases || isFlat)) {
    all.drop("not named like the other columns of scores", ({name}) => !/\d/.test(name) && !means(name, "person"));
  } else if (!areCases) {
    dropProperties(all, named.reader);
    if (mayBeLong) keepNamed(all, scene, named);
    dropComputed(all);
    dropUnrelated(all);
    if (!named.reader) dropReferences(all);
    keepTracking(all, scene);
    if (!named.reader) askOfReference(all, scene);
  }
  return all;
}

function headedMeasures(scene: Scene, named: Named): Measures {
  const free = scene.columns.slice(scene.sheet.added).filter((column) => !named.taken.has(column));
  const mayBeLong = (scene.options.layout ?? "long") === "long" && !named.barred.has("score");
  const [score, other] = mayBeLong ? surestFor("score", free) : [];
  // A plain "score" beside a reader is the score, unless it is too regular to be one.
  const isSure = named.reader && score && !other && isPlainScore(score) && score.isNumeric;
  if (isSure && (score.cells.length > 20 || !repeatsLikeId(score))) return just(score);
  const numeric = free.filter((column) => column.written !== "" && !isRowNames(column) && column.isNumeric);
  // A column of faulty scores is still the score, to be refused by its first row.
  if (numeric.length === 0 && !score) throw absentRole(scene, "score");
  if (numeric.length <= 1) return just(numeric[0] ?? score);
  return sifted(
    new Candidates(
      numeric,
      free.filter((column) => !column.isNumeric),
      named
    ),
    scene,
    named,
    mayBeLong
  );
}

export function measuresOf(scene: Scene, named: Named): Measures {
  if (named.score || named.wide.length > 0) return {columns: named.score ? [named.score] : named.wide, left: new Map()};
  const measures = headedMeasures(scene, named);
  if (named.reader && named.modality) return measures;
  // Scores with no heading mean that the header was misjudged, or is incomplete.
  const [likeness, [first]] = [new Likeness(), measures.columns];
  const unheaded = scene.columns
    .filter((column) => column.written === "" && !named.taken.has(column) && column.isNumeric)
    .slice(0, MOST_COMPARED);
  const alike = unheaded.filter((column) => likeness.tracks(column, first) && likeness.isOnScale(column, first));
  if (alike.length === 0) return measures;
  const all = [...measures.columns, ...alike].sort((a, b) => a.index - b.index);
  const derived = derivedColumns(all);
  const doubtful = alike.filter((column) => !derived.includes(column));
  if (doubtful.length === 0) return measures;
  throw whichScores({kept: measures.columns, doubtful, rival: []}, all, scene.options);
}

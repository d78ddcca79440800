/** Decides which columns hold the scores. */
import {InputError} from "../../study/error.js";
import {quoteAll} from "../../format/words.js";
import {areQuantities, labelShare, means, wordsOf} from "../names/meaning.js";
import {headingRoles} from "../options.js";
import type {SheetColumn} from "../shape/column.js";
import {Candidates, isPlainScore, MOST_COMPARED, tallyOf} from "./candidates.js";
import {derivedColumns} from "./derived.js";
import {headingsOf} from "./headings.js";
import {Likeness} from "./likeness.js";
import {surestFor, type Named} from "./named.js";
import {isReferenceName, NOT_SCORES, type ColumnRule} from "./not-scores.js";
import {repeatsLikeId} from "./patterns.js";
import {columnNames, type Scene} from "./scene.js";
import {whichScores} from "./score-question.js";
import {likelyReference} from "./steadiest.js";
import {scoreFamilyOf} from "./tracking.js";

export interface ScoreColumns {
  columns: SheetColumn[];
  /** Why each other column of numbers was not taken. */
  left: Map<SheetColumn, Pick<ColumnRule, "name" | "isDerived">>;
}

/** R and pandas leave their row numbers unnamed, or call them "...1" or "Unnamed: 0" when they read them back. */
const isRowNames = (column: SheetColumn) => column.index === 0 && /^(\.\.\.1|Unnamed: 0)$/.test(column.written);

/** The columns whose headings fill a grid, such as each measure by each reader, whatever their scales. */
function gridAmong(scene: Scene, columns: SheetColumn[]): SheetColumn[] {
  const {tiers = []} = scene.sheet.header;
  const words = columns.map(
    ({written, index}) => new Set([written, ...tiers.map((t) => t[index] ?? "")].flatMap(wordsOf))
  );
  const uses = tallyOf(words.flatMap((own) => [...own]));
  const grid = columns.filter((_, c) => [...words[c]].every((word) => uses(word) > 1));
  const sizes = grid.length < 4 ? [] : headingsOf(scene, grid).map(({labels}) => new Set(labels).size);
  return sizes.length > 1 && grid.length >= 0.6 * sizes.reduce((a, b) => a * b) ? grid : [];
}

/** Keeps the columns that track each other, or that their names show to be several measures. Asks about any doubt. */
function keepFamily(all: Candidates): void {
  const {scene, columns, likeness, named, rowsRecur} = all;
  const {layout, reference} = scene.options;
  const areMeasures = areQuantities(columnNames(columns)) && columns.every(({name}) => means(name, "quantity"));
  if (columns.length === 1 || layout === "by-measure" || (areMeasures && rowsRecur && !layout)) return;
  const family = scoreFamilyOf(columns, likeness);
  const {kept, unlike, doubtful, rival} = family;
  doubtful.push(...unlike.filter((column) => all.followsCase(column)));
  if (doubtful.length + rival.length > 0 || layout === "long") {
    const grid = new Set(gridAmong(scene, columns));
    if (grid.size > kept.length && kept.every((column) => grid.has(column)))
      return all.drop(
        {name: "not named like the scores"},
        columns.filter((column) => !grid.has(column))
      );
    const question = whichScores({...family, grid: [...grid]}, columns, scene.options, rowsRecur);
    if (question.choices.length > 1) throw question;
    return;
  }
  all.drop({name: "does not track the scores"}, unlike);
  // A reference that is taken for one more reader makes the readers seem to agree better than they do.
  const mayHide = !named.reader && reference === undefined && (layout ?? "by-reader") === "by-reader";
  const isFound = [...all.left.keys()].some(({name}) => isReferenceName(name));
  const suspect = mayHide && !isFound && likelyReference(all.columns, likeness);
  if (!suspect) return;
  const readers = all.columns.filter((column) => column !== suspect);
  throw whichScores({kept: readers, doubtful: [suspect]}, all.columns, scene.options, false);
}

function sifted(all: Candidates): ScoreColumns {
  const {layout} = all.scene.options;
  const areCases = layout
    ? headingRoles(layout).includes("case")
    : labelShare(columnNames(all.columns), "case", "holder") > 0.6;
  const isFlat = all.named.case.length === 0 && all.columns.length > all.scene.rows.length;
  for (const rule of NOT_SCORES) if (rule.isGeneral) all.drop(rule, rule.among(all));
  // Over a few rows of readers, the columns of cases need not track each other.
  const unnumbered = all.columns.filter(({name}) => !/\d/.test(name));
  if ((areCases || isFlat) && unnumbered.length <= 0.3 * all.columns.length) {
    all.drop(
      {name: "not named like the scores"},
      unnumbered.filter(({name}) => !means(name, "person"))
    );
  } else if (!areCases) {
    for (const rule of NOT_SCORES) if (!rule.isGeneral) all.drop(rule, rule.among(all));
    keepFamily(all);
  }
  return all;
}

function headedScores(scene: Scene, named: Named): ScoreColumns {
  const free = scene.columns.slice(scene.sheet.added).filter((column) => !named.taken.has(column));
  const mayBeLong = (scene.options.layout ?? "long") === "long" && !named.barred.has("score");
  const [score, other] = mayBeLong ? surestFor("score", free) : [];
  // A plain "score" beside a reader is the score, unless it is too regular to be one.
  const isSure = named.reader && score && !other && isPlainScore(score) && score.isNumeric;
  if (isSure && (score.cells.length > 20 || !repeatsLikeId(score))) return {columns: [score], left: new Map()};
  const numeric = free.filter((column) => column.written !== "" && !isRowNames(column) && column.isNumeric);
  // A column of faulty scores is still the score, to be refused by its first row.
  if (numeric.length === 0 && !score)
    throw new InputError(
      `No column holds numbers that could be scores, among ${quoteAll(columnNames(scene.columns), 30)}. ` +
        "Limits of agreement need scores on a numerical scale, and do not apply to categories.",
      {settings: ["score", "headerRow"]}
    );
  if (numeric.length <= 1) return {columns: [numeric[0] ?? score], left: new Map()};
  return sifted(
    new Candidates(
      numeric,
      free.filter((column) => !column.isNumeric),
      scene,
      named,
      mayBeLong
    )
  );
}

export function scoreColumnsOf(scene: Scene, named: Named): ScoreColumns {
  const given = named.differences ?? named.score;
  if (given || named.wide.length > 0) return {columns: given ? [given] : named.wide, left: new Map()};
  const found = headedScores(scene, named);
  if (named.reader && named.modality) return found;
  // Scores with no heading mean that the header was misjudged, or is incomplete.
  const [likeness, [first]] = [new Likeness(), found.columns];
  const alike = scene.columns
    .filter((column) => column.written === "" && !named.taken.has(column) && column.isNumeric)
    .slice(0, MOST_COMPARED)
    .filter((column) => likeness.isLike(column, first));
  const all = [...found.columns, ...alike].sort((a, b) => a.index - b.index);
  const derived = alike.length > 0 ? derivedColumns(all) : [];
  const doubtful = alike.filter((column) => !derived.includes(column));
  if (doubtful.length === 0) return found;
  throw whichScores({kept: found.columns, doubtful}, all, scene.options, false);
}

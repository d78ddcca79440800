/** Decides which columns hold the scores. */
import {quoteAll} from "../../format/words.js";
import {InputError} from "../../study/error.js";
import {areQuantities, labelShare, means, meansOnly, wordsOf} from "../names/meaning.js";
import {headingRoles} from "../options.js";
import type {SheetColumn} from "../shape/column.js";
import {numberColumnsOf, isPlainScore, likeOthers, type NumberColumn} from "./number-columns.js";
import {derivedColumns} from "./derived.js";
import {MOST_COMPARED} from "./likeness.js";
import {scoreFamilyOf, tallyOf} from "./family.js";
import {headingsOf} from "./headings.js";
import {surestFor, whichColumn, type Named} from "./named.js";
import {isReferenceName, isWhole, NOT_SCORES, type ColumnRule} from "./not-scores.js";
import {repeatsLikeId} from "./patterns.js";
import {columnNames, type Scene} from "./scene.js";
import {whichScores} from "./score-question.js";
import {likelyReference} from "./steadiest.js";

/** Why each other column of numbers was not taken. */
export type Left = Map<SheetColumn, Pick<ColumnRule, "name" | "isDerived" | "isOfRows" | "isByName">>;

/** The columns of a label that stands out in the headings: the only one with no number, or a consensus among people. */
function outOfSeries(scene: Scene, columns: SheetColumn[]): SheetColumn[] {
  return (columns.length > 2 && !scene.options.layout ? headingsOf(scene, columns) : []).flatMap(({labels}) => {
    const [odd, another] = new Set(labels.filter((label) => !/\d/.test(label) && !means(label, "person", "reader")));
    if (!odd || another || new Set(labels).size < 3 || means(odd, "algorithm")) return [];
    // "Microscope" is in its place among scanners 1 and 2, but not among readers.
    if (means(odd, "method") && labelShare(labels, "reader") < 0.5 && !labels.some((label) => /^r\d/i.test(label)))
      return [];
    const standsOut = means(odd, "reference") || labels.every((label) => label === odd || /\d/.test(label));
    return columns.filter((_, c) => standsOut && labels[c] === odd);
  });
}

/** The columns that do not track the scores. Asks about any doubt. */
function unlikeAmong(
  all: NumberColumn[],
  misnamed: SheetColumn[],
  left: Left,
  scene: Scene,
  named: Named
): SheetColumn[] {
  const {layout, reference} = scene.options;
  const columns = all.map(({column}) => column);
  const rowsRecur =
    all.some(({share}) => !Number.isNaN(share)) ||
    scene.sheet.added > 0 ||
    !!(named.reader ?? named.modality ?? named.reference);
  const areMeasures = areQuantities(columnNames(columns)) && columns.every(({name}) => means(name, "quantity"));
  if (columns.length === 1 || layout === "by-measure" || (areMeasures && rowsRecur && !layout)) return [];
  const {kept, unlike, doubtful, rival} = scoreFamilyOf(columns);
  // A reference that is taken for one more reader makes the readers seem to agree better than they do.
  const mayHide = !named.reader && reference === undefined && (layout ?? "by-reader") === "by-reader";
  const suspect = mayHide && ![...left.keys()].some(({name}) => isReferenceName(name)) && likelyReference(kept);
  // Scores with no heading mean that the header was misjudged, or is incomplete.
  const strays = kept.filter((column) => column === suspect || column.written === "" || misnamed.includes(column));
  const following = all.filter((is) => is.followsCase && unlike.includes(is.column)).map(({column}) => column);
  const sets = [
    rival,
    outOfSeries(scene, kept),
    ...[...strays, ...doubtful, ...following].map((column) => [column])
  ].filter(({length}) => length > 0);
  if (sets.length === 0 && layout !== "long") return unlike;
  const sure = kept.filter((column) => !sets.flat().includes(column));
  const question = whichScores(sure, sets, columns, scene.options, rowsRecur);
  if (question.choices.length > 1) throw question;
  return [];
}

/** "Mean arterial line" or a reader "SD": left out for a word, though it tracks the scores and is not computed from them. */
function misnamedAmong(left: Left, kept: SheetColumn[]): SheetColumn[] {
  const named = [...left.keys()].filter((column) => left.get(column)!.isByName);
  const hasMinimum = named.some(({written}) => /^min/i.test(written));
  const uses = tallyOf([...kept, ...named].map(({name}) => wordsOf(name)));
  const suspects = named.filter((column) => {
    // Each reader may have a time or a mean.
    if (wordsOf(column.name).every((word) => uses(word) > 1)) return false;
    const isPlain =
      meansOnly(column.written, "summary", "covariate") || (hasMinimum && /^m(in|ax)/i.test(column.written));
    return !isPlain && likeOthers(column, kept).length >= Math.min(kept.length, MOST_COMPARED) / 2;
  });
  const derived = suspects.length > 0 ? derivedColumns([...kept, ...suspects].sort((a, b) => a.index - b.index)) : [];
  return suspects.filter((column) => !derived.includes(column));
}

function sifted(all: NumberColumn[], scene: Scene, named: Named): {columns: SheetColumn[]; left: Left} {
  const [left, before]: [Left, NumberColumn[]] = [new Map(), all];
  const columns = () => all.map(({column}) => column);
  function drop(reason: Pick<ColumnRule, "name" | "isOfRows">, dropped: SheetColumn[]): void {
    if (dropped.length < all.length) for (const column of dropped) left.set(column, reason);
    all = all.filter(({column}) => !left.has(column));
  }
  const {layout} = scene.options;
  const names = columnNames(all.filter(({isId}) => !isId).map(({column}) => column));
  const areCases = layout ? headingRoles(layout).includes("case") : labelShare(names, "case", "holder") > 0.6;
  // Over a few rows of readers, the columns of cases need not track each other.
  const isFlat = named.case.length === 0 && all.length > scene.rows.length;
  const unnumbered = () => columns().filter(({written}) => !/\d/.test(written) && !means(written, "person"));
  const isSeries = () => (areCases || isFlat) && unnumbered().length <= 0.3 * all.length;
  for (const rule of NOT_SCORES) {
    if (!(rule.isOfRows && (areCases || isSeries())))
      drop(
        rule,
        rule.among(all, columns(), named).map(({column}) => column)
      );
  }
  const misnamed = areCases || isSeries() ? [] : misnamedAmong(left, columns());
  for (const column of misnamed) left.delete(column);
  all = before.filter(({column}) => !left.has(column));
  if (isSeries()) drop({name: "not named like the scores"}, unnumbered());
  else if (!areCases)
    drop({name: "does not track the scores", isOfRows: true}, unlikeAmong(all, misnamed, left, scene, named));
  // If all that remains is the same for each of a case's readings, the scores may be grades that passed for IDs.
  if (all.length === 1 && isWhole(all[0].share)) throw whichColumn("score", [...left.keys(), all[0].column]);
  return {columns: columns(), left};
}

export function scoreColumnsOf(scene: Scene, named: Named): {columns: SheetColumn[]; left: Left} {
  const only = (columns: SheetColumn[]) => ({columns, left: new Map()});
  const given = named.differences ?? named.score;
  if (given || named.wide.length > 0) return only(given ? [given] : named.wide);
  const free = scene.columns.slice(scene.sheet.added).filter((column) => !named.taken.has(column));
  const [score, other] = named.barred.has("score") ? [] : surestFor("score", free);
  // A plain "score" beside a reader is the score, unless it is too regular to be one.
  const isSure = named.reader && score && !other && isPlainScore(score) && score.isNumeric;
  if (isSure && (score.cells.length > 20 || !repeatsLikeId(score))) return only([score]);
  // R and pandas leave their row numbers unnamed, or call them "...1" or "Unnamed: 0" when they read them back.
  const all = free.filter((column) => column.isNumeric && !/^(\.\.\.1|Unnamed: 0)$/.test(column.written));
  const headed = all.filter(({written}) => written !== "");
  const numeric = all.filter(
    (column) => column.written !== "" || likeOthers(column, headed).length > headed.length / 3
  );
  // A column of faulty scores is still the score, to be refused by its first row.
  if (numeric.length === 0 && !score)
    throw new InputError(
      `No column holds numbers that could be scores, among ${quoteAll(columnNames(scene.columns), 30)}. ` +
        "Limits of agreement need scores on a numerical scale, and do not apply to categories.",
      {settings: ["score", "headerRow"]}
    );
  return numeric.length > 1 ? sifted(numberColumnsOf(numeric, free, named), scene, named) : only([numeric[0] ?? score]);
}

/** The candidate sets of dimensions: the columns that name a reading, and the parts of the headings. */
import {quoteAll} from "../../format/words.js";
import type {Message} from "../../study/message.js";
import {areQuantities, labelShare, means} from "../names/meaning.js";
import {roleOf} from "../names/roles.js";
import {headingRoles, type HeadingRole} from "../options.js";
import type {SheetColumn} from "../shape/column.js";
import {byLabel, groupSizes, liesIn, restricted, type Partition} from "../shape/partition.js";
import type {Casting, Dimension} from "./casting.js";
import {headingsOf, labelsByRole} from "./headings.js";
import {isNamedLikeCase, keysOf, mayBeId} from "./keys.js";
import {ROW_ROLES, type Named} from "./named.js";
import {isCounter} from "./patterns.js";
import {columnNames, isRowOrder, rowOrderOf, type Scene} from "./scene.js";
import type {ScoreCells} from "./score-cells.js";
import type {Left} from "./score-columns.js";

/** Past this many scores, a plain file is searched for repeats only if it has more scores than its IDs can tell apart. */
const LARGE = 200_000;

export interface Search {
  scene: Scene;
  named: Named;
  cells: ScoreCells;
  left: Left;
  /** The columns that have no role yet. */
  spare: SheetColumn[];
  notes: Message[];
}

/** The search once the cases are known. `own` has their columns, the outermost first. */
export type Cased = Search & {casting: Casting; cases: Partition; own: SheetColumn[]};

function headingDimensions({scene, cells}: Search): Dimension[] {
  const {layout} = scene.options;
  const pieces = layout
    ? labelsByRole(scene, cells.columns, headingRoles(layout)).map(([fixed, labels]) => ({labels, name: "", fixed}))
    : cells.columns.length > 1
      ? headingsOf(scene, cells.columns)
      : [];
  return pieces.map(({labels, ...rest}) => {
    const all = byLabel(labels);
    const {codes, size, from} = restricted(all, cells.column.codes);
    return {...rest, levels: {codes, size, labels: from.map((code) => all.labels[code])}, isHeading: true};
  });
}

const namesCases = ({levels, fixed}: Dimension) =>
  fixed ? fixed === "case" : labelShare(levels.labels, "case", "holder") > 0.7;

/** A few readings that repeat are slips, for the analysis to name, unless a familiar column tells them apart. */
function withSlips(key: SheetColumn[], {cells, spare, notes}: Search): SheetColumn[] {
  const tellsAll = (ids: SheetColumn[]) => cells.toldApartBy(ids) === cells.count;
  const telling = spare.filter((column) => !column.hasFractions && tellsAll([...key, column]) && !tellsAll([column]));
  const isFamiliar = (column: SheetColumn) =>
    isNamedLikeCase(column) || means(column.written, "replicate", "condition");
  const familiar = telling.find((column) => isFamiliar(column) && mayBeId(column, cells));
  if (!familiar && telling.length > 0)
    notes.push({
      code: "repeated-readings",
      finding: `Some readings repeat, and differ in ${quoteAll(columnNames(telling), 4)}.`,
      advice: "If they are all real, say whether that column tells apart repeats, subgroups or cases.",
      settings: ["replicate", "by", "case"]
    });
  return familiar ? [...key, familiar] : key;
}

/** Each plausible set of columns that name a reading. "row" stands for the row itself, as the case. */
function keysFor(search: Search, headings: Dimension[]): (SheetColumn | "row")[][] {
  const {scene, named, cells, spare} = search;
  const {count} = cells;
  const inRows = ROW_ROLES.flatMap((role) => named[role] ?? []).filter((column) => !named.case.includes(column));
  if (named.barred.has("case") && !headings.some(({fixed}) => fixed === "case")) return [[...inRows, "row"]];
  const [base, [kase], isWide] = [[...named.case, ...inRows], named.case, headings.length > 0];
  const room = base.reduce((product, {cells}) => product * cells.length, cells.columns.length);
  if (kase && spare.length === 0 && !named.cluster && inRows.length > 0 && count > LARGE && room > count) return [base];
  const differsInEveryRow = (column: SheetColumn) =>
    column.index >= scene.sheet.added && cells.toldApartBy([column]) === count;
  // A column "ID" may only number the rows.
  const isOnlyId = kase && scene.options.case === undefined && /^id$/i.test(kase.written) && differsInEveryRow(kase);
  const told = cells.toldApartBy(base);
  if (told === count && !isOnlyId && (kase || (base.length > 0 && isWide))) return [base];

  const pool = [...spare, ...(named.cluster && !base.includes(named.cluster) ? [named.cluster] : [])];
  const ids = pool.filter((column) => mayBeId(column, cells));
  const repeating = ids.filter((column) => !differsInEveryRow(column));
  const own = ids.filter(
    (column) => !repeating.includes(column) && (!means(column.written, "covariate") || isCounter(column))
  );
  const unique =
    own.find(isNamedLikeCase) ??
    own.find((column) => !column.isNumeric) ??
    own.find((column) => isCounter(column) || column.index === 0);
  const isNearlyTold = kase && !isOnlyId && told >= 0.9 * count;
  const start = isOnlyId ? inRows : base;
  const keys = isNearlyTold ? [] : keysOf(start, repeating, cells, isOnlyId ? undefined : kase);
  // A column that nearly names each row yields to one that does so exactly. Dates or fractions that seldom coincide are no IDs.
  const [first, second] = [...start, ...(keys[0] ?? [])];
  const isTrait = first && !isNamedLikeCase(first) && (first.hasFractions || means(first.written, "covariate"));
  const isNoBetter = !second && (isOnlyId || isTrait || ids.length > repeating.length);
  if (keys.length > 0 && !isNoBetter) return keys.map((key) => [...start, ...key]);
  if (isOnlyId) return [base];
  if (kase) {
    const isFiner =
      unique && inRows.length === 0 && (isNamedLikeCase(unique) || (isWide && !unique.isNumeric && !isNearlyTold));
    const areSlips =
      isNearlyTold || count - told <= 2 || named.byOrder || named.replicate || named.barred.has("replicate");
    return [isFiner ? [...base, unique] : areSlips ? withSlips(base, search) : [...base, rowOrderOf(scene, base)]];
  }
  // A case that is listed twice by mistake should be reported as that.
  const isNearlyUnique = (column: SheetColumn) =>
    !column.isNumeric && !means(column.written, "covariate") && cells.toldApartBy([...base, column]) >= 0.8 * count;
  const naming = (isWide && unique) || repeating.find(isNearlyUnique);
  if (naming) return [[...base, naming]];

  // No column names the cases. Each row is one, unless the rows of several readers or files may be the same cases in turn.
  const files = repeating.filter(({index}) => index < scene.sheet.added);
  const areFilesAlike = files.length > 0 && new Set(groupSizes(files[0].levels)).size === 1;
  const isRowEnough =
    named.reference || named.differences || headings.some((each) => !isMeasure(each) && !namesCases(each));
  if (isRowEnough && inRows.length === 0 && !areFilesAlike) return [["row"]];
  const lists = [...base, ...(isWide || inRows.length > 0 ? files : repeating.slice(0, 3))];
  return [[...lists, ...(named.byOrder ? [] : [rowOrderOf(scene, lists)])]];
}

/** Whether names show that a dimension's levels are different things to measure. */
function isMeasure({name, levels: {labels}, fixed}: Dimension): boolean {
  if (fixed) return fixed === "measure";
  if (labelShare(labels, "reader", "person", "method", "modality", "replicate", "condition") >= 0.5) return false;
  const isHeaded = means(name, "measure") && !means(name, "reader", "modality", "replicate");
  return areQuantities(labels) || (isHeaded && !labels.every((label) => /\d$/.test(label)));
}

export function dimensionSets(search: Search): Dimension[][] {
  const {scene, named, cells} = search;
  const {sheet, options} = scene;
  const headings = headingDimensions(search);
  function fixedRole(column: SheetColumn): HeadingRole | undefined {
    const [kase] = named.case;
    if (named.case.includes(column))
      return options.case !== undefined || (roleOf(column.written)!.rank < 2 && !headings.some(namesCases))
        ? "case"
        : undefined;
    const role = ROW_ROLES.find((each) => named[each] === column);
    if (role) return role === "by" ? "measure" : role;
    if (named.differences && isRowOrder(column)) return "case";
    // Lesions with IDs of their own need no patient to tell them apart.
    const mayBeFiner = options.case === undefined && kase?.levels.size > 1 && isNamedLikeCase(column);
    return mayBeFiner && liesIn(cells.by(column), cells.by(kase)) ? "case" : undefined;
  }
  return keysFor(search, headings).map((key) => {
    const rows = key.map((column): Dimension => {
      if (column === "row") return {name: "", levels: {...cells.byRow, labels: []}, fixed: "case"};
      const isAdded = column.index < sheet.added;
      const isSheet = isAdded && !sheet.tables[0].file;
      return {name: isAdded ? "" : column.written, levels: cells.by(column), column, isSheet, fixed: fixedRole(column)};
    });
    // Measures are taken by name only if a case and something to compare remain, and for one column at most.
    const all = [...rows, ...headings];
    const measures = named.barred.has("measure") ? [] : all.filter(isMeasure);
    const isFree = (each: Dimension) =>
      each.isHeading || (!named.measure && each === measures.find(({fixed}) => !fixed));
    if (all.length - measures.length < 2) return all;
    return all.map((each) => (measures.includes(each) && isFree(each) ? {...each, fixed: "measure"} : each));
  });
}

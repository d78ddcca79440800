/** The candidate sets of dimensions: the columns that name a reading, and the pieces of the headings. */
import {quote, quoteAll} from "../../format/words.js";
import type {Message} from "../../study/message.js";
import {means} from "../names/meaning.js";
import {roleOf} from "../names/roles.js";
import {headingRoles, NO_COLUMN} from "../options.js";
import {InputQuestion} from "../question.js";
import type {SheetColumn} from "../shape/column.js";
import {byLabel, liesIn, restricted} from "../shape/partition.js";
import {labelShare, type Dimension} from "./evidence.js";
import {headingsOf} from "./headings.js";
import {isNamedLikeCase, keysOf, mayBeId} from "./keys.js";
import {absentRole, columnNames, type Named, type Scene} from "./named.js";
import type {ScoreCells} from "./score-cells.js";
import {isCounter} from "./patterns.js";

const IN_ROWS = ["reader", "modality", "replicate", "by"] as const;
/** Columns past this many are not tried as IDs. */
const MOST_SPARE = 60;

export function spareColumns({columns}: Scene, named: Named, {measures}: ScoreCells): SheetColumn[] {
  const scores = new Set(measures);
  return columns.filter((column) => !named.taken.has(column) && !scores.has(column)).slice(0, MOST_SPARE);
}

function headingDimensions(scene: Scene, scores: ScoreCells): Dimension[] {
  const {layout} = scene.options;
  const roles = layout && headingRoles(layout);
  if (roles ? roles.length === 0 : scores.measures.length === 1) return [];
  const {pieces, names} = headingsOf(scene, scores.measures, roles?.length);
  return pieces.map((labels, piece) => {
    const all = byLabel(labels);
    const {codes, size, from} = restricted(all, scores.measure.codes);
    return {
      name: names[piece],
      levels: {codes, size, labels: from.map((code) => all.labels[code])},
      piece,
      fixed: roles?.[piece]
    };
  });
}

/** Says which columns would tell repeated readings apart, before the analysis refuses them. */
function repeatsNote(key: SheetColumn[], spare: SheetColumn[], scores: ScoreCells): Message[] {
  const telling = spare.filter(
    (column) =>
      !column.isEmpty &&
      !column.hasFractions &&
      scores.toldApartBy([column]) < scores.count &&
      scores.toldApartBy([...key, column]) === scores.count
  );
  if (telling.length === 0) return [];
  return [
    {
      code: "repeated-readings",
      finding: `Some readings repeat, and differ in ${quoteAll(columnNames(telling), 4)}.`,
      advice: "If they are all real, say whether that column tells apart repeats, subgroups or cases.",
      settings: ["replicate", "by", "case"]
    }
  ];
}

/** Each plausible set of columns that name a reading. "row" stands for the row itself, as the case. */
function keysFor(
  scene: Scene,
  named: Named,
  scores: ScoreCells,
  headings: Dimension[],
  notes: Message[]
): (SheetColumn | "row")[][] {
  const {options} = scene;
  const {count} = scores;
  const inRows = IN_ROWS.flatMap((role) => named[role] ?? []).filter((column) => !named.case.includes(column));
  if (named.barred.has("case") && !headings.some(({fixed}) => fixed === "case")) return [[...inRows, "row"]];
  const base = [...named.case, ...inRows];
  const spare = spareColumns(scene, named, scores);
  const differsInEveryRow = (column: SheetColumn) =>
    column.index >= scene.sheet.added && scores.toldApartBy([column]) === count;
  const [kase] = named.case;
  // A column "ID" may only number the rows.
  const isOnlyId = kase && options.case === undefined && /^id$/i.test(kase.written) && differsInEveryRow(kase);
  // With no column to spare, repeated readings are for the analysis to report.
  if (kase && spare.length === 0 && !named.cluster && inRows.length > 0) return [base];
  const told = scores.toldApartBy(base);
  if (told === count && !isOnlyId && (kase || (base.length > 0 && headings.length > 0))) return [base];

  const pool = [...spare, ...(named.cluster && !base.includes(named.cluster) ? [named.cluster] : [])].filter((column) =>
    mayBeId(column, scores)
  );
  const [unique, repeating] = [pool.filter(differsInEveryRow), pool.filter((column) => !differsInEveryRow(column))];
  if (kase && !isOnlyId && told >= 0.9 * count) {
    const named = repeating.find(
      (column) =>
        (isNamedLikeCase(column) || means(column.written, "replicate", "condition")) &&
        scores.toldApartBy([...base, column]) === count
    );
    const finer = unique.find(isNamedLikeCase);
    if (named ?? (inRows.length === 0 && finer)) return [[...base, (named ?? finer)!]];
    notes.push(...repeatsNote(base, spare, scores));
    return [base];
  }
  const start = isOnlyId ? inRows : base;
  const keys = keysOf(start, repeating, scores, isOnlyId ? undefined : kase);
  // One column of IDs with a slip in it is no better than one without.
  if (keys.length > 0 && !(keys[0].length + start.length === 1 && unique.length > 0))
    return keys.map((key) => [...start, ...key]);
  if (isOnlyId) return [base];

  const own = unique.filter((column) => !means(column.written, "covariate") || isCounter(column));
  const best =
    own.find(isNamedLikeCase) ??
    own.find((column) => !column.isNumeric) ??
    own.find(isCounter) ??
    own.find(({index}) => index === 0);
  if (kase) {
    if (best && inRows.length === 0 && (isNamedLikeCase(best) || (headings.length > 0 && !best.isNumeric)))
      return [[...base, best]];
    if (inRows.length === 0 && headings.length > 0 && options.case === undefined) throw repeatedCases(kase);
    notes.push(...repeatsNote(base, spare, scores));
    return [base];
  }
  if (headings.length > 0 && best) return [[...base, best]];
  // A case that is listed twice by mistake should be reported as that.
  const nearly = repeating.find((column) => !column.isNumeric && scores.toldApartBy([...base, column]) >= 0.8 * count);
  if (nearly) return [[...base, nearly]];
  if (
    headings.some(
      ({levels, fixed}) => fixed === "case" || (!fixed && labelShare(levels.labels, "case", "holder") > 0.7)
    )
  )
    throw absentRole(scene, "reader");
  if ((headings.length === 0 && !named.reference) || inRows.length > 0)
    throw absentRole(scene, "case", {advice: "Or say that each row is a case of its own.", remedy: {case: NO_COLUMN}});
  return [["row"]];
}

function repeatedCases({name}: SheetColumn): InputQuestion {
  return new InputQuestion(
    `Several rows have the same ${quote(name)}, and no column tells them apart. If they are repeats, number them in a column "replicate".`,
    [
      {
        label: `Each row is a case of its own, within its ${quote(name)}`,
        options: {case: "none", cluster: name},
        roles: [[name, "cluster"]]
      }
    ]
  );
}

export function dimensionSets(scene: Scene, named: Named, scores: ScoreCells, notes: Message[]): Dimension[][] {
  const headings = headingDimensions(scene, scores);
  const {sheet, options} = scene;
  return keysFor(scene, named, scores, headings, notes).map((key) => {
    const dimensions = key.flatMap((column): Dimension | [] => {
      if (column === "row") return {name: "", levels: {...scores.byRow, labels: []}, fixed: "case"};
      const isAdded = column.index < sheet.added;
      const dimension = {name: isAdded ? "" : column.written, levels: scores.by(column), column};
      if (!named.case.includes(column)) {
        // Lesions with IDs of their own need no patient to tell them apart.
        const isFiner =
          options.case === undefined &&
          named.case.length > 0 &&
          named.case[0].levels.size > 1 &&
          !named.taken.has(column) &&
          liesIn(dimension.levels, scores.by(named.case[0])) &&
          isNamedLikeCase(column);
        const fixed = IN_ROWS.find((role) => named[role] === column) ?? (isFiner ? "case" : undefined);
        return {...dimension, fixed, isSheet: isAdded && !sheet.tables[0].file};
      }
      const isSure =
        options.case !== undefined ||
        (roleOf(column.written)!.rank < 2 &&
          !headings.some(({levels}) => labelShare(levels.labels, "case", "holder") > 0.7));
      return {...dimension, fixed: isSure ? "case" : undefined};
    });
    return [...dimensions, ...headings];
  });
}

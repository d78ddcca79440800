/** From the columns of a sheet to the part that each plays: names, then scores, then keys, then roles. */
import {quote} from "../../format/words.js";
import {InputError} from "../../study/error.js";
import type {Message} from "../../study/message.js";
import type {Columns} from "../columns.js";
import {means} from "../names/meaning.js";
import {roleOf} from "../names/roles.js";
import {headingRoles, layoutBy, NO_COLUMN, type IdRole} from "../options.js";
import type {SheetColumn} from "../shape/column.js";
import {jointly, liesIn, type Partition} from "../shape/partition.js";
import {labelsBeside} from "./beside.js";
import {caseColumnsOf, dimensionsAs, headingPartsOf, isSameStudy, questionAmong} from "./choices.js";
import {clusterColumn} from "./clusters.js";
import {dimensionSets, spareColumns} from "./dimensions.js";
import {labelShare} from "./evidence.js";
import {headingsOf} from "./headings.js";
import {mayBeId} from "./keys.js";
import {measuresOf} from "./measures.js";
import {absentRole, columnNames, namedRoles, type Named, type Scene} from "./named.js";
import {ScoreCells} from "./score-cells.js";
import {referenceColumn} from "./reference.js";
import {restartingColumn} from "./restarts.js";
import {CLEAR_LEAD, weighed, type Casting} from "./weigh.js";

export interface Inference {
  columns: Columns;
  /** What the heading of each score column says, for each role that the layout names. */
  headings: Partial<Record<IdRole, string[]>>;
  /** Whether the outer columns of the case make its cluster. */
  hasOuterCluster: boolean;
  /** Why columns of numbers were not taken for scores. */
  left: Map<SheetColumn, string>;
  notes: Message[];
}

/** The one casting that clearly leads, or a question among those that do not. */
function winnerOf(scene: Scene, named: Named, scores: ScoreCells, notes: Message[]): Casting {
  const sets = dimensionSets(scene, named, scores, notes);
  const rankings = sets
    .map((dimensions) => weighed(dimensions, scores, named.barred, named.reference !== undefined))
    .filter(({length}) => length > 0);
  const isCaseGiven = scene.options.case !== undefined;
  const changesCase = (casting: Casting) => isCaseGiven && dimensionsAs("case", casting).some(({fixed}) => !fixed);
  // Headings cannot be cases once the case's column is given, unless the layout says so.
  const [ranking, ...rivals] = rankings.map((all) =>
    all.filter((casting) => !isCaseGiven || dimensionsAs("case", casting).every(({fixed, column}) => fixed || column))
  );
  if (!ranking?.length) {
    if (sets[0].every(({fixed}) => fixed && fixed !== "case")) throw absentRole(scene, "case");
    throw new InputError("The options leave no role for some of the columns that tell the readings apart. Give fewer.");
  }
  const [best] = ranking;
  const others = rivals.flatMap(([first]) => (first && !isSameStudy(first, best) ? first : []));
  const within = (lead: number) => ranking.filter(({weight}) => weight > best.weight - lead);
  const isOwnChoice =
    dimensionsAs("by", best).some(({fixed}) => !fixed) ||
    dimensionsAs("one", best).some(({isSheet}) => !isSheet) ||
    changesCase(best);
  if (!isOwnChoice && others.length === 0 && within(CLEAR_LEAD).length === 1) return best;
  const close = within(1.75 * CLEAR_LEAD);
  throw questionAmong(
    [...(close.length > 1 || others.length > 0 ? close.slice(0, 5) : ranking.slice(0, 3)), ...others],
    scores
  );
}

/** A reader or a modality that tells no readings apart, as when each reader keeps to one modality. */
function redundantColumn(
  role: "reader" | "modality",
  cases: Partition,
  spare: SheetColumn[],
  scores: ScoreCells
): SheetColumn | undefined {
  return spare.find((column) => {
    if (column.cells.length > 1000 || means(column.written, "covariate") || !mayBeId(column, scores)) return false;
    const levels = scores.by(column);
    const share =
      role === "reader"
        ? labelShare(levels.labels, "person", "reader")
        : labelShare(levels.labels, "method", "modality");
    return (means(column.written, role) || share > 0.7) && !levels.labels.includes("") && !liesIn(cases, levels);
  });
}

/** Of a patient and a lesion, the patient is outside, whichever comes first. */
function outerFirst(columns: SheetColumn[]): SheetColumn[] {
  const depth = ({written}: SheetColumn) => (means(written, "case") ? 1 : means(written, "holder") ? -1 : 0);
  return columns.toSorted((a, b) => depth(a) - depth(b));
}

/** "one sheet" means that the sheets are versions of one study, and not parts of it. */
export function inferColumns(scene: Scene): Inference | "one sheet" {
  const beside = labelsBeside(scene);
  if (!beside) return inferRoles(scene);
  // The rest of the sheet is read as if each column of scores were one reader's, or one modality's.
  const {role, labels, scores} = beside;
  const options = {...scene.options, [role]: undefined, layout: layoutBy([role]), wide: columnNames(scores)};
  const found = inferRoles({...scene, options, columns: scene.columns.filter((column) => !labels.includes(column))});
  if (found === "one sheet") return found;
  return {...found, headings: {}, columns: {...found.columns, beside: {role, labels: labels.map(({index}) => index)}}};
}

function inferRoles(scene: Scene): Inference | "one sheet" {
  const {options} = scene;
  const notes: Message[] = [];
  const named = namedRoles(scene);
  const {columns: measures, left} = measuresOf(scene, named);
  const scores = new ScoreCells(measures);
  const casting = winnerOf(scene, named, scores, notes);
  if (casting.parts.includes("one")) return "one sheet";

  const cast = (part: IdRole | "by") => dimensionsAs(part, casting)[0]?.column;
  let caseColumns = outerFirst(options.case === undefined ? caseColumnsOf(casting) : named.case);
  const used = new Set([
    ...casting.dimensions.flatMap(({column}, d) => (casting.parts[d] === "case" ? [] : column)),
    ...caseColumns
  ]);
  const spare = () => [...named.case, ...spareColumns(scene, named, scores)].filter((column) => !used.has(column));
  let cases = jointly(dimensionsAs("case", casting).map(({levels}) => levels));
  const roles = {reader: cast("reader"), modality: cast("modality"), replicate: cast("replicate"), by: named.by};
  for (const role of ["reader", "modality"] as const) {
    if (!casting.parts.includes(role) && !named.barred.has(role))
      used.add((roles[role] = redundantColumn(role, cases, spare(), scores)));
  }
  const outer =
    options.case === undefined && caseColumns.length > 0 && restartingColumn(casting, caseColumns, spare(), scores);
  if (outer) {
    notes.push({
      code: "ids-restart",
      finding: `The IDs of ${quote(caseColumns[0].name)} start again in each ${quote(outer.name)}, as their scores show.`,
      advice: "If they do not, take that column alone as the case.",
      remedy: {case: caseColumns[0].name}
    });
    [caseColumns, cases] = [[outer, ...caseColumns], jointly([cases, scores.by(outer)])];
    used.add(outer);
  }

  let inHeadings = options.layout ? headingRoles(options.layout) : headingPartsOf(casting);
  const reference =
    named.reference ?? (options.reference === undefined ? referenceColumn(cases, spare(), scores, notes) : undefined);
  used.add(reference);
  const compares = roles.reader || roles.modality || roles.replicate || inHeadings.some((role) => role !== "case");
  if (!compares && !reference && !named.barred.has("reader")) throw absentRole(scene, "reader");
  // Against a reference, the only column of scores names its method.
  if (!compares && !options.layout && inHeadings.length === 0 && !named.score && !roleOf(measures[0].written))
    inHeadings = ["modality"];

  const members = caseColumns.length + (inHeadings.includes("case") ? 1 : 0);
  const outerColumns =
    members > 1 && options.cluster === undefined && !named.cluster ? caseColumns.slice(0, members - 1) : [];
  const outerSize = outerColumns.length > 0 ? scores.byAll(outerColumns).size : 0;
  const hasOuterCluster = outerSize > 1 && outerSize < cases.size;
  const mayFind = options.cluster === undefined && !hasOuterCluster;
  const cluster = hasOuterCluster
    ? outerColumns.at(-1)
    : (named.cluster ?? (mayFind ? clusterColumn(cases, caseColumns[0], spare(), scores, notes) : undefined));
  if (hasOuterCluster)
    notes.push({
      code: "cluster-taken",
      finding: `Each ${quote(cluster!.name)} holds several cases, so it is taken as their cluster.`,
      remedy: {cluster: NO_COLUMN}
    });

  const {pieces} = inHeadings.length > 0 ? headingsOf(scene, measures, inHeadings.length) : {pieces: []};
  const indices = Object.entries({...roles, cluster, reference}).flatMap(([role, column]) =>
    column ? [[role, column.index]] : []
  );
  const columns: Columns = {
    ...Object.fromEntries(indices),
    ...(inHeadings.length === 0 && {score: measures[0].index}),
    layout: layoutBy(inHeadings),
    case: caseColumns.map(({index}) => index),
    wide: inHeadings.length === 0 ? [] : measures.map(({index}) => index)
  };
  return {
    columns,
    headings: Object.fromEntries(inHeadings.map((role, i) => [role, pieces[i]])),
    hasOuterCluster,
    left,
    notes
  };
}

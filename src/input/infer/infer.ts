/** From the columns of a sheet to the part that each plays: names, then scores, then keys, then roles. */
import {formatList, quote} from "../../format/words.js";
import {InputError} from "../../study/error.js";
import type {Message} from "../../study/message.js";
import type {Columns} from "../columns.js";
import {labelShare, means, meansOnly} from "../names/meaning.js";
import {roleOf} from "../names/roles.js";
import {headingRoles, layoutBy, NO_COLUMN, type HeadingRole} from "../options.js";
import type {SheetColumn} from "../shape/column.js";
import {isSamePartition, jointly, liesIn, type Partition} from "../shape/partition.js";
import {labelsBeside} from "./beside.js";
import {caseColumnsOf, dimensionsAs, isCompared, isSettled, rolesInHeadings, type Casting} from "./casting.js";
import {clusterColumn} from "./clusters.js";
import {dimensionSets, type Search} from "./dimensions.js";
import {doubtsOn} from "./doubts.js";
import {labelsByRole} from "./headings.js";
import {mayBeId} from "./keys.js";
import {namedRoles} from "./named.js";
import {askOfCodes, nothingToCompare, refusePrecisionStudy, refusePrinted} from "./no-study.js";
import {referenceColumn} from "./reference.js";
import {restartingColumn} from "./restarts.js";
import {clausesOn, whichRoles} from "./role-question.js";
import {CLEAR_LEAD} from "./role-rules.js";
import {columnNames, isRowOrder, type Scene} from "./scene.js";
import {ScoreCells} from "./score-cells.js";
import {scoreColumnsOf, type ScoreColumns} from "./score-columns.js";
import {ScoreShape} from "./score-shape.js";
import {areVersions} from "./versions.js";
import {weighed} from "./weigh.js";

/** Columns past this many are not tried as IDs. */
const MOST_SPARE = 60;

export interface Inference extends Pick<ScoreColumns, "left"> {
  columns: Columns;
  /** What the heading of each score column says, for each role that the layout names. */
  headings: Partial<Record<HeadingRole, string[]>>;
  /** How many of the case's columns, from the outermost, make its cluster. */
  clusterDepth: number;
  /** The column that numbers the rows, if a role is given to their order. It follows the sheet's own. */
  rowOrder?: SheetColumn;
  guess?: Message;
  notes: Message[];
}

/** Whether two castings give the same study, as when one names the cases by their files and one by their numbers. */
function isSameStudy(a: Casting, b: Casting): boolean {
  return [...new Set([...a.roles, ...b.roles])].every((role) => {
    const [ours, theirs] = [a, b].map((casting) => dimensionsAs(role, casting).map(({levels}) => levels));
    return ours.length > 0 && theirs.length > 0 && isSamePartition(jointly(ours), jointly(theirs));
  });
}

/** The casting that clearly leads and raises no doubt. Otherwise, throws a question. */
function chosenCasting(search: Search): Casting | "one sheet" {
  const {scene, named, cells} = search;
  const hasReference = !!(named.reference ?? named.differences);
  // Headings cannot be cases once the case's column is given, unless the layout says so.
  const isAllowed = (casting: Casting) =>
    scene.options.case === undefined || dimensionsAs("case", casting).every(({fixed, column}) => fixed || column);
  const [lead, ...rivals] = dimensionSets(search)
    .map((dimensions) => ({dimensions, shape: new ScoreShape(dimensions, cells)}))
    .map(({dimensions, shape}) => ({
      shape,
      ranking: weighed(dimensions, shape, named.barred, hasReference).filter(isAllowed)
    }))
    .filter(({ranking}) => ranking.length > 0);
  if (!lead)
    throw new InputError("With the roles that were given, nothing is left to name the cases. Say which column does.", {
      settings: ["case"]
    });
  const {ranking, shape} = lead;
  const [best] = ranking;
  if (areVersions(scene, best)) return "one sheet";
  const others = rivals.flatMap(({ranking: [first]}) => (isSameStudy(first, best) ? [] : first));
  const close = ranking.filter(({weight}) => weight > best.weight - CLEAR_LEAD);
  const doubts = doubtsOn(best, shape, scene.options);
  const unclear = best.dimensions.filter(
    (dimension, d) =>
      doubts.open.includes(dimension) ||
      close.some(({roles}) => roles[d] !== best.roles[d]) ||
      others.some(({dimensions}) => dimensions.every(({column}) => column !== dimension.column))
  );
  if (unclear.length === 0 && others.length === 0) return best;
  // What the headings stand for hangs on what a row is, so if either is unclear, no guess is made of the headings.
  const open = best.dimensions.filter((each, d) => unclear.includes(each) || (each.isHeading && !isSettled(best, d)));

  // A choice must leave something to compare, and keeps the roles that names settle and that are not in doubt.
  const keepsNames = ({roles}: Casting) =>
    best.dimensions.every((each, d) => roles[d] === best.roles[d] || open.includes(each) || !isSettled(best, d));
  const offered = ranking.filter((casting) => (hasReference || casting.roles.some(isCompared)) && keepsNames(casting));
  if (offered.length === 0) throw nothingToCompare(search);
  // A question with a single choice is worth asking only if there is something to warn of.
  const isWarned = doubts.why || open.some(({isSheet}) => isSheet) || best.roles.includes("measure");
  if (offered.length + others.length === 1 && offered[0] === best && !isWarned) return best;
  throw whichRoles(offered.toSpliced(2, 0, ...others), open, doubts.why, scene, cells);
}

/** A reader or a modality that tells no readings apart, as when each reader keeps to one modality. */
function redundantColumn(
  role: "reader" | "modality",
  cases: Partition,
  spare: SheetColumn[],
  cells: ScoreCells
): SheetColumn | undefined {
  return spare.find((column) => {
    if (column.cells.length > 1000 || means(column.written, "covariate") || !mayBeId(column, cells)) return false;
    const levels = cells.by(column);
    const share = labelShare(levels.labels, role, role === "reader" ? "person" : "method");
    return (means(column.written, role) || share > 0.7) && !levels.labels.includes("") && !liesIn(cases, levels);
  });
}

/** Of a patient and a lesion, the patient is outside, whichever comes first. */
function outerFirst(columns: SheetColumn[]): SheetColumn[] {
  const depth = ({written}: SheetColumn) => (means(written, "case") ? 1 : means(written, "holder") ? -1 : 0);
  return columns.toSorted((a, b) => depth(a) - depth(b));
}

function guessOf(casting: Casting, score: SheetColumn | false): Message | undefined {
  const clauses = clausesOn(
    casting,
    casting.dimensions.filter((_, d) => !isSettled(casting, d))
  );
  if (score) clauses.unshift(`${quote(score.name)} holds the scores`);
  if (clauses.length === 0) return;
  return {
    code: "guessed-roles",
    finding: `The names do not say so, but it was assumed ${formatList(clauses.map((clause) => `that ${clause}`))}.`,
    settings: ["ask"]
  };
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
  refusePrinted(scene, named);
  const {columns: scores, left} = scoreColumnsOf(scene, named);
  askOfCodes(scene, scores);
  const cells = new ScoreCells(scores);
  const [sole, taken] = [scores.length === 1 && scores[0], new Set([...named.taken, ...scores])];
  const free = scene.columns
    .filter((column) => !taken.has(column) && !left.get(column)?.isDerived)
    .slice(0, MOST_SPARE);
  if (
    sole &&
    !named.reader &&
    !named.modality &&
    !named.replicate &&
    !named.reference &&
    meansOnly(sole.written, "difference")
  )
    named.differences = sole;
  const search = {scene, named, cells, spare: free, notes};
  refusePrecisionStudy(search);
  const casting = chosenCasting(search);
  if (casting === "one sheet") return casting;

  const cast = (role: HeadingRole) =>
    dimensionsAs(role, casting).find(({column}) => column && column !== named.by)?.column;
  let caseColumns = outerFirst(options.case === undefined ? caseColumnsOf(casting) : named.case);
  const used = new Set([
    ...casting.dimensions.flatMap(({column}, d) => (casting.roles[d] === "case" ? [] : column)),
    ...caseColumns
  ]);
  const spare = () => [...named.case, ...free].filter((column) => !used.has(column));
  let cases = jointly(dimensionsAs("case", casting).map(({levels}) => levels));
  const roles = {
    reader: cast("reader"),
    modality: cast("modality"),
    replicate: cast("replicate"),
    measure: cast("measure"),
    item: cast("item")
  };
  for (const role of ["reader", "modality"] as const) {
    if (!casting.roles.includes(role) && !named.barred.has(role))
      used.add((roles[role] = redundantColumn(role, cases, spare(), cells)));
  }
  const outer =
    options.case === undefined && caseColumns.length > 0 && restartingColumn(casting, caseColumns, spare(), cells);
  if (outer) {
    notes.push({
      code: "ids-restart",
      finding: `The IDs of ${quote(caseColumns[0].name)} start again in each ${quote(outer.name)}, as their scores show.`,
      advice: "If they do not, take that column alone as the case.",
      remedy: {case: caseColumns[0].name}
    });
    [caseColumns, cases] = [[outer, ...caseColumns], jointly([cases, cells.by(outer)])];
    used.add(outer);
  }

  let inHeadings = headingRoles(options.layout ?? layoutBy(rolesInHeadings(casting)));
  const {differences, by} = named;
  if (named.reference && (differences || inHeadings.includes("measure")))
    throw new InputError(
      "One reference column cannot serve for differences, or for several measures side by side. Analyse one measure at a time.",
      {settings: ["reference", "wide"]}
    );
  const mayRefer = options.reference === undefined && !differences && !inHeadings.includes("measure");
  const reference = named.reference ?? (mayRefer ? referenceColumn(cases, spare(), cells, notes) : undefined);
  used.add(reference);
  const compares = roles.reader || roles.modality || roles.replicate || inHeadings.some(isCompared);
  if (!compares && !reference && !differences && !named.barred.has("reader")) throw nothingToCompare(search);
  // Against a reference, the only column of scores names its method.
  const namesMethod = differences ? !roles.modality : !compares && !named.score && !roleOf(scores[0].written);
  if (namesMethod && !options.layout && inHeadings.length === 0) inHeadings = ["modality"];

  // The cluster is the case's first column, or reaches to the last that is named like a patient or a slide.
  const mayCluster = options.cluster === undefined && !named.cluster;
  const holders = mayCluster ? caseColumns.slice(0, inHeadings.includes("case") ? undefined : -1) : [];
  const depth = Math.min(
    holders.length,
    Math.max(1, holders.findLastIndex(({written}) => means(written, "holder")) + 1)
  );
  const size = depth > 0 ? cells.byAll(holders.slice(0, depth)).size : 0;
  const clusterDepth = size > 1 && size < cases.size ? depth : 0;
  const cluster =
    holders[clusterDepth - 1] ??
    (mayCluster ? clusterColumn(cases, caseColumns[0], spare(), cells, notes) : named.cluster);
  if (clusterDepth > 0)
    notes.push({
      code: "cluster-taken",
      finding: `Each ${quote(cluster.name)} holds several cases, so it is taken as their cluster.`,
      remedy: {cluster: NO_COLUMN}
    });

  const indices = Object.entries({...roles, by, cluster, reference, differences}).flatMap(([role, column]) =>
    column ? [[role, column.index]] : []
  );
  const isScoreGuessed =
    !named.score && !differences && left.size > 0 && !means(scores[0].written, "score") && !roleOf(scores[0].written);
  return {
    columns: {
      ...Object.fromEntries(indices),
      ...(inHeadings.length === 0 && {score: scores[0].index}),
      layout: layoutBy(inHeadings),
      case: caseColumns.map(({index}) => index),
      wide: inHeadings.length === 0 ? [] : scores.map(({index}) => index)
    },
    headings: Object.fromEntries(labelsByRole(scene, scores, inHeadings)),
    clusterDepth,
    rowOrder: [...used].find(isRowOrder),
    left,
    guess: guessOf(casting, isScoreGuessed && sole),
    notes
  };
}

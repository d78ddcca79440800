/** From the columns of a sheet to the part that each plays: names, then scores, then keys, then roles. */
import {formatList, quote} from "../../format/words.js";
import {InputError} from "../../study/error.js";
import type {Message} from "../../study/message.js";
import type {Columns} from "../columns.js";
import {labelShare, means, meansOnly} from "../names/meaning.js";
import {roleOf} from "../names/roles.js";
import {headingRoles, layoutBy, type HeadingRole, type Role} from "../options.js";
import type {SheetColumn} from "../shape/column.js";
import {jointly, liesIn} from "../shape/partition.js";
import {labelsBeside} from "./beside.js";
import {caseColumnsOf, isCompared, playing, rolesInHeadings, type Casting} from "./casting.js";
import {chosenCasting} from "./choose.js";
import {clusterOf} from "./clusters.js";
import type {Cased, Search} from "./dimensions.js";
import {labelsByRole} from "./headings.js";
import {mayBeId} from "./keys.js";
import {namedRoles} from "./named.js";
import {askOfCodes, nothingToCompare, refusePrecisionStudy, refusePrinted} from "./no-study.js";
import {referenceColumn} from "./reference.js";
import {restartingColumn} from "./restarts.js";
import {clausesOn} from "./role-question.js";
import {columnNames, isRowOrder, type Scene} from "./scene.js";
import {ScoreCells} from "./score-cells.js";
import {scoreColumnsOf, type Left} from "./score-columns.js";

/** Columns past this many are not tried as IDs. */
const MOST_SPARE = 60;

export interface Inference {
  columns: Columns;
  left: Left;
  /** What the heading of each score column says, for each role that the layout names. */
  headings: Partial<Record<HeadingRole, string[]>>;
  /** How many of the case's columns, from the outermost, make its cluster. */
  clusterDepth: number;
  /** The column that numbers the rows, if a role is given to their order. It follows the sheet's own. */
  rowOrder?: SheetColumn;
  guess?: Message;
  notes: Message[];
}

/** A reader or a modality that tells no readings apart, as when each reader keeps to one modality. */
function redundantColumn(role: "reader" | "modality", {spare, cells, cases}: Cased): SheetColumn | undefined {
  return spare.find((column) => {
    if (column.cells.length > 1000 || means(column.written, "covariate") || !mayBeId(column, cells)) return false;
    const levels = cells.by(column);
    const share = labelShare(levels.labels, role, role === "reader" ? "person" : "method");
    return (means(column.written, role) || share > 0.7) && !levels.labels.includes("") && !liesIn(cases, levels);
  });
}

/** Of a patient and a lesion, the patient is outside, whichever comes first. */
const depthOf = ({written}: SheetColumn) => (means(written, "case") ? 1 : means(written, "holder") ? -1 : 0);

function guessOf(casting: Casting, score?: SheetColumn): Message | undefined {
  const guessed = casting.filter(({isGuess}) => isGuess);
  const clauses = [...(score ? [`${quote(score.name)} holds the scores`] : []), ...clausesOn(casting, guessed)];
  const finding = `The names do not say so, but it was assumed ${formatList(clauses.map((clause) => `that ${clause}`))}.`;
  return clauses.length > 0 ? {code: "guessed-roles", finding, settings: ["ask"]} : undefined;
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
  const named = namedRoles(scene);
  refusePrinted(scene, named);
  const {columns: scores, left} = scoreColumnsOf(scene, named);
  askOfCodes(scene, scores);
  const [[first], isScore] = [scores, new Set(scores)];
  const isAlone = scores.length === 1 && !(named.reader ?? named.modality ?? named.replicate ?? named.reference);
  if (isAlone && meansOnly(first.written, "difference")) named.differences = first;
  const spare = scene.columns.filter((c) => !named.taken.has(c) && !isScore.has(c) && !left.get(c)?.isDerived);
  const search: Search = {
    scene,
    named,
    left,
    cells: new ScoreCells(scores),
    spare: spare.slice(0, MOST_SPARE),
    notes: []
  };
  refusePrecisionStudy(search);
  const casting = chosenCasting(search);
  if (casting === "one sheet") return casting;

  const own = (options.case === undefined ? caseColumnsOf(casting) : named.case).sort(
    (a, b) => depthOf(a) - depthOf(b)
  );
  const cases = jointly(playing("case", casting).map(({levels}) => levels));
  // A column that the case can do without is spare again, and may be its cluster.
  const found: Cased = {
    ...search,
    casting,
    cases,
    own,
    spare: [...named.case, ...search.spare].filter((c) => !own.includes(c))
  };
  const columns: Columns = {layout: "long", case: [], wide: []};
  function give(role: Exclude<Role, "case">, column: SheetColumn | undefined): void {
    if (column) columns[role] ??= column.index;
    found.spare = found.spare.filter((other) => other !== column);
  }
  for (const {role, column} of casting) if (role !== "case" && column !== named.by) give(role, column);
  give("by", named.by);
  give("differences", named.differences);
  for (const role of ["reader", "modality"] as const) {
    if (playing(role, casting).length === 0 && !named.barred.has(role)) give(role, redundantColumn(role, found));
  }
  const outer = options.case === undefined && restartingColumn(found);
  if (outer) Object.assign(found, {own: [outer, ...own], cases: jointly([cases, search.cells.by(outer)])});

  let inHeadings = headingRoles(options.layout ?? layoutBy(rolesInHeadings(casting)));
  const mayRefer = !named.differences && !inHeadings.includes("measure");
  if (named.reference && !mayRefer)
    throw new InputError(
      "One reference column cannot serve for differences, or for several measures side by side. Analyse one measure at a time.",
      {settings: ["reference", "wide"]}
    );
  give("reference", mayRefer && options.reference === undefined ? referenceColumn(found) : named.reference);
  const compares = (columns.reader ?? columns.modality) !== undefined || casting.some(isCompared);
  const hasStandard = (columns.reference ?? columns.differences) !== undefined;
  if (!compares && !hasStandard && !named.barred.has("reader")) throw nothingToCompare(search);
  // Against a reference, the only column of scores names its method.
  const namesMethod = named.differences
    ? columns.modality === undefined
    : !compares && !named.score && !roleOf(first.written);
  if (namesMethod && !options.layout && inHeadings.length === 0) inHeadings = ["modality"];
  const {cluster, depth} = clusterOf(found);
  give("cluster", cluster);
  if (inHeadings.length === 0) give("score", first);
  else columns.wide = scores.map(({index}) => index);

  const isFamiliar = named.differences || means(first.written, "score") || roleOf(first.written);
  return {
    columns: {...columns, layout: layoutBy(inHeadings), case: found.own.map(({index}) => index)},
    headings: Object.fromEntries(labelsByRole(scene, scores, inHeadings)),
    clusterDepth: depth,
    rowOrder: casting.find(({column}) => isRowOrder(column))?.column,
    left,
    guess: guessOf(casting, scores.length === 1 && left.size > 0 && !isFamiliar ? first : undefined),
    notes: search.notes
  };
}

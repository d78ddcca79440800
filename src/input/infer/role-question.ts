/** The second and the third question: what do the headings stand for, and what is a row? */
import {capitalised, formatList, quote, quoteAll} from "../../format/words.js";
import {group} from "../../math/group.js";
import {layoutBy, NO_COLUMN, ROW_ORDER, type HeadingRole, type InputOptions} from "../options.js";
import {InputQuestion, type Offer} from "../question.js";
import {caseColumnsOf, isCompared, playing, rolesInHeadings, type Cast, type Casting} from "./casting.js";
import type {Search} from "./dimensions.js";
import {asDifferences} from "./no-study.js";
import {columnNames, isRowOrder} from "./scene.js";

const [LIKELIEST, MOST_CHOICES] = [5, 8];
/** The choices are drawn from this many of the likeliest castings. */
const MOST_CASTINGS = 200;

/** What the labels in some headings are, or what a column names. */
const MEANING: Record<HeadingRole, string> = {
  reader: "readers",
  modality: "methods or stages to subtract (modalities)",
  case: "cases",
  replicate: "repeats of a reading, with the true value unchanged",
  measure: "measures or conditions, each analysed by itself",
  item: "items, added up into one score"
};

/** Whether a dimension is a column that the sheet has. One that holds the names of its files or sheets has no name. */
const isColumn = ({column, name}: Cast) => !!column && (name !== "" || column.written === "");
const isOrder = ({column}: Cast) => isRowOrder(column);

const isOpen = (is: Cast, open: Cast[]) => open.some(({levels}) => levels === is.levels);

function subjectOf(is: Cast): string {
  const {labels, size} = is.levels;
  if (is.isCount) return `the ${size} sets of like headings`;
  if (isColumn(is)) return quote(is.column!.name);
  if (!is.isHeading && !is.column) return "row";
  const listed = size > 4 ? `${quote(labels[0])} to ${quote(labels.at(-1)!)}` : quoteAll(labels);
  return is.isHeading ? listed : `the ${is.isSheet ? "sheets" : "files"} ${listed}`;
}

function caseClause(members: Cast[]): string {
  const across = members.filter(({isHeading}) => isHeading).map(subjectOf);
  const down = members.filter((is) => !is.isHeading && !isOrder(is)).map(subjectOf);
  if (across.length > 0 && down.length > 0)
    return `${formatList(across)} are different cases in each ${formatList(down)}, as two eyes are`;
  if (!members.some(isOrder)) return `a case is named by ${members.map(subjectOf).join(" together with ")}`;
  if (members.length === 1) return "rows in the same position are the same case";
  return `each row is a case of its own: another lesion or occasion with the same ${formatList(down)}`;
}

/** What a casting takes some of its dimensions for, the headings first. One clause covers all the parts of a case. */
export function clausesOn(casting: Casting, told: Cast[]): string[] {
  const members = playing("case", casting);
  function clauseOn(is: Cast): string {
    if (is.role === "case" && (members.length > 1 || isOrder(is))) return caseClause(members);
    if (!isOrder(is)) return `${subjectOf(is)} ${isColumn(is) ? "names the" : "are"} ${MEANING[is.role]}`;
    if (is.role === "reader") return "the rows of a case are readers, in the same order for every case";
    return `rows with the same IDs are ${MEANING.replicate}`;
  }
  return [...new Set(told.toSorted((a, b) => Number(!a.isHeading) - Number(!b.isHeading)).map(clauseOn))];
}

/** The choice that gives a casting's roles. It speaks of those that are `open` or guessed. */
function offerOf(casting: Casting, open: Cast[], {scene, cells, left}: Search): Offer {
  // A choice on the headings leaves the rows to the next question, unless names settle them.
  const isKnown = (is: Cast) => is.isHeading || (!is.isGuess && (is.role === "case" || !isOpen(is, open)));
  const isWhole = !open.some(({isHeading}) => isHeading) || casting.every(isKnown);
  const given = casting.filter(({fixed, isHeading}) => !fixed && (isWhole || isHeading));
  const options: InputOptions = {};
  for (const {role, column, isHeading} of given) {
    if (isHeading) options.layout = layoutBy(rolesInHeadings(casting));
    else if (role === "case") options.case = columnNames(caseColumnsOf(casting));
    else options[role === "measure" && !(options.by ?? scene.options.by) ? "by" : role] = column!.name;
  }
  // Once the headings are said to be cases, the columns that were left for not tracking the scores would return.
  if (options.layout?.includes("case") && [...left.values()].some(({isOfRows}) => isOfRows))
    options.wide = columnNames(cells.columns);
  if (!isWhole) options.ask = true;
  const told = given.filter((is) => is.isGuess || isOpen(is, open));
  return {label: capitalised(clausesOn(casting, told.length > 0 ? told : given).join("; ")), options};
}

/** The readings of the headings that are no casting of their parts. */
function otherHeadings(best: Casting, {scene: {options, rows}, cells: {columns}}: Search): Offer[] {
  const offers: Offer[] = [];
  const fixed = best.filter(({fixed}) => fixed);
  // Where the rows name readers or modalities, one column of scores is a study by itself.
  for (const {name} of columns.length <= 3 && !options.wide && fixed.some(isCompared) ? columns : [])
    offers.push({label: `Only ${quote(name)} holds scores`, options: {score: name, ask: true}});
  if (playing("measure", best).length > 0) return offers;
  for (const role of ["reader", "modality"] as const) {
    if (rolesInHeadings(best).length > 1 && playing(role, fixed).length === 0)
      offers.push({label: `Each column of scores is one ${role}`, options: {layout: layoutBy([role]), ask: true}});
  }
  if (options.case === undefined && !best.some(({column}) => column) && columns.length > rows.length)
    offers.push({
      label: "Each column is a case, and each row a reader",
      options: {layout: "by-case", reader: ROW_ORDER}
    });
  return offers;
}

/** The same for the rows. */
function otherRows(best: Casting, search: Search): Offer[] {
  if (playing("case", best).every(isOrder) && best.some((is) => is.isHeading && isCompared(is)))
    return [{label: "Each row is a case of its own", options: {case: NO_COLUMN}}];
  return best.some(({fixed}) => fixed && fixed !== "case") ? [] : asDifferences(search);
}

/** Asks about the headings if any part of them is `open`, and otherwise about the rows. The castings are in order of merit. */
export function whichRoles(castings: Casting[], open: Cast[], why: string | undefined, search: Search): InputQuestion {
  const parts = open.filter(({isHeading}) => isHeading);
  const offers = castings.slice(0, MOST_CASTINGS).map((casting) => offerOf(casting, open, search));
  const keyOf = ({options: {layout, ...rows}}: Offer) => JSON.stringify(parts.length > 0 ? layout : rows);
  const distinct = Array.from(group(offers, keyOf).values(), ([first]) => first);
  // Past the likeliest few, a choice must have a set of roles that no earlier one has, such as one with no readers.
  const setOf = ({options}: Offer) =>
    `${(parts.length > 0 ? options.layout!.split("-") : Object.keys(options)).sort()}`;
  const isWorthIt = (offer: Offer, i: number) =>
    i < LIKELIEST || distinct.find((other) => setOf(other) === setOf(offer)) === offer;
  const sheets = open.find(({isSheet}) => isSheet)?.levels.labels.slice(0, 4) ?? [];
  const choices = [
    ...distinct.filter(isWorthIt).slice(0, MOST_CHOICES),
    ...(parts.length > 0 ? otherHeadings : otherRows)(castings[0], search),
    ...sheets.map((sheet): Offer => ({label: `Only sheet ${quote(sheet)} is to be read`, options: {sheet}}))
  ];
  const known: Offer["roles"] = search.cells.columns.map(({name}) => [name, "score"]);
  for (const {column, role, isGuess} of castings[0])
    if (column && !isGuess && !isRowOrder(column)) known.push([column.name, role]);
  for (const choice of choices) choice.roles = known.filter(([, role]) => role !== "score" || !choice.options.score);
  const subjects = parts.map((part) => `what do ${subjectOf(part)} stand for`);
  const [only, ...others] = open;
  const isOneColumn = only && others.length === 0 && isColumn(only) && !isOrder(only);
  const ofRows = isOneColumn ? `What does the column ${subjectOf(only)} stand for?` : "What is a row of this sheet?";
  const question = parts.length > 0 ? `In the headings, ${subjects.join(", and ")}?` : ofRows;
  return new InputQuestion(why ? `${why} ${question}` : question, choices);
}

/** The second and the third question: what do the headings stand for, and what is a row? */
import {capitalised, formatList, quote, quoteAll} from "../../format/words.js";
import {group} from "../../math/group.js";
import {layoutBy, ROW_ORDER, type HeadingRole, type InputOptions} from "../options.js";
import {InputQuestion, type Offer} from "../question.js";
import {
  caseColumnsOf,
  dimensionsAs,
  isCompared,
  isSettled,
  rolesInHeadings,
  type Casting,
  type Dimension
} from "./casting.js";
import {columnNames, isRowOrder, type Scene} from "./scene.js";
import type {ScoreCells} from "./score-cells.js";

const MOST_CHOICES = 6;
/** The choices are drawn from this many of the likeliest castings. */
const MOST_CASTINGS = 200;

/** What the labels in some headings are, and what a column does. */
const MEANING: Record<HeadingRole, [inHeadings: string, ofColumn: string]> = {
  reader: ["are readers", "names the readers"],
  modality: ["are methods or stages to subtract (modalities)", "names methods or stages to subtract (modalities)"],
  case: ["are cases", "names the cases"],
  replicate: [
    "are repeats of a reading, with the true value unchanged",
    "names repeats of a reading, with the true value unchanged"
  ],
  measure: [
    "are measures or conditions, each analysed by itself",
    "names measures or conditions, each analysed by itself"
  ],
  item: ["are items, added up into one score", "names items, added up into one score"]
};

/** Whether a dimension is a column that the sheet has. One that holds the names of its files or sheets has no name. */
const isColumn = ({column, name}: Dimension) => !!column && (name !== "" || column.written === "");

function subjectOf(dimension: Dimension): string {
  const {
    column,
    levels: {labels, size},
    isCount,
    isHeading,
    isSheet
  } = dimension;
  if (isCount) return `the ${size} sets of like headings`;
  if (isColumn(dimension)) return quote(column!.name);
  if (!column && !isHeading) return "row";
  const listed = size > 4 ? `${quote(labels[0])} to ${quote(labels.at(-1)!)}` : quoteAll(labels);
  return isHeading ? listed : `the ${isSheet ? "sheets" : "files"} ${listed}`;
}

function caseClause(members: Dimension[]): string {
  const [named, isByOrder] = [
    members.filter(({column}) => !isRowOrder(column)),
    members.some(({column}) => isRowOrder(column))
  ];
  const [across, down] = [true, false].map((wanted) =>
    named.filter(({isHeading = false}) => isHeading === wanted).map(subjectOf)
  );
  if (across.length > 0 && down.length > 0)
    return `${formatList(across)} are different cases in each ${formatList(down)}, as two eyes are`;
  if (!isByOrder) return `a case is named by ${members.map(subjectOf).join(" together with ")}`;
  if (named.length === 0) return "rows in the same position are the same case";
  return `each row is a case of its own: another lesion or occasion with the same ${formatList(down)}`;
}

/** What a casting takes some of its dimensions for, the headings first. One clause covers all the parts of a case. */
export function clausesOn(casting: Casting, dimensions: Dimension[]): string[] {
  const members = dimensionsAs("case", casting);
  const clauses = dimensions
    .toSorted((a, b) => Number(!a.isHeading) - Number(!b.isHeading))
    .map((dimension) => {
      const role = casting.roles[casting.dimensions.indexOf(dimension)];
      if (role === "case" && (members.length > 1 || isRowOrder(dimension.column))) return caseClause(members);
      if (isRowOrder(dimension.column))
        return role === "reader"
          ? "the rows of a case are readers, in the same order for every case"
          : `rows with the same IDs ${MEANING.replicate[0]}`;
      return `${subjectOf(dimension)} ${MEANING[role][isColumn(dimension) ? 1 : 0]}`;
    });
  return [...new Set(clauses)];
}

/** The choice that gives the `settled` dimensions their roles. It speaks of those that are `asked` about or guessed. */
function offerOf(
  casting: Casting,
  settled: Dimension[],
  asked: (dimension: Dimension) => boolean,
  scene: Scene,
  cells: ScoreCells
): Offer {
  const options: InputOptions = {};
  const roles: Offer["roles"] = cells.columns.map(({name}) => [name, "score"]);
  casting.dimensions.forEach((dimension, d) => {
    const {column, fixed, isHeading} = dimension;
    if (!fixed && !settled.includes(dimension)) return void (options.ask = true);
    const isSubgroup = casting.roles[d] === "measure" && !fixed && !(options.by ?? scene.options.by);
    const role = isSubgroup ? "by" : casting.roles[d];
    if (column && !isRowOrder(column)) roles.push([column.name, role]);
    if (fixed) return;
    if (isHeading) options.layout = layoutBy(rolesInHeadings(casting));
    else Object.assign(options, {[role]: role === "case" ? columnNames(caseColumnsOf(casting)) : column!.name});
  });
  const told = settled.filter((each) => asked(each) || !isSettled(casting, casting.dimensions.indexOf(each)));
  return {label: capitalised(clausesOn(casting, told).join("; ")), options, roles};
}

/** The readings of a sheet that are no casting of its dimensions. */
function otherOffers(
  [best]: Casting[],
  open: Dimension[],
  isOfHeadings: boolean,
  {options, rows}: Scene,
  {columns}: ScoreCells
): Offer[] {
  const roles: Offer["roles"] = columns.map(({name}) => [name, "score"]);
  const offers: (Offer | false)[] = [];
  if (isOfHeadings) {
    const whole = (role: "reader" | "modality") =>
      rolesInHeadings(best).length > 1 &&
      !best.roles.includes("measure") &&
      best.dimensions.every(({fixed}) => fixed !== role) && {
        label: `Each column of scores is one ${role}`,
        options: {layout: layoutBy([role]), ask: true},
        roles
      };
    const isRowCase = best.dimensions.some(({column, isHeading}) => !column && !isHeading);
    // Where the rows name readers or modalities, one column of scores is a study by itself.
    const mayBeOne =
      columns.length <= 3 && !options.wide && best.dimensions.some(({fixed}) => fixed && isCompared(fixed));
    offers.push(
      ...(mayBeOne ? columns : []).map(({name}): Offer => ({
        label: `Only ${quote(name)} holds scores`,
        options: {score: name, ask: true},
        roles: [[name, "score"]]
      })),
      whole("reader"),
      whole("modality"),
      isRowCase &&
        options.case === undefined &&
        columns.length > rows.length &&
        !best.roles.includes("measure") && {
          label: "Each column is a case, and each row a reader",
          options: {layout: "by-case", reader: ROW_ORDER},
          roles
        }
    );
  } else {
    const [{name}] = columns;
    const isByPosition =
      open.some(({column}) => isRowOrder(column)) && dimensionsAs("case", best).every(({column}) => isRowOrder(column));
    offers.push(
      isByPosition &&
        rolesInHeadings(best).some(isCompared) && {
          label: "Each row is a case of its own",
          options: {case: "none"},
          roles
        },
      columns.length === 1 &&
        best.dimensions.every(({fixed}) => !fixed || fixed === "case") &&
        options.differences === undefined &&
        columns[0].values.some((x) => x < 0) && {
          label: `${quote(name)} holds differences between two methods`,
          options: {differences: name},
          roles: [[name, "differences"]]
        }
    );
  }
  const sheets = open.find(({isSheet}) => isSheet)?.levels.labels.slice(0, 4) ?? [];
  offers.push(
    ...sheets.map((sheet) => ({label: `Only sheet ${quote(sheet)} is to be read`, options: {sheet}, roles: []}))
  );
  return offers.filter((offer) => offer !== false);
}

/** Asks about the headings if any part of them is `open`, and otherwise about the rows. The castings are in order of merit. */
export function whichRoles(
  castings: Casting[],
  open: Dimension[],
  why: string | undefined,
  scene: Scene,
  cells: ScoreCells
): InputQuestion {
  const isOfHeadings = open.some(({isHeading}) => isHeading);
  const isOpen = (dimension: Dimension) =>
    open.includes(dimension) ||
    (!castings[0].dimensions.includes(dimension) && !dimension.isHeading && !dimension.fixed);
  const offers = castings.slice(0, MOST_CASTINGS).map((casting) => {
    const {dimensions} = casting;
    const areRowsKnown = dimensions.every(
      (each, d) =>
        each.isHeading || each.fixed || (isSettled(casting, d) && !(isOpen(each) && casting.roles[d] !== "case"))
    );
    const settled = isOfHeadings && !areRowsKnown ? dimensions.filter(({isHeading}) => isHeading) : dimensions;
    return offerOf(casting, settled, isOpen, scene, cells);
  });
  const keyOf = ({options}: Offer) => JSON.stringify(isOfHeadings ? options.layout : {...options, layout: undefined});
  const distinct = Array.from(group(offers, keyOf).values(), ([first]) => first);
  const subjects = open.filter(({isHeading}) => isHeading).map((each) => `what do ${subjectOf(each)} stand for`);
  const question = isOfHeadings ? `In the headings, ${subjects.join(", and ")}?` : "What is a row of this sheet?";
  // The order of the rows is the matter of the next question.
  const isLater = isOfHeadings && open.some(({column}) => isRowOrder(column));
  return new InputQuestion(why && !isLater ? `${why} ${question}` : question, [
    ...distinct.slice(0, MOST_CHOICES),
    ...otherOffers(castings, open, isOfHeadings, scene, cells)
  ]);
}

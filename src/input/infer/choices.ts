/** Turns castings into what the user is asked. */
import {formatList, quote, quoteAll} from "../../format/words.js";
import {layoutBy, type IdRole, type InputOptions, type Role} from "../options.js";
import {InputQuestion, type ReadingChoice} from "../question.js";
import type {SheetColumn} from "../shape/column.js";
import {jointly, isSamePartition, liesIn} from "../shape/partition.js";
import type {Dimension, Part} from "./evidence.js";
import {columnNames} from "./named.js";
import type {ScoreCells} from "./score-cells.js";
import type {Casting} from "./weigh.js";

const MOST_CHOICES = 6;

export function dimensionsAs(part: Part, {dimensions, parts}: Casting): Dimension[] {
  return dimensions.filter((_, d) => parts[d] === part);
}

/** The columns of a case, the outermost first. A column that another implies is left out. */
export function caseColumnsOf(casting: Casting): SheetColumn[] {
  const members = dimensionsAs("case", casting).filter(({column}) => column);
  const needed = members.filter(
    (a) => !members.some((b) => b.levels.size > a.levels.size && liesIn(b.levels, a.levels))
  );
  return needed.map(({column}) => column!).sort((a, b) => a.index - b.index);
}

export function headingPartsOf({dimensions, parts}: Casting): IdRole[] {
  return [...new Set(parts.filter((_, d) => dimensions[d].piece !== undefined))] as IdRole[];
}

/** Whether two castings give the same study, as when one names the cases by their files and one by their numbers. */
export function isSameStudy(a: Casting, b: Casting): boolean {
  return [...new Set([...a.parts, ...b.parts])].every((part) => {
    const [ours, theirs] = [a, b].map((casting) => dimensionsAs(part, casting).map(({levels}) => levels));
    return ours.length > 0 && theirs.length > 0 && isSamePartition(jointly(ours), jointly(theirs));
  });
}

const MEANING: Record<Part, string> = {
  reader: "readers",
  modality: "modalities",
  case: "cases",
  replicate: "repeats of a reading",
  by: "conditions, each to be analysed by itself",
  one: ""
};

const subjectOf = ({column, levels}: Dimension) =>
  column ? `the values of ${quote(column.name)}` : quoteAll(levels.labels, 3);

type Draft = Omit<ReadingChoice, "flags">;

/** One choice for each sheet, or each level of the headings, that could be read alone. */
function oneOfEach({levels, isSheet}: Dimension, {measures, measure}: ScoreCells): Draft[] {
  return levels.labels.slice(0, 4).map((label, code): Draft => {
    if (isSheet) return {label: `Only sheet ${quote(label)} is to be read`, options: {sheet: label}, roles: []};
    const own = new Set(measure.codes.filter((_, n) => levels.codes[n] === code));
    const names = columnNames(measures.filter((_, m) => own.has(m)));
    const options = names.length === 1 ? {score: names[0]} : {wide: names};
    return {
      label: `The scores are in ${quoteAll(names, 4)} only`,
      options,
      roles: names.map((name) => [name, "score"])
    };
  });
}

function draftsOf(casting: Casting, isOpen: (dimension: Dimension) => boolean, scores: ScoreCells): Draft[] {
  const {dimensions, parts} = casting;
  if (parts.includes("one")) return oneOfEach(dimensions[parts.indexOf("one")], scores);
  const options: InputOptions = {};
  const roles = scores.measures.map(({name}): [string, Role] => [name, "score"]);
  if (dimensions.some(({piece, fixed}) => piece !== undefined && !fixed))
    options.layout = layoutBy(headingPartsOf(casting));
  const cases = columnNames(caseColumnsOf(casting));
  dimensions.forEach(({column, fixed}, d) => {
    const part = parts[d] as Exclude<Part, "one">;
    if (column) roles.push([column.name, part]);
    if (column && !fixed) Object.assign(options, {[part]: part === "case" ? cases : column.name});
  });
  const phrases = dimensions.flatMap((dimension, d) => {
    if (!isOpen(dimension)) return [];
    const others = dimensionsAs("case", casting).filter((other) => other !== dimension);
    if (parts[d] === "case" && others.length > 0)
      return `${subjectOf(dimension)} name a case together with ${formatList(others.map(subjectOf))}`;
    return `${subjectOf(dimension)} are ${MEANING[parts[d]]}${parts[d] === "modality" && !parts.includes("reader") ? " of one reader" : ""}`;
  });
  const label = phrases.join("; ");
  return [{label: label.charAt(0).toUpperCase() + label.slice(1), options, roles}];
}

export function questionAmong(castings: Casting[], scores: ScoreCells): InputQuestion {
  const partIn = ({dimensions, parts}: Casting, {column, piece}: Dimension) =>
    parts[dimensions.findIndex((other) => other.column === column && other.piece === piece)];
  const isOpen = (dimension: Dimension) =>
    castings.length === 1
      ? !dimension.fixed
      : castings.some((casting) => partIn(casting, dimension) !== partIn(castings[0], dimension));
  const drafts = castings.flatMap((casting) => draftsOf(casting, isOpen, scores));
  const pieces = castings[0].dimensions.filter(({piece, fixed}) => piece !== undefined && !fixed);
  if (pieces.length > 1 && !castings[0].dimensions.some(({fixed}) => fixed === "reader")) {
    const roles = drafts[0].roles.filter(([, role]) => role !== "reader");
    drafts.splice(MOST_CHOICES - 1, Infinity, {
      label: "Each column of scores is one reader",
      options: {layout: "by-reader"},
      roles
    });
  }
  const distinct = [...new Map(drafts.map((draft) => [JSON.stringify(draft.options), draft])).values()];
  const open = [...new Set(castings.flatMap(({dimensions}) => dimensions.filter(isOpen).map(subjectOf)))];
  return new InputQuestion(`It is not clear what ${open.join(", and ")} stand for.`, distinct.slice(0, MOST_CHOICES));
}

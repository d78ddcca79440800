/** The reasons to ask about a role, even though one reading of the sheet clearly leads. */
import {areQuantities, labelShare, shareWhere} from "../names/meaning.js";
import type {HeadingRole, InputOptions} from "../options.js";
import {isCompared, isSettled, type Casting, type Dimension} from "./casting.js";
import {areItems, areTerms, isBare} from "./role-rules.js";
import {isRowOrder} from "./scene.js";
import type {ScoreShape} from "./score-shape.js";

/** A dimension whose role no option gives, in the leading casting. */
interface Doubted extends Dimension {
  role: HeadingRole;
  /** Whether its levels are set against each other, though no name says that they should be, and the user did not list them. */
  isGuess: boolean;
  isNamed: boolean;
  /** Whether it names a case together with another. */
  isPartOfCase: boolean;
  casting: Casting;
  shape: ScoreShape;
  options: InputOptions;
}

/**
 * Whether the scores that were guessed to be of one thing fail to agree: what they are scores of explains under half of
 * their variance. A few readers may lie far apart by chance, so where they track each other a quarter is enough.
 */
function disagree({casting, shape}: Doubted): boolean {
  const isGuessed = (d: number) => isCompared(casting.roles[d]) && !isSettled(casting, d);
  const [guessed, units] = [true, false].map((wanted) =>
    [...casting.roles.keys()].filter((d) => isGuessed(d) === wanted)
  );
  const {size, share} = shape.together(units);
  // Two or three cases may be alike by chance.
  if (size < 4) return shape.together(guessed).share > 0.9;
  return share < 0.25 || (share < 0.5 && shape.tracking(units, guessed) < 0.5);
}

/** `why` opens the question. */
export const DOUBTS: {name: string; why?: string; holds(is: Doubted): boolean}[] = [
  {
    name: "only the order tells rows apart",
    why: "Some rows are told apart only by their order.",
    // A column with no name holds the names of the files, whose role hangs on that of the order.
    holds: (is) => !!is.column && is.name === "" && is.casting.dimensions.some(({column}) => isRowOrder(column))
  },
  {name: "headings repeat", why: "The same headings occur more than once.", holds: (is) => !!is.isCount},
  {
    name: "items may be added up",
    why: "Some names are like those of a questionnaire's items.",
    holds: (is) => (is.role !== "case" || is.isPartOfCase) && areItems(is)
  },
  {
    name: "stages are no readers",
    why: "The names suggest stages or occasions, and those are not readers.",
    holds: (is) =>
      !is.isNamed &&
      (labelShare(is.levels.labels, "condition") >= 0.5 ||
        shareWhere(is.levels.labels, (label) => /^[tv][ _.-]?\d$/i.test(label)) === 1) &&
      is.role !== "case"
  },
  {
    name: "different quantities are not compared",
    why: "Some names are those of different quantities, which should not be set against each other.",
    holds: (is) => isCompared(is.role) && areQuantities(is.levels.labels)
  },
  {name: "bare numbers are seldom modalities", holds: (is) => is.isGuess && is.role === "modality" && isBare(is)},
  {
    name: "only a name overrules a name",
    holds: ({isGuess, levels, casting}) =>
      isGuess &&
      casting.dimensions.some((each, d) => each.levels === levels && casting.named[d].includes("case")) &&
      casting.roles.every((role, d) => role !== "case" || !isSettled(casting, d))
  },
  {name: "a study is split only if a name or the user says so", holds: (is) => is.role === "measure"},
  {name: "a case that was given stays as it is", holds: (is) => is.role === "case" && is.options.case !== undefined},
  {
    name: "Sheet1 says nothing",
    holds: ({isSheet, levels}) =>
      !!isSheet &&
      levels.labels.some((label) =>
        /^(sheet|tabelle|feuil|hoja|foglio|blad|planilha|arkusz|list|лист|data) ?\d*$/i.test(label)
      )
  },
  {name: "technical terms may be methods or measures", holds: (is) => is.isGuess && areTerms(is)},
  {
    name: "one case shows nothing",
    why: "There seems to be only one case.",
    holds: (is) =>
      is.isGuess &&
      is.shape.together([...is.casting.roles.keys()].filter((d) => is.casting.roles[d] === "case")).size < 2
  },
  {
    name: "the cases explain most of the variance",
    why: "The scores of a case differ nearly as much as the cases do, which is unusual in a study of agreement.",
    holds: (is) => is.isGuess && disagree(is)
  },
  {name: "an answer is not followed by a guess", holds: (is) => !!is.options.ask && (!is.isNamed || is.isPartOfCase)}
];

/** The dimensions in doubt, and the first reason that can be told. */
export function doubtsOn(
  casting: Casting,
  shape: ScoreShape,
  options: InputOptions
): {open: Dimension[]; why?: string} {
  const {dimensions, roles} = casting;
  const found = dimensions.map((dimension, d) => {
    const [role, isNamed] = [roles[d], isSettled(casting, d)];
    const isPartOfCase = role === "case" && roles.indexOf("case") !== roles.lastIndexOf("case");
    const is = {
      ...dimension,
      role,
      isNamed,
      isGuess: isCompared(role) && !isNamed && !(dimension.isHeading && options.wide),
      isPartOfCase,
      casting,
      shape,
      options
    };
    return dimension.fixed ? [] : DOUBTS.filter(({holds}) => holds(is));
  });
  const why = DOUBTS.find((doubt) => doubt.why && found.flat().includes(doubt))?.why;
  return {open: dimensions.filter((_, d) => found[d].length > 0), why};
}

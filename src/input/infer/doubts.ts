/** The reasons to ask about a role, even though one reading of the sheet clearly leads. */
import {areQuantities, labelShare, means, shareWhere} from "../names/meaning.js";
import type {InputOptions} from "../options.js";
import {isCompared, playing, type Cast, type Casting} from "./casting.js";
import {areItems, areSites, areTerms, isBare} from "./role-rules.js";
import {isRowOrder} from "./scene.js";
import type {ScoreShape} from "./score-shape.js";

/** A dimension whose role no option gives, in the leading casting. */
type Doubted = Cast & {casting: Casting; shape: ScoreShape; options: InputOptions};

/** Two capitals may be anything, so they only hint at readers. */
const isHinted = (is: Cast) =>
  !is.fixed &&
  !means(is.name, "reader") &&
  is.levels.labels.every((label) => /^\p{Lu}{2}$/u.test(label)) &&
  is.role === "reader";
/** Whether its levels are set against each other, though no name says that they should be. */
const isUnnamed = (is: Cast) => isCompared(is) && (is.isGuess || isHinted(is));
/** The same, unless the user listed them. */
const isSupposed = (is: Doubted) => isUnnamed(is) && !(is.isHeading && is.options.wide);
const isPartOfCase = ({role, casting}: Doubted) => role === "case" && playing("case", casting).length > 1;

/**
 * The supposed readers or methods are on one scale, track each other, and leave the cases to explain most of the
 * variance. With too few scores to show that, they do not.
 */
function isPlainlyAgreement({casting, shape}: Doubted): boolean {
  const supposed = casting.filter(isUnnamed);
  const cases = casting.filter((is) => !supposed.includes(is));
  const {codes, size, share} = shape.together(cases);
  // The share is adjusted for the number of cases, and R² is not.
  const rSquared = 1 - ((1 - share) * (codes.length - size)) / (codes.length - 1);
  return supposed.every((is) => shape.isOneScale(is)) && shape.tracking(cases, supposed) > 0.5 && rSquared > 0.5;
}

/** `why` opens the question. */
export const DOUBTS: {name: string; why?: string; holds(is: Doubted): boolean}[] = [
  {
    name: "only the order tells rows apart",
    why: "Some rows are told apart only by their order.",
    // The files' names are in doubt too: they are readers only if their rows match by position.
    holds: (is) => !!is.column && is.name === "" && is.casting.some(({column}) => isRowOrder(column))
  },
  {name: "headings repeat", why: "The same headings occur more than once.", holds: (is) => !!is.isCount},
  {
    name: "items may be added up",
    why: "Some names are like those of a questionnaire's items.",
    holds: (is) => (is.role !== "case" || isPartOfCase(is)) && areItems(is)
  },
  {
    name: "stages are no readers",
    why: "These look like sides, visits or stages, and those are not readers.",
    holds: ({isGuess, role, levels: {labels}}) =>
      isGuess &&
      role !== "case" &&
      (labelShare(labels, "condition") >= 0.5 || shareWhere(labels, (label) => /^[tv][ _.-]?\d$/i.test(label)) === 1)
  },
  {
    name: "different quantities are not compared",
    why: "Some names are those of different quantities, which should not be set against each other.",
    holds: (is) => isCompared(is) && areQuantities(is.levels.labels)
  },
  {
    name: "sides and sites are not compared",
    why: "These may be sides, sites or different quantities.",
    holds: (is) => isCompared(is) && is.isGuess && areSites(is)
  },
  {
    name: "assays on their own scales may be analytes",
    holds: (is) =>
      is.role === "modality" && !is.isHeading && is.shape.together([is]).share > 0.5 && !is.shape.isOneScale(is)
  },
  {name: "bare numbers are seldom modalities", holds: (is) => isSupposed(is) && is.role === "modality" && isBare(is)},
  {name: "technical terms may be methods or measures", holds: (is) => isSupposed(is) && areTerms(is)},
  {
    name: "only a name overrules a name",
    // In "Participant, Jump 1, Squat 1", the participants are more likely the cases than the readers.
    holds: (is) =>
      isCompared(is) &&
      is.named.includes("case") &&
      playing("case", is.casting).every(({isGuess, isHeading}) => isGuess && (isHeading || isSupposed(is)))
  },
  {
    name: "the few parts of many cases are on one scale",
    holds: (is) =>
      is.isGuess &&
      is.role === "case" &&
      playing("case", is.casting).some(({levels}) => levels.size >= 4 * is.levels.size) &&
      !is.shape.isOneScale(is)
  },
  {name: "a study is split only if a name or the user says so", holds: (is) => is.role === "measure"},
  {name: "a case that was given stays as it is", holds: (is) => is.role === "case" && is.options.case !== undefined},
  {
    name: "Sheet1 says nothing",
    holds: ({isSheet, levels: {labels}}) =>
      !!isSheet &&
      /^(sheet|tabelle|feuil|hoja|foglio|blad|planilha|arkusz|list|лист|data) ?\d*$/im.test(labels.join("\n"))
  },
  {
    name: "a guess needs a plain study of agreement",
    why: "The scores of a case do not agree as they would in a study of agreement.",
    holds: (is) => isSupposed(is) && !isPlainlyAgreement(is)
  },
  {name: "an answer is not followed by a guess", holds: (is) => !!is.options.ask && (is.isGuess || isPartOfCase(is))}
];

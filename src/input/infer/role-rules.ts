/**
 * What speaks for each role of a dimension. A casting's weight is the sum of the weights of the rules that hold for it,
 * and it is taken only if it leads by `CLEAR_LEAD`. A name weighs two or three times that, and a count at most that.
 */
import {labelShare, means, meansOnly, shareWhere, stemOf, wordsOf, type Meaning} from "../names/meaning.js";
import {roleOf} from "../names/roles.js";
import type {HeadingRole} from "../options.js";
import {isCompared, playing, type Cast, type Casting, type Dimension} from "./casting.js";
import {isRowOrder} from "./scene.js";
import type {ScoreShape} from "./score-shape.js";

export const CLEAR_LEAD = 4;

export interface RoleRule<Facts> {
  name: string;
  weights: Partial<Record<HeadingRole, number>>;
  /** Whether it holds, or how many times its weights count. */
  holds(facts: Facts): boolean | number;
}

/** A dimension, beside all those of its sheet. */
type Seen = Dimension & {all: Dimension[]};

const headed =
  (meaning: Meaning) =>
  (is: Seen): boolean =>
    means(is.name, meaning) && !means(is.name, "covariate");
const share = ({levels}: Dimension, ...meanings: Meaning[]) => labelShare(levels.labels, ...meanings);
const written =
  (form: RegExp) =>
  (is: Dimension): boolean =>
    shareWhere(is.levels.labels, (label) => form.test(label)) > 0.7;

/** "OD" and "OS", or "L3" to "L5". */
export const areSites = ({levels: {labels}}: Dimension): boolean =>
  shareWhere(labels, (label) => meansOnly(label, "site") && !/\d/.test(label)) === 1 ||
  shareWhere(labels, (label) => /^L\d$/.test(label)) === 1;
const areReaders = (is: Dimension): boolean => share(is, "reader", "person") >= 0.5 && !areSites(is);
const areMethods = (is: Dimension): boolean => share(is, "method", "modality", "reference", "algorithm") >= 0.5;
/** "Reading room 2" and "second CT" have words of several meanings, and the reader's or the method's counts. */
const unlessCompared =
  (test: (is: Dimension) => boolean) =>
  (is: Seen): boolean =>
    !areReaders(is) && !areMethods(is) && test(is);
const areLetters = written(/^[A-D]$/i);
const areInitials = written(/^([rR][ _.-]?\d+([ _.-].+)?|\p{Lu}\.?\p{Lu}\.?)$/u);

export const areItems = (is: Dimension): boolean =>
  means(is.name, "item") || share(is, "item") > 0.7 || written(/^q[ _.-]?\d+\w?$/i)(is);

/** "ART-GLU" and "VEN-GLU", or "HPLC" and "LCMS": people are seldom labelled so. */
export function areTerms({levels: {labels}}: Dimension): boolean {
  const words = labels
    .slice(0, 40)
    .map((label) =>
      wordsOf(label.replace(/\(.*\)/, "")).filter((word) => /\p{L}{2}/u.test(word) && !means(word, "score"))
    );
  const isShared = words[0]?.some((word) => words.every((own) => own.length > 1 && own.includes(word)));
  return (
    isShared || shareWhere(labels, (label) => /^\p{Lu}{3,}$/u.test(label) || means(label, "method", "quantity")) > 0.3
  );
}

/** These settle a role: a dimension that has its role from one of them is no guess. */
export const NAME_RULES: RoleRule<Seen>[] = [
  {name: "the heading names readers", weights: {reader: 12}, holds: headed("reader")},
  {name: "the heading names modalities", weights: {modality: 12}, holds: headed("modality")},
  {name: "the heading names repeats", weights: {replicate: 14}, holds: (is) => means(is.name, "replicate")},
  {
    name: "the heading names cases",
    weights: {case: 14},
    holds: (is) =>
      /^id\b/i.test(is.name) ? 0.5 : roleOf(is.name)?.role === "case" || headed("case")(is) || headed("holder")(is)
  },
  {name: "participants may be the readers", weights: {reader: 10}, holds: (is) => /^participant/i.test(is.name)},
  {
    name: "the heading names conditions",
    weights: {measure: 10, case: -4},
    holds: (is) => means(is.name, "condition", "covariate")
  },
  {name: "the labels name people", weights: {reader: 9}, holds: areReaders},
  {name: "the labels name methods", weights: {modality: 9}, holds: areMethods},
  {
    name: "a reader beside an algorithm is a modality",
    weights: {modality: 10},
    holds: (is) => is.levels.size === 2 && areReaders(is) && share(is, "reference", "algorithm") === 0.5
  },
  {
    name: "the labels name cases",
    weights: {case: 8, reader: -8, modality: -8},
    holds: unlessCompared((is) => share(is, "case", "holder") > 0.7)
  },
  {
    name: "the labels name repeats",
    weights: {replicate: 12},
    holds: unlessCompared((is) => share(is, "replicate") >= 0.5 || written(/^\d(st|nd|rd|th|er|re|e|º|ª|\.)$/i)(is))
  },
  {
    name: "r1 and initials are readers",
    weights: {reader: 7},
    holds: unlessCompared((is) => areInitials(is) && !areSites(is))
  },
  {name: "m1 is a modality", weights: {modality: 7}, holds: written(/^m[ _.-]?\d+$/i)},
  {
    name: "A and B beside readers are modalities",
    weights: {modality: 4},
    holds: (is) =>
      areLetters(is) && is.all.some((other) => other.fixed === "reader" || areReaders(other) || areInitials(other))
  },
  {name: "the items of a questionnaire are added up", weights: {item: 8}, holds: areItems}
];

export const isBare = ({levels}: Dimension): boolean => levels.labels.every((label) => /^\d+$/.test(label));

/** Whether the labels are one word with the numbers 1, 2, 3 and so on, and few. */
function isCounted({levels: {size, labels}}: Dimension): boolean {
  const counts = (label: string) => Number(/\d+$/.exec(label)?.[0]) <= size && stemOf(label) === stemOf(labels[0]);
  return size <= 10 && labels.every(counts);
}

export const COUNT_RULES: RoleRule<Seen>[] = [
  {name: "two of a kind are modalities", weights: {modality: 2}, holds: (is) => is.levels.size === 2 && !isCounted(is)},
  {name: "three may be readers", weights: {reader: 1.5, modality: 0.5}, holds: ({levels}) => levels.size === 3},
  {name: "four or more are readers", weights: {reader: 3.5, modality: -1}, holds: ({levels}) => levels.size >= 4},
  {name: "six or more are no modalities", weights: {modality: -5}, holds: ({levels}) => levels.size >= 6},
  {
    name: "three or more side by side are readers",
    weights: {reader: 3.5},
    holds: (is) =>
      !!is.isHeading &&
      is.levels.size >= 3 &&
      !(areLetters(is) && is.all.length > 2) &&
      !(isCounted(is) && is.levels.size <= 5 && is.all.filter(({isHeading}) => isHeading).length > 1)
  },
  {name: "letters lean to modalities", weights: {modality: 1.5}, holds: areLetters},
  {
    name: "modalities and measures have names",
    weights: {modality: -2, measure: -2},
    holds: (is) => isCounted(is) && (isBare(is) ? 1.5 : 1)
  },
  {
    name: "repeats are few and numbered",
    weights: {replicate: -6},
    holds: (is) =>
      share(is, "replicate") < 0.5 &&
      (!isCounted(is) || is.levels.size > 5 ? 1 : isBare(is) ? 0 : Math.min(1, (is.levels.size - 1) ** 2 / 6))
  },
  {
    name: "technical terms are no readers",
    weights: {reader: -6},
    holds: (is) => !areReaders(is) && !isCounted(is) && areTerms(is)
  },
  {name: "readers have names", weights: {reader: -8}, holds: ({column}) => isRowOrder(column)},
  {name: "most studies have one measure", weights: {measure: -6}, holds: () => true}
];

/** `primary` is the dimension that explains most by itself, among those that make the case. */
type Weighed = Cast & {casting: Casting; primary: Cast; shape: ScoreShape; hasReference: boolean};

/** How unrelated the cases' scores are at each level of a dimension, from 0 to 1, if the other readings agree that they are. */
function novelty({shape, primary}: Weighed, cast: Cast): number {
  const {share, ratio} = shape.unrelated(primary, cast);
  return (ratio > 3 && share > 0.2) || (Number.isNaN(ratio) && share > 0.7) ? share : 0;
}

const isPrimary = ({d, primary}: Weighed) => d === primary.d;
const casesOf = (is: Weighed) =>
  is.shape.together(playing("case", is.casting).filter((part) => part === is.primary || novelty(is, part) > 0));
const ratioOf = ({d, shape}: Weighed) => shape.effects.main(d).ratio;

export const SHAPE_RULES: RoleRule<Weighed>[] = [
  {
    name: "cases explain the scores",
    weights: {case: 12},
    holds: (is) => isPrimary(is) && Math.max(0, casesOf(is).share || 0)
  },
  {
    name: "cases outnumber all else",
    weights: {case: 3},
    holds(is: Weighed): boolean | number {
      const others = is.casting.flatMap((other) => (other.role === "case" ? [] : is.shape.together([other]).size));
      return isPrimary(is) && Math.max(-2, Math.min(2, Math.log2(casesOf(is).size / Math.max(2, ...others))));
    }
  },
  {name: "one column names a case", weights: {case: -8}, holds: (is) => !isPrimary(is)},
  {
    name: "region 1 of two slides is two cases",
    weights: {case: 9},
    holds: (is) => !isPrimary(is) && Math.min(1, novelty(is, is) / 0.6)
  },
  {
    name: "readers who agree poorly are still no parts of a case",
    weights: {case: -6},
    holds: ({isGuess, isHeading, casting}) =>
      isGuess && playing("case", casting).length > 1 && (isHeading || playing("reader", casting).length === 0)
  },
  {
    name: "numbers that change a case's scores are no readers",
    weights: {reader: -5, modality: -5},
    holds: (is) => is.isGuess && isBare(is) && novelty(is, is) > 0 && is.shape.unrelated(is.primary, is).ratio > 8
  },
  {
    name: "repeats do not differ on average",
    weights: {replicate: 2},
    holds: (is) => (ratioOf(is) > 5 ? -1.5 : ratioOf(is) < 3)
  },
  {
    name: "repeats do not change a case for every reader",
    weights: {replicate: -6},
    holds: (is) => is.shape.unrelated(is.primary, is).ratio > 3
  },
  {
    name: "a few that lie far apart are no readers",
    weights: {reader: -4},
    holds(is: Weighed): boolean {
      const {size, codes} = is.levels;
      // Their means scatter three times as widely as their scores do. A pair by itself is asked about anyway.
      const areFew = size <= 4 && size + is.casting.length > 4 && codes.length >= 8 * size;
      return is.isGuess && areFew && ratioOf(is) > (9 * codes.length) / size;
    }
  },
  {
    name: "measures have scales of their own, or do not track each other",
    weights: {measure: 14},
    holds: (is) =>
      is.levels.size <= is.primary.levels.size &&
      (is.shape.together([is]).share > 0.6 || (!!is.isHeading && !isBare(is) && novelty(is, is) > 0.5))
  },
  {
    name: "a study compares something",
    weights: {case: -3},
    holds: (is) =>
      isPrimary(is) &&
      !is.hasReference &&
      !is.casting.some(({role}) => role === "reader" || role === "modality") &&
      (is.casting.some(isCompared) ? 1 : 5)
  }
];

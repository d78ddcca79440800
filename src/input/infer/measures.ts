/** Decides which columns hold the scores. */
import {quote, quoteAll} from "../../format/words.js";
import {means, meansOnly, stemOf, wordsOf} from "../names/meaning.js";
import {roleOf} from "../names/roles.js";
import {headingRoles, type ColumnOptions} from "../options.js";
import {InputQuestion} from "../question.js";
import type {SheetColumn} from "../shape/column.js";
import {jointly, type Partition} from "../shape/partition.js";
import {differsBetween, shareBetween, tamed} from "../shape/statistics.js";
import {derivedColumns} from "./derived.js";
import {labelShare} from "./evidence.js";
import {absentRole, columnNames, surestFor, whichColumn, type Named, type Scene} from "./named.js";
import {countsUp, isCounter, repeatsLikeId} from "./patterns.js";
import {scoreFamilyOf, Likeness, type ScoreFamily} from "./tracking.js";

export interface Measures {
  columns: SheetColumn[];
  /** Why each other column of numbers was not taken. */
  left: Map<SheetColumn, string>;
}

/** R and pandas leave their row numbers unnamed, or call them "X", "...1" or "Unnamed: 0" when they read them back. */
const isRowNames = (column: SheetColumn) => column.index === 0 && /^(\.\.\.1|Unnamed: 0)$/.test(column.written);

const isPlainScore = ({written}: SheetColumn) => /^(score|value|rating)/i.test(written);

export const isReferenceName = (name: string): boolean =>
  (means(name, "reference", "algorithm") && !means(name, "covariate", "reader", "person")) ||
  meansOnly(name, "reference");

/** The ways in which rows may be readings of one case. None, if each row is a case. */
function groupingsOf(named: Named, ids: SheetColumn[]): Partition[] {
  const rows = (named.case[0] ?? ids[0])?.codes.length;
  const repeats = ({size}: Partition) => size >= 3 && size <= 0.75 * rows;
  const others = ids
    .filter(({cells}) => cells.length <= 0.8 * rows)
    .map(({levels}) => levels)
    .filter(({size}) => size > 1)
    .slice(0, 6);
  const firsts = named.case.length > 0 ? [jointly(named.case.map(({levels}) => levels))] : others;
  const pairs = firsts.flatMap((first, i) =>
    others.slice(named.case.length > 0 ? 0 : i + 1).map((other) => jointly([first, other]))
  );
  return [...firsts, ...pairs.filter(({size}) => size <= rows / 2)].filter(repeats);
}

/** Narrows the columns of numbers down, and keeps the reason for each that goes. */
class Sieve implements Measures {
  readonly left = new Map<SheetColumn, string>();

  constructor(public columns: SheetColumn[]) {}

  /** Never leaves none. */
  drop(reason: string, test: (column: SheetColumn) => boolean): void {
    const dropped = new Set(this.columns.filter(test));
    if (dropped.size === this.columns.length) return;
    for (const column of dropped) this.left.set(column, reason);
    this.columns = this.columns.filter((column) => !dropped.has(column));
  }
}

function countsOf(keys: string[]): (key: string) => number {
  const counts = new Map<string, number>();
  for (const key of keys) counts.set(key, (counts.get(key) ?? 0) + 1);
  return (key) => counts.get(key) ?? 0;
}

function askWhich({kept, doubtful, rival}: ScoreFamily, all: SheetColumn[], options: ColumnOptions): InputQuestion {
  const inOrder = (columns: SheetColumn[]) => all.filter((column) => columns.includes(column));
  const choice = (columns: SheetColumn[], reference?: SheetColumn) => {
    const names = columnNames(columns);
    const isLong = columns.length === 1 && !options.layout;
    return {
      label: `The scores are in ${quoteAll(names, 6)}${reference ? `, and ${quote(reference.name)} is a reference` : ""}`,
      options: {...(isLong ? {score: names[0]} : {wide: names}), ...(reference && {reference: reference.name})},
      roles: [...names.map((name) => [name, "score"]), ...(reference ? [[reference.name, "reference"]] : [])] as [
        string,
        "score"
      ][]
    };
  };
  const others = inOrder([...doubtful, ...rival]);
  const choices = [
    choice(kept),
    ...(rival.length > 0
      ? [choice(rival)]
      : kept.length === 1
        ? others.slice(0, 6).map((other) => choice([other]))
        : []),
    ...(rival.length === 0 && kept.length > 1 && others.length > 1
      ? others.slice(0, 4).map((other) => choice(inOrder([...kept, other])))
      : []),
    choice(inOrder([...kept, ...others])),
    ...(kept.length > 1 && others.length === 1 && options.reference === undefined ? [choice(kept, others[0])] : [])
  ];
  const which = `${quoteAll(columnNames(others), 6)} ${others.length === 1 ? "holds" : "hold"}`;
  return new InputQuestion(
    `It is not clear whether ${which} scores like those of ${quoteAll(columnNames(kept), 4)}.`,
    choices
  );
}

function headedMeasures(scene: Scene, named: Named): Measures {
  const {options, sheet} = scene;
  if (named.score || named.wide.length > 0) return {columns: named.score ? [named.score] : named.wide, left: new Map()};
  const free = scene.columns.slice(sheet.added).filter((column) => !named.taken.has(column));
  // A plain "score" beside a reader is the score, unless it is too regular to be one.
  const plain =
    named.reader && !named.barred.has("score") && (options.layout ?? "long") === "long" ? surestFor("score", free) : [];
  const isIrregular = (column: SheetColumn) => column.cells.length > 20 || !repeatsLikeId(column);
  if (plain.length === 1 && isPlainScore(plain[0]) && plain[0].isNumeric && isIrregular(plain[0]))
    return new Sieve(plain);
  const numeric = free.filter((column) => column.written !== "" && !isRowNames(column) && column.isNumeric);
  const mayBeLong = (options.layout ?? "long") === "long" && !named.barred.has("score");
  if (numeric.length === 0) {
    // A column of faulty scores is still the score, to be refused by its first row.
    const [faulty] = mayBeLong ? surestFor("score", free) : [];
    if (!faulty) throw absentRole(scene, "score");
    return {columns: [faulty], left: new Map()};
  }
  const sieve = new Sieve(numeric);
  if (numeric.length === 1) return sieve;

  const stems = countsOf(numeric.map(({name}) => stemOf(name)));
  const likeness = new Likeness();
  // Among V1 to V4, some may be IDs: they count up, track nothing, and stand beside one column on a wider scale.
  const counting =
    numeric.length <= 12
      ? numeric.filter(
          (column) =>
            countsUp(column) &&
            !means(column.name, "person") &&
            !/^(reader|rater|obs)/i.test(column.name) &&
            numeric.every((other) => other === column || !likeness.tracks(column, other))
        )
      : [];
  const isBeside = (column: SheetColumn) =>
    !counting.includes(column) && counting.some((other) => !likeness.isOnScale(column, other));
  const ids = named.case.length === 0 && numeric.some(isBeside) ? counting : [];
  const isInSeries = (column: SheetColumn) =>
    stems(stemOf(column.name)) >= (means(column.name, "reader", "method", "modality") ? 2 : 3) && !ids.includes(column);
  const isProtected = (column: SheetColumn) =>
    isInSeries(column) || (means(column.name, "person") && !means(column.name, "covariate", "statistic"));
  const areCases = options.layout
    ? headingRoles(options.layout).includes("case")
    : labelShare(columnNames(numeric.slice(0, 200)), "case", "holder") > 0.6;
  const scoreNamed = mayBeLong && !areCases ? surestFor("score", numeric) : [];
  // A file may be sorted by a reader's whole-number scores.
  const isSortKey = (column: SheetColumn) =>
    numeric
      .slice(0, 30)
      .some(
        (other) =>
          other !== column &&
          likeness.tracks(column, other) &&
          likeness.isOnScale(column, other) &&
          !isCounter(other) &&
          !repeatsLikeId(other)
      );
  const isSure = (column: SheetColumn) => scoreNamed.includes(column) && isPlainScore(column);
  const labels = new Set(
    numeric.filter(
      (column) =>
        !isProtected(column) &&
        !isSure(column) &&
        (ids.includes(column) || isCounter(column) || repeatsLikeId(column)) &&
        !isSortKey(column)
    )
  );
  const groupings = areCases
    ? []
    : groupingsOf(
        named,
        free.filter((column) => labels.has(column) || !column.isNumeric)
      );
  const signals = new Map<SheetColumn, number>();
  /** How far a column follows the case: 1 if it is the case's own property, about 0 if it has nothing to do with it. */
  const signal = (column: SheetColumn) => {
    if (!signals.has(column)) {
      const values = groupings.length > 0 ? tamed(column.values) : column.values;
      const shares = groupings
        .map((grouping) => shareBetween(values, grouping))
        .filter((share) => !Number.isNaN(share));
      signals.set(column, shares.length > 0 ? Math.max(...shares) : NaN);
    }
    return signals.get(column)!;
  };
  const isProperty = (column: SheetColumn) => signal(column) > 1 - 1e-9;
  const isInRows = named.reader !== undefined || named.modality !== undefined;

  sieve.drop(
    "an ID or a counter",
    (column) => labels.has(column) || (roleOf(column.written)?.role === "case" && !column.hasFractions)
  );
  sieve.drop(
    "the same in every row",
    (column) => !isProtected(column) && column.codes.length >= 5 && column.levels.size === 1 && !column.isFilledDown
  );
  sieve.drop(
    "a summary",
    ({name, written}) =>
      meansOnly(written, "summary") ||
      (means(name, "summary") &&
        stems(stemOf(name)) === 1 &&
        numeric.filter((other) => means(other.name, "summary")).length < numeric.length / 2)
  );
  const covariates = sieve.columns.filter(
    (column) => means(column.name, "covariate") && !(signal(column) > 0.5 && !isProperty(column))
  );
  // In a study of bone age, "age" is in the name of every score.
  const words = countsOf(covariates.flatMap(({name}) => [...new Set(wordsOf(name))]));
  const isShared = ({name}: SheetColumn) =>
    wordsOf(name).some(
      (word) => means(word, "covariate") && words(word) > Math.max(1, sieve.columns.length - covariates.length)
    );
  const unshared = new Set(covariates.filter((column) => !isShared(column)));
  sieve.drop("named like a covariate", (column) => unshared.has(column));
  // Over a few rows of readers, the columns of cases need not track each other.
  const isFlat = named.case.length === 0 && numeric.length > numeric[0].codes.length;
  const isNumbered = sieve.columns.filter(({name}) => /\d/.test(name)).length >= 0.7 * sieve.columns.length;
  if (areCases || (isFlat && isNumbered)) {
    const isOdd = ({name}: SheetColumn) => !/\d/.test(name) && !means(name, "person");
    if (isNumbered) sieve.drop("not named like the other columns of scores", isOdd);
    return sieve;
  }
  sieve.drop("the same for all of a case's readings", (column) => !isProtected(column) && isProperty(column));
  if (named.reader)
    sieve.drop(
      "the same for all of a reader's readings",
      (column) => !isProtected(column) && shareBetween(column.values, named.reader!.levels) > 1 - 1e-9
    );

  const scores = surestFor("score", sieve.columns).filter((column) => scoreNamed.length > 0 && roleOf(column.written));
  if (scores.length > 1 && named.reader && named.modality && !sheet.header.tiers) throw whichColumn("score", scores);
  if (scores.length > 1 && sheet.header.tiers)
    sieve.drop("not headed as a score", (column) => !scores.includes(column));
  if (scores.length === 1 && (isInRows || signal(scores[0]) > 0.3)) {
    const rivals = sieve.columns.filter((column) => signal(column) > 0.5);
    const isOrdinal = !scores[0].hasFractions && scores[0].levels.size <= 6;
    if (isOrdinal && signal(scores[0]) < 0.1 && rivals.length > 0) throw whichColumn("score", [...rivals, ...scores]);
    sieve.drop("not named as the score", (column) => column !== scores[0]);
  }

  const derived = derivedColumns(sieve.columns).filter((column) => !isInSeries(column));
  sieve.drop("computed from its row", (column) => derived.includes(column));
  const statistics = sieve.columns.filter(({written}) => meansOnly(written, "statistic"));
  // Max may be a reader, but not beside Min.
  const isReader = (column: SheetColumn) =>
    statistics.length === 1 &&
    sieve.columns
      .slice(0, 30)
      .some((other) => other !== column && likeness.tracks(column, other) && likeness.isOnScale(column, other));
  sieve.drop("a summary", (column) => statistics.includes(column) && !isReader(column));
  const isStrong = (column: SheetColumn) =>
    signal(column) >= 0.5 && groupings.some((grouping) => differsBetween(tamed(column.values), grouping));
  const strong = sieve.columns.slice(0, 30).filter(isStrong);
  if (strong.length > 0) {
    sieve.drop(
      "unrelated to the case",
      (column) =>
        !isProtected(column) &&
        signal(column) < 0.15 &&
        !strong.some((other) => likeness.correlation(column, other).r > 0.4 || likeness.looksLike(column, other))
    );
  }
  // With one other column, a reference is the second method of a pair. One that varies with the reader is a modality.
  const references = sieve.columns.filter(({name}) => isReferenceName(name));
  const isAlone = ({name}: SheetColumn) =>
    references.filter((other) =>
      wordsOf(other.name).some((word) => isReferenceName(word) && wordsOf(name).includes(word))
    ).length === 1;
  if (!named.reader && sieve.columns.length - references.length >= 2) {
    sieve.drop(
      "named like a reference",
      (column) =>
        references.includes(column) && isAlone(column) && (!(signal(column) < 1) || means(column.name, "reference"))
    );
  }
  if (sieve.columns.length === 1) return sieve;

  const family = scoreFamilyOf(sieve.columns, likeness);
  const own = family.unlike.filter(isStrong);
  if (family.doubtful.length + family.rival.length + own.length > 0) {
    if (options.layout === "long") throw whichColumn("score", sieve.columns);
    throw askWhich({...family, doubtful: [...family.doubtful, ...own]}, sieve.columns, options);
  }
  sieve.drop("does not track the scores", (column) => family.unlike.includes(column));
  if (options.layout === "long") throw whichColumn("score", sieve.columns);
  return sieve;
}

export function measuresOf(scene: Scene, named: Named): Measures {
  const measures = headedMeasures(scene, named);
  if (named.score || named.wide.length > 0 || (named.reader && named.modality)) return measures;
  // Scores with no heading mean that the header was misjudged, or is incomplete.
  const [likeness, [first]] = [new Likeness(), measures.columns];
  const unheaded = scene.columns
    .filter((column) => column.written === "" && !named.taken.has(column) && column.isNumeric)
    .slice(0, 30);
  const alike = unheaded.filter((column) => likeness.tracks(column, first) && likeness.isOnScale(column, first));
  if (alike.length === 0) return measures;
  const all = [...measures.columns, ...alike].sort((a, b) => a.index - b.index);
  const derived = derivedColumns(all);
  const doubtful = alike.filter((column) => !derived.includes(column));
  if (doubtful.length === 0) return measures;
  throw askWhich({kept: measures.columns, unlike: [], doubtful, rival: []}, all, scene.options);
}

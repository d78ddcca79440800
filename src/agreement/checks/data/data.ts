/** Looks for faults of the file. Nothing is changed: each is named by its rows, with what the limits would be without it. */
import {brief, formatCount, formatNumber} from "../../../format/numbers.js";
import {formatList, plural, quote} from "../../../format/words.js";
import {group} from "../../../math/group.js";
import {oncePer} from "../../../math/once.js";
import type {Readings} from "../../../study/design.js";
import {worded} from "../../../study/message.js";
import {asGiven, isLog, shown} from "../../../study/scale.js";
import type {Study} from "../../../study/study.js";
import {joined, kept} from "../../../study/subsets.js";
import {comparedOf, countDifferences, forEachDifference, type ComparedReadings} from "../../compared.js";
import {fitMixed} from "../../mixed.js";
import type {Check} from "../../report.js";
import type {DataContext} from "../context.js";
import {missingCodes} from "./codes.js";
import {grossErrors} from "./gross.js";
import {peersOf} from "./peers.js";
import {factorBetween, readerScales} from "./scales.js";
import type {Suspect, Suspicion} from "./suspicion.js";
import {mistypedIds} from "./typos.js";

const ROWS_NAMED = 8;
/** Past this many cells, a remedy that lists them is no help. */
const MOST_SKIPPED = 40;
/** With this many readings, the limits without a few suspects may be approximated, which saves a second fit. */
const FEWEST_FOR_SLIGHT = 300;

/** "rows 7, 12 and 30". */
function rowsText(study: Study, rows: number[]): string {
  const first = rows
    .toSorted((a, b) => a - b)
    .slice(0, 20 * ROWS_NAMED)
    .map(study.numberRow);
  const names = [...new Set(first)].slice(0, ROWS_NAMED);
  const more = rows.length - first.filter((name) => names.includes(name)).length;
  const list = formatList(more > 0 ? [...names, `${formatCount(more)} more`] : names);
  return `${names.length > 1 || more > 0 ? "rows" : "row"} ${list}`;
}

/** A suspect, by its row among those that were given, its reader, and the first or the second modality. */
type Found = Omit<Suspect, "n"> & {row: number; reader: number; side: number};

/** Each detector sees only what those before it let pass, so that one fault is named once. */
function inspect(all: Readings): Found[] {
  let inspected = {readings: all, ...peersOf(all)};
  return [missingCodes, readerScales, grossErrors].flatMap((detect) => {
    const [suspects, {design}] = [detect(inspected), inspected.readings];
    if (suspects.length > 0 && detect !== grossErrors) {
      const out = new Set(suspects.map(({n}) => n));
      const readings = kept(inspected.readings, (n) => !out.has(n));
      inspected = {readings, ...peersOf(readings)};
    }
    return suspects.map(({n, ...rest}) => ({
      ...rest,
      row: design.row![n],
      reader: design.reader[n],
      side: design.modality[n]
    }));
  });
}

interface Inspection {
  found: Found[];
  /** The second modality's scores divided by the first's, if they are on another scale. */
  factor?: number;
}

const inspectionsOf = oncePer<Study, Map<string, Inspection>>(() => new Map());

/** Each modality is inspected once, whatever the number of answers. So is a pair, if either has too few readings of a case to be judged alone. */
function inspectionOf({study, scale}: Pick<DataContext, "study" | "scale">, names: readonly string[]): Inspection {
  const [known, key] = [inspectionsOf(study), JSON.stringify(names)];
  if (known.has(key)) return known.get(key)!;
  const sides = names.map((name) => {
    const {design, scores} = study.modalities.find((each) => each.name === name)?.all ?? study.reference!.readings;
    return {design, scores: isLog(scale) ? scores.map((x) => Math.round(1e9 * asGiven(x, scale)) / 1e9) : scores};
  });
  function ofPair(): Inspection {
    const alone = names.map((name) => inspectionOf({study, scale}, [name]).found);
    const found = alone.flatMap((own, side) => own.map((each) => ({...each, side})));
    const [first, second] = sides.map((readings, side) => {
      const out = new Set(alone[side].map(({row}) => row));
      return out.size === 0 ? readings : kept(readings, (n) => !out.has(readings.design.row![n]));
    });
    const factor = factorBetween(first, second, names[1] === study.reference?.name);
    const isSparse = sides.some(
      ({design: {start}, scores}) => scores.length < 3 * start.filter((n, k) => n < start[k + 1]).length
    );
    return {found: isSparse && factor === undefined ? [...found, ...inspect(joined(first, second))] : found, factor};
  }
  return known.set(key, names.length > 1 ? ofPair() : {found: inspect(sides[0])}).get(key)!;
}

const timesText = (factor: number): string =>
  factor > 1 ? `${brief(factor, 2)} times` : `1/${brief(1 / factor, 2)} of`;

function wordsOn(study: Study, own: Found[]): Omit<Suspicion, "code" | "indices"> {
  const [{code, score, reader, factor}, where] = [
    own[0],
    rowsText(
      study,
      own.map(({row}) => row)
    )
  ];
  const examples = (text: (each: Found) => string) =>
    formatList(
      own
        .toSorted((a, b) => a.row - b.row)
        .slice(0, 3)
        .map(text)
    );
  const count = (one: string, several: string) => plural(own.length, `score ${one}`, `scores ${several}`);
  switch (code) {
    case "missing-code":
      return {
        seen: `${count("is", "are")} ${brief(score, 9)} (${where}), which looks like a code for a missing score: it does not fit the other scores.`,
        advice: "If it is one, have it read as a missing score.",
        remedy: {missingValue: [String(score)]}
      };
    case "reader-scale":
      return {
        seen: `Reader ${quote(study.readers[reader])} seems to use another scale: those scores are about ${timesText(factor!)} the others' for the same cases (${where}).`,
        advice: "Convert them in the file, or leave that reader out.",
        remedy: {excludeReaders: [study.readers[reader]]}
      };
    case "slipped-decimal":
      return {
        seen: `${count("seems", "seem")} to have the decimal point in the wrong place (${where}): beside the case's other readings, ${examples((each) => `${brief(each.score, 6)} would fit as ${brief(each.score / each.factor!, 6)}`)}.`,
        advice: "Correct the file, or leave such scores out."
      };
    case "gross-errors":
      return {
        seen: `${count("lies", "lie")} very far from the other readings of the same case (${where}): ${examples((each) => `${brief(each.score, 6)} beside ${brief(each.expected, 6)}`)}.`,
        advice: "Look them up. Correct a slip, but keep a true reading: it is part of the disagreement."
      };
  }
}

/**
 * The limits without a few readings of a large study, if those matter little: the present limits, moved as the plain mean
 * and standard deviation of the differences move. That needs no second fit, and keeps to the answer's own method.
 */
function slightlyMoved({compared, estimate: {limits}}: DataContext, isOut: Uint8Array): number[] | undefined {
  const {scores, design} = compared.readings;
  if (scores.length < FEWEST_FOR_SLIGHT) return;
  const [rest, out] = [0, 0].map(() => ({count: 0, total: 0, squares: 0}));
  forEachDifference(compared, (a, b) => {
    const sums = isOut[a] | isOut[b] ? out : rest;
    sums.count++;
    sums.total += scores[a] - scores[b];
    sums.squares += (scores[a] - scores[b]) ** 2;
  });
  const all = {count: rest.count + out.count, total: rest.total + out.total, squares: rest.squares + out.squares};
  const [before, after] = [all, rest].map(({count, total, squares}) => {
    const mean = design.modalities === 2 ? total / count : 0;
    return {mean, sd: Math.sqrt(squares / count - mean ** 2)};
  });
  if (!(after.sd > 0.9 * before.sd)) return;
  const centre = (limits[0] + limits[1]) / 2;
  return limits.map((limit) => centre + after.mean - before.mean + ((limit - centre) * after.sd) / before.sd);
}

/** What the limits would be without some readings. */
function movement(context: DataContext, indices: number[]): {text: string; isSlight?: boolean} {
  if (indices.length === 0) return {text: ""};
  const {
    compared: {comparison, readings},
    estimate,
    level,
    scale
  } = context;
  const isOut = new Uint8Array(readings.scores.length);
  for (const n of indices) isOut[n] = 1;
  const without = ` Without ${indices.length === 1 ? "it" : "them"}`;
  const span = (limits: readonly number[]) => limits.map((x) => formatNumber(shown(x, scale), 3)).join(" to ");
  const textOf = (limits: readonly number[]) =>
    `${without} the limits would be about ${span(limits)}, where they are now ${span(estimate.limits)}.`;
  const slight = slightlyMoved(context, isOut);
  if (slight) return {text: textOf(slight), isSlight: true};
  const refitted = fitMixed(
    comparedOf(
      comparison,
      kept(readings, (n) => !isOut[n])
    ),
    level
  );
  return {text: refitted.estimable ? textOf(refitted.estimate.limits) : `${without} there would be no limits.`};
}

function checkOf(context: DataContext, {code, indices, seen, advice, remedy: given}: Suspicion, moved: string): Check {
  const {
    study,
    modalities,
    compared: {
      readings: {design}
    }
  } = context;
  // A reference's value shares its row with a reading, and so cannot be left out by its row.
  const isReference = (n: number) => design.modality[n] === 1 && modalities[1] === study.reference?.name;
  const addresses = indices.map((n) => (isReference(n) ? undefined : study.addressOf(design.row![n])));
  const isListed = indices.length > 0 && indices.length <= MOST_SKIPPED && !addresses.includes(undefined);
  const remedy = given ?? (isListed && {skipRows: [...new Set(addresses as string[])]});
  return worded({code, passed: false, finding: seen + moved, advice, ...(remedy && {remedy})});
}

/** The failed checks of the data, and the readings without the suspect scores, if those matter and enough is left. */
export function dataFaults(context: DataContext): {checks: Check[]; rest?: ComparedReadings} {
  const {study, compared, modalities} = context;
  const {design} = compared.readings;
  const {found, factor} = inspectionOf(context, modalities);
  const suspects = new Map(found.map((each) => [2 * each.row + each.side, each]));
  const suspectAt = (n: number) => suspects.get(2 * design.row![n] + design.modality[n]);
  const reached: number[] = [];
  if (found.length > 0) for (let n = 0; n < design.reader.length; n++) if (suspectAt(n)) reached.push(n);
  const kinds = group(reached, (n) => {
    const {code, score, reader} = suspectAt(n)!;
    return `${code} ${code === "missing-code" ? score : code === "reader-scale" ? reader : ""}`;
  });
  const suspicions = mistypedIds(study, design, modalities, (rows) => rowsText(study, rows));
  for (const indices of kinds.values()) {
    const own = indices.map((n) => suspectAt(n)!);
    suspicions.push({code: own[0].code, indices, ...wordsOn(study, own)});
  }
  if (factor !== undefined) {
    const [first, second] = modalities.map(quote);
    suspicions.push({
      code: "modality-scale",
      indices: [],
      seen: `The whole of ${compared.comparison === "reference" ? "the reference" : "modality"} ${second} seems to be on another scale: its values are about ${timesText(factor)} those of ${first} for the same cases.`,
      advice: "Limits of agreement mean little until both are in one unit. Convert one of them in the file."
    });
  }
  const moves = suspicions.map(({indices}) => movement(context, indices));
  const matters = suspicions.some(({code}, s) =>
    code === "gross-errors" ? !moves[s].isSlight : code !== "mistyped-id"
  );
  const rest =
    matters &&
    reached.length > 0 &&
    comparedOf(
      compared.comparison,
      kept(compared.readings, (n) => !suspectAt(n))
    );
  return {
    checks: suspicions.map((each, s) => checkOf(context, each, moves[s].text)),
    rest: rest && countDifferences(rest) >= 2 ? rest : undefined
  };
}

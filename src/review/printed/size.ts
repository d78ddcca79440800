import {isBetween} from "../../agreement/comparisons.js";
import {formatCount} from "../../format/numbers.js";
import {formatList, plural} from "../../format/words.js";
import {factorsOf, sourceName, type Source} from "../../study/terms.js";
import {type Printed} from "./figures.js";
import type {PrintedOutcome} from "./outcome.js";

/** "5 readers, 50 cases and 500 readings": those that were given. */
export function sizeInWords({readers, cases, readings}: Printed): string {
  const counts = Object.entries({reader: readers, case: cases, reading: readings});
  return formatList(counts.flatMap(([noun, count]) => (count ? plural(count, noun) : [])));
}

/** How many scores a reader gives a case in a fully crossed study with no more replicates than the comparison needs. */
function scoresPerCell({comparison, components, meanSquares}: Printed): number {
  const isTwoWay = ((components ?? meanSquares)?.size ?? 3) === 3;
  return comparison === "reference" || (comparison === "BRWM" && isTwoWay) ? 1 : 2;
}

/** The most that a study of the printed size can know. */
export interface Information {
  /** The df of the variance, if every reading's error were independent and nothing else varied. */
  df: number;
  /** The number of independent differences that the mean difference would then be worth. */
  differences: number;
}

/** The number of scores, if it is given. One that equals readers × cases may count pairs of them, or one modality's. */
function scoresIn(printed: Printed): number | undefined {
  const {readers = 0, cases = 0, readings} = printed;
  return readings === readers * cases ? readings * scoresPerCell(printed) : readings;
}

export function informationIn(printed: Printed): Information | undefined {
  const {comparison = "BRBM", readers, cases} = printed;
  const readings = scoresIn(printed) ?? (readers && cases && readers * cases * scoresPerCell(printed));
  if (!readings) return;
  if (comparison === "reference") return {df: readings, differences: readings};
  // One df is lost for each case's mean. Within readers, one is lost for each reader's mean on each case.
  const spent = isBetween("reader", comparison) ? (cases ?? 0) : Math.min(readings / 2, (readers ?? 1) * (cases ?? 0));
  return {df: Math.max(readings / 2, readings - spent), differences: comparison === "BRWM" ? Infinity : readings / 2};
}

/** A number that an author might have taken for the sample size. */
export interface SampleSize {
  n: number;
  words: string;
}

/** The numbers of pairs of scores that the study may hold. They are exact for a fully crossed one. */
export function pairCounts(printed: Printed): SampleSize[] {
  const {comparison, readers: J, cases: K} = printed;
  const readings = scoresIn(printed);
  const within = readings ? [readings / 2, readings] : J && K ? [J * K] : [];
  const between = J && K ? within.filter((n, i) => i === 0 || n <= J * K).map((n) => n * (n / K) * (1 - 1 / J)) : [];
  const counts =
    comparison === "BRBM"
      ? between.slice(0, 1).flatMap((n) => [n, (n * J!) / (J! - 1)])
      : comparison === "BRWM"
        ? between.flatMap((n) => [n / 2, n])
        : comparison
          ? [within.at(comparison === "reference" ? -1 : 0) ?? 0]
          : [...within.slice(0, 1), ...between.flatMap((n) => [n, n / 2])];
  return counts.map(Math.round).flatMap((n) =>
    n > 1
      ? {
          n,
          words: `${formatCount(n)} ${comparison && isBetween("reader", comparison) ? "ways to pair two readers' scores of a case" : "pairs of scores"}`
        }
      : []
  );
}

export function sampleSizes(printed: Printed): SampleSize[] {
  const {readers, cases, readings} = printed;
  const cells = readers && cases ? [readers * cases, 2 * readers * cases] : [];
  const counted = (noun: string, ...counts: (number | undefined)[]): SampleSize[] =>
    counts.flatMap((n) => (n && n > 1 ? {n, words: plural(n, noun)} : []));
  return [
    ...counted("case", cases),
    ...pairCounts(printed),
    ...counted("reading", readings, readings && Math.round(readings / 2), ...cells),
    ...counted("reader", readers)
  ];
}

export function checkCounts(printed: Printed): PrintedOutcome[] {
  const {comparison, readers, cases, readings} = printed;
  const code = "counts";
  const asking = (finding: string) => ({
    finding,
    request: `${finding} Please state the design: who read what, and how often.`
  });
  if (readers === 1 && comparison && isBetween("reader", comparison)) {
    const finding =
      "The limits are said to compare different readers, but the study has one reader. They can describe only that reader.";
    return [{code, status: "failed", ...asking(finding), slips: ["within-as-between"]}];
  }
  if (!readings || !(readers || cases)) return [];
  const size = sizeInWords({...printed, readings: undefined});
  if (readings < Math.max(readers ?? 0, cases ?? 0)) {
    const finding = `${plural(readings, "reading")} are too few for ${size}: some would have no score at all.`;
    return [{code, status: "failed", ...asking(finding)}];
  }
  if (!readers || !cases) return [];
  const most = 2 * readers * cases;
  if (readings <= most || (printed.components ?? printed.meanSquares)?.size === 4) {
    const isSparse = readings < most && readings !== most / 2;
    const request = "Not every reader seems to have read every case. Please state how the analysis allows for that.";
    const detail = `If every reader scored every case twice, there would be ${formatCount(most)}. So not every reader read every case, and the paper's method must allow for that.`;
    return [
      {
        code,
        status: "passed",
        finding: `${plural(readings, "reading")} are possible with ${size}.`,
        ...(isSparse && {detail, request})
      }
    ];
  }
  const finding =
    `If each reader scores each case twice, ${size} give ${plural(most, "reading")}, not ${formatCount(readings)}. ` +
    "Either there were more repeats or more modalities, or that number counts pairs of scores.";
  return [{code, status: "doubtful", ...asking(finding)}];
}

/** The df of a row of a fully crossed table, which no other design exceeds. Undefined where a count is not known. */
export function crossedDf(source: Source, levels: Readonly<Record<string, number | undefined>>): number | undefined {
  const factors = factorsOf(source);
  if (source === "error" || factors.some((factor) => !levels[factor])) return;
  return factors.reduce((df, factor) => df * (levels[factor]! - 1), 1);
}

export function checkDf(printed: Printed): PrintedOutcome[] {
  const {df, singleDf, readers, cases, readings} = printed;
  if (!df && !singleDf) return [];
  const code = "degrees-of-freedom";
  const information = informationIn(printed);
  const faults: string[] = [];
  const once = readings ? "" : ", unless readers repeated their readings";
  if (singleDf && information && singleDf.value > information.df) {
    faults.push(
      `it allows at most ${formatCount(Math.floor(information.df))}${once}, and the paper has ${singleDf.text}`
    );
  }
  if (df) {
    const modality = (df.get("modality")?.value ?? 1) + 1;
    for (const [source, {value, text}] of df) {
      const most = crossedDf(source, {reader: readers, case: cases, modality}) ?? Infinity;
      if (value > most) faults.push(`${sourceName(source)} has ${text}, but can have at most ${formatCount(most)}`);
    }
    const total = [...df.values()].reduce((sum, {value}) => sum + value, 0);
    const most = readings ?? (readers && cases && df.size !== 4 ? readers * cases * (df.size > 4 ? modality : 1) : 0);
    if (most && total >= most && faults.length === 0) {
      faults.push(`they add up to ${formatCount(total)}, but can add up to at most ${formatCount(most - 1)}${once}`);
    }
  }
  const size = sizeInWords(printed);
  if (faults.length > 0) {
    const finding = `The degrees of freedom are too many for a study of ${size}: ${faults.join("; ")}.`;
    const detail = "That happens when pairs of scores are counted as if each were a new, independent observation.";
    return [{code, status: "failed", finding, detail, request: `${finding} Please explain how they were counted.`}];
  }
  return information
    ? [{code, status: "passed", finding: `The degrees of freedom are possible in a study of ${size}.`}]
    : [{code, status: "unchecked", finding: "The degrees of freedom. That needs the numbers of readers and cases."}];
}

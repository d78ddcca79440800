/** The other indices of agreement that papers give, and which of them a claimed one is. */
import type {Answer, Index, Report} from "../agreement/report.js";
import type {Interval} from "../math/interval.js";
import {shown} from "../study/scale.js";
import {figureOf, roundsTo} from "./claimed.js";
import {readerPairsOf, type Shown} from "./pairs.js";
import type {ReviewSettings} from "./settings.js";

export type IndexKey =
  "icc" | "iccConsistency" | "iccOfMean" | "ccc" | "sem" | "repeatability" | "limitsWithMean" | "ratio";

export interface NamedIndex extends Index {
  key: IndexKey;
  name: string;
  /** Whether it is in the units of the scores. On a log scale it is then given as a factor. */
  hasUnits: boolean;
}

/** An answer's indices, as a user sees them. */
export function indicesOf(answer: Answer, settings: ReviewSettings): NamedIndex[] {
  const {comparison, icc, limitsWithMean: withMean, indices = {}} = answer;
  const all: [IndexKey, Index | undefined, name: string, hasUnits?: true][] = [
    ["icc", icc, comparison === "WRWM" ? "ICC for test and retest" : "ICC for agreement of single readers"],
    ["iccConsistency", indices.iccConsistency, "ICC for consistency"],
    ["iccOfMean", indices.iccOfMean, `ICC for the mean of ${indices.iccOfMean?.readers} readers`],
    ["ccc", indices.ccc, "Lin's concordance"],
    ["sem", indices.sem, "Standard error of measurement", true],
    ["repeatability", indices.repeatability, "Repeatability coefficient", true],
    [
      "limitsWithMean",
      withMean && {...withMean, estimate: withMean.halfWidth},
      "Limits of agreement with the mean",
      true
    ]
  ];
  return all.flatMap(([key, index, name, hasUnits = false]) => {
    if (!index) return [];
    const scaled = (x: number): number => (hasUnits ? shown(x, settings) : x);
    const interval = index.interval?.map(scaled) as Interval | undefined;
    return {key, name, hasUnits, estimate: scaled(index.estimate), interval, method: index.method};
  });
}

export type IndexAttempt = Shown & NamedIndex;

export interface IndexCheck {
  /** The indices that round to the claimed one, those of whole comparisons first. */
  matches: IndexAttempt[];
  /** If none does, one of another comparison than the claim names that does; or else the nearest of the named one. */
  nearest?: IndexAttempt;
}

/** Sets a claimed index against every index and ratio of every answer and pair of readers. */
export function checkIndex({answers = []}: Report, settings: ReviewSettings): IndexCheck | undefined {
  const {claimIndex, claimComparison} = settings;
  if (claimIndex === undefined) return;
  const claimed = figureOf(claimIndex);
  const all = [...answers, ...answers.flatMap(readerPairsOf)].flatMap((answer: Answer & Shown) => {
    const {comparison, modalities, pairIn} = answer;
    const ratios = (answer.interchange ?? []).flatMap((entry): NamedIndex | [] =>
      entry.ratio === null
        ? []
        : {key: "ratio", name: "Ratio of interchange", hasUnits: false, estimate: entry.ratio, interval: entry.interval}
    );
    return [...indicesOf(answer, settings), ...ratios].map((index) => ({comparison, modalities, pairIn, ...index}));
  });
  const isNamed = ({comparison, pairIn}: IndexAttempt): boolean =>
    !claimComparison || (pairIn === undefined ? comparison : "BRWM") === claimComparison;
  const equal = all.filter(({estimate}) => roundsTo(claimed, estimate));
  const matches = equal.filter(isNamed);
  if (matches.length > 0) return {matches};
  const miss = ({estimate}: Index): number => Math.abs(estimate - claimed.value);
  const [nearest] = all.filter((each) => isNamed(each) && each.pairIn === undefined).sort((a, b) => miss(a) - miss(b));
  return {matches, nearest: equal.at(0) ?? nearest};
}

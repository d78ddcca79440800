import {KINDS} from "../../agreement/comparisons.js";
import {formatNumber, trueMinus} from "../../format/numbers.js";
import type {TextTable} from "../../format/table.js";
import {formatList} from "../../format/words.js";
import {isSound, type Attempt, type ClaimCheck} from "../claim.js";
import {figureOf} from "../claimed.js";
import type {ReviewSettings} from "../settings.js";
import {contrast} from "./differences.js";

const SHORTCUTS: Partial<Record<Attempt["method"], {name: string; flaw: string}>> = {
  consensus: {
    name: "the consensus average",
    flaw: "Averaging the readers of each case hides their disagreement, so these limits do not hold for a single reading."
  },
  pooled: {
    name: "pooling all differences",
    flaw: "Pooling takes the differences as independent, though they share readers and cases. It is no MRMC estimate."
  },
  "error-only": {
    name: "the error component alone",
    flaw: "That leaves out the drift of a reader, or of a case, from one reading to the next."
  },
  III: {name: "III", flaw: "Type III is biased, and changes when the cases are renamed."}
};

const methodName = ({method}: Attempt) => SHORTCUTS[method]?.name ?? method;

function subjectName({comparison, modalities}: Attempt, settings: ReviewSettings): string {
  return [comparison ?? [], contrast(modalities, settings)].flat().join(" ");
}

/** "BRBM A − B by II or REML" for each comparison among the attempts. */
function sources(attempts: Attempt[], settings: ReviewSettings): string {
  const topicNames = [...new Set(attempts.map((attempt) => subjectName(attempt, settings)))];
  const phrases = topicNames.map((topic) => {
    const own = attempts.filter((attempt) => subjectName(attempt, settings) === topic);
    const {comparison} = own[0];
    return `${topic}${comparison ? ` (${KINDS[comparison].words})` : ""} by ${formatList(own.map(methodName), "or")}`;
  });
  return phrases.join("; or ");
}

/** With two significant digits or fewer, one of many candidates may well match by chance. */
function isCoarse({claimLimits, claimVariance}: ReviewSettings): boolean {
  const figures = [...(claimLimits ?? []), claimVariance ?? []].flat().map(figureOf);
  return figures.every(({value, tolerance}) => Math.abs(value) < 199 * tolerance);
}

/** The verdict on a claim: a headline, and the sentences that explain it. */
export function claimText(
  {verdict, matches, nearest, instead, beside, elsewhere = [], tried}: ClaimCheck,
  settings: ReviewSettings
): [string, ...string[]] {
  if (verdict === "none") {
    const named = settings.claimComparison;
    if (elsewhere.length > 0) {
      return [`The claim is not that of ${named}.`, `It matches another comparison: ${sources(elsewhere, settings)}.`];
    }
    if (tried === 0)
      return ["The claim cannot be checked.", `This study gives no ${named ? `${named} ` : ""}limits by any method.`];
    const half = nearest.find(({limitsMatch, varianceMatches}) => limitsMatch || varianceMatches);
    return [
      "No method gives the claim.",
      half
        ? `Only the ${half.limitsMatch ? "limits match" : "variance matches"}: ${sources([half], settings)}.`
        : `The nearest of ${tried} candidates is ${sources([nearest[0]], settings)}.`,
      nearest[0].withinOneDigit
        ? "The claim misses by only one in the last digit, which rounding at an earlier step could explain."
        : "Check that the same readers, modalities, scale and level were used."
    ];
  }
  const sound = matches.filter(isSound);
  const flawed = matches.filter((match) => !isSound(match));
  const asides = [
    ...(matches.every(({multiplier}) => multiplier === 2) ? ["It takes 2 standard deviations, not 1.96."] : []),
    ...(isCoarse(settings) ? [`With so few digits, one of ${tried} candidates may match by chance.`] : [])
  ];
  if (verdict === "flawed") {
    const flaws = new Set(flawed.map(({method, flaw}) => flaw ?? SHORTCUTS[method]!.flaw));
    const limits = instead?.limits.map((limit) => formatNumber(limit)).join(" to ");
    const correction = instead
      ? [`By ${instead.method}, the limits of ${subjectName(instead, settings)} are ${limits}.`]
      : [];
    return [
      "Only a flawed method gives the claim.",
      `It matches ${sources(flawed, settings)}.`,
      ...asides,
      ...flaws,
      ...correction
    ];
  }
  return [
    "The claim is reproduced.",
    `It matches ${sources(sound, settings)}.${settings.claimComparison ? "" : " Check that this is the comparison that was meant."}`,
    ...(beside
      ? [
          `That leaves out any clusters and later replicates. The mixed model allows for them, and gives ${beside.limits.map((limit) => formatNumber(limit)).join(" to ")}.`
        ]
      : []),
    ...(flawed.length > 0 ? [`To these digits it also matches ${sources(flawed, settings)}.`] : []),
    ...asides
  ];
}

export function claimTable({matches, nearest}: ClaimCheck, settings: ReviewSettings): TextTable {
  const {claimLimits, claimVariance} = settings;
  // One digit more than was claimed shows why a near miss misses.
  const longest = Math.max(
    ...[...(claimLimits ?? []), claimVariance ?? ""].map((text) => text.replace(/\D/g, "").length)
  );
  const digits = Math.min(15, Math.max(4, longest + 1));
  const row = (attempt: Attempt) => {
    const {limits, variance, limitsMatch, varianceMatches} = attempt;
    const part = limitsMatch ? "limits only" : varianceMatches ? "variance only" : "no";
    return [
      subjectName(attempt, settings),
      methodName(attempt).replace(/^the /, ""),
      `(${limits.map((limit) => formatNumber(limit, digits)).join(", ")})`,
      formatNumber(variance, digits),
      matches.includes(attempt) ? "yes" : part
    ];
  };
  return {
    id: "claim",
    caption: "The claim, its matches and the nearest misses",
    header: ["Comparison", "Method", "Limits", "Variance", "Match"],
    textColumns: [1],
    rows: [
      ["Claimed", "", claimLimits ? `(${trueMinus(claimLimits.join(", "))})` : "", claimVariance ?? "", ""],
      ...[...matches, ...nearest].map(row)
    ]
  };
}

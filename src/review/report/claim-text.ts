/** A claim, and the methods that give it, in words. */
import {isSymmetric} from "../../agreement/comparison-id.js";
import {formatNumber, trueMinus} from "../../format/numbers.js";
import type {TextTable} from "../../format/table.js";
import {formatList, plural, quoteAll} from "../../format/words.js";
import {group} from "../../math/group.js";
import {bestAttempt, topicOfAttempt, type Attempt, type ClaimCheck} from "../claim.js";
import {claimOf, isCoarse} from "../claimed.js";
import type {ReviewSettings} from "../settings.js";
import {present, sentences, type Mark} from "./blocks.js";
import {comparisonName, modalitiesText, topicName} from "./differences.js";

/** The methods other than the paper's ANOVA and REML: each one's name in a table, its name in a sentence, and its flaw. */
const WAYS: Partial<Record<Attempt["method"], {name: string; phrase: string; flaw?: string}>> = {
  mixed: {name: "mixed", phrase: "by the analysis that we would use"},
  consensus: {
    name: "consensus average",
    phrase: "by the consensus average, which is the mean of each case's scores",
    flaw: "Averaging the scores of each case hides how far they disagree, so these limits do not hold for a single reading."
  },
  pooled: {
    name: "pooling all differences",
    phrase: "by pooling all the differences",
    flaw: "Pooling takes the differences as independent, though they share readers and cases."
  },
  "error-only": {
    name: "error component alone",
    phrase: "from the error component alone",
    flaw: "That leaves out the drift of a reader, or of a case, from one reading to the next."
  }
};

const TYPE_III_FLAW = "Its Type III sums of squares are biased, and change when the cases are renamed.";

const methodName = ({method, figure}: Attempt): string =>
  figure ? `${method}, as ${figure.name}` : (WAYS[method]?.name ?? method);
const wayTo = ({method, figure}: Attempt): string =>
  figure
    ? `as ${figure.name}`
    : (WAYS[method]?.phrase ??
      (method === "REML" ? "by a mixed model" : "by an analysis of variance, the usual model for several readers"));

/** Why the method of an attempt is not sound. */
export function flawText({method, flaw}: Attempt): string {
  return flaw ?? WAYS[method]?.flaw ?? TYPE_III_FLAW;
}

/** "limits of −24.9 to 27.7", "variance of 180", or both. */
function claimedFigures({claimLimits, claimVariance}: ReviewSettings): string {
  return formatList(
    present(
      claimLimits && `limits of ${trueMinus(claimLimits.join(" to "))}`,
      claimVariance !== undefined && `variance of ${claimVariance}`
    )
  );
}

/** An attempt's figures, with one digit more than the claim has, which shows why a near miss misses. */
function figuresOf({limits, variance}: Attempt, {claimLimits = ["", ""], claimVariance = ""}: ReviewSettings) {
  const claimed = Math.max(...[...claimLimits, claimVariance].map((text) => text.replace(/\D/g, "").length));
  const write = (x: number): string => formatNumber(x, Math.min(15, Math.max(4, claimed + 1)));
  return {limits: limits.map(write), variance: write(variance)};
}

/** "BRBM A − B by II or REML", for each comparison among the attempts. */
function sources(attempts: Attempt[], settings: ReviewSettings): string {
  const byName = group(attempts, (attempt) => topicName(topicOfAttempt(attempt), settings));
  return Array.from(byName, ([name, own]) => `${name} by ${formatList(own.map(methodName), "or")}`).join("; or ");
}

/** A claim that only other readings give. The remedy chooses those readings. */
function subsetMark({tried, found}: NonNullable<ClaimCheck["search"]>, match: Attempt, settings: ReviewSettings): Mark {
  const {excludeReaders, matches} = found!;
  const isOtherPair = match.modalities.some((name) => settings.modalities?.includes(name) === false);
  const conditions = present(
    isOtherPair && `in ${formatList(match.modalities)}`,
    excludeReaders.length > 0 && `without reader ${quoteAll(excludeReaders)}`
  );
  return {
    tone: "warning",
    label: "The claim is reproduced only from other readings.",
    text: sentences(
      `These data give the claimed ${claimedFigures(settings)} only ${conditions.join(", ")}.`,
      `That is weaker evidence than a direct match, since it took a search of ${plural(tried, "subset")} of the readings.`
    ),
    detail: `There it matches ${sources(matches, settings)}.`,
    remedy: {...(isOtherPair && {modalities: match.modalities}), ...(excludeReaders.length > 0 && {excludeReaders})}
  };
}

function missMark({nearest, isNearMiss, elsewhere = [], search}: ClaimCheck, settings: ReviewSettings): Mark {
  const [claimed, named, [miss]] = [claimedFigures(settings), settings.claimComparison, nearest];
  const tone = "warning";
  if (elsewhere.length > 0) {
    const other = comparisonName(topicOfAttempt(elsewhere[0]), settings);
    const text = `These data give the claimed ${claimed} only for another comparison: ${other}.`;
    return {
      tone,
      label: `The claim is not that of ${named}.`,
      text,
      detail: `It matches ${sources(elsewhere, settings)}.`
    };
  }
  if (!miss) {
    const text = `This study gives no ${named ? `${named} ` : ""}limits by any method, to set beside the claimed ${claimed}.`;
    return {tone, label: "The claim cannot be checked.", text};
  }
  const {limits, variance} = figuresOf(miss, settings);
  const topic = topicOfAttempt(miss);
  const direction = isSymmetric(topic) || isNearMiss ? "" : `, for ${modalitiesText(topic, settings)}`;
  const isHalf = miss.limitsMatch || miss.varianceMatches;
  return {
    tone,
    label: "No method gives the claim.",
    text: sentences(
      `These data do not give the claimed ${claimed}.`,
      isHalf
        ? `Only the ${miss.limitsMatch ? "limits match" : "variance matches"}.`
        : `The nearest result is ${settings.claimLimits ? limits.join(" to ") + direction : variance}${isNearMiss ? "" : ", which is not close"}.`,
      miss.withinOneDigit &&
        "It misses by only one in the last digit, which rounding at an earlier step could explain.",
      search &&
        (search.tried < search.total
          ? `Time ran out after ${search.tried} of ${search.total} other subsets of the readings, none of which matched.`
          : `It is in none of ${plural(search.total, "other subset")} of the readings either, such as those without one reader.`)
    ),
    detail: `The nearest is ${sources([miss], settings)}.`,
    settings: isNearMiss || named ? undefined : ["claimComparison"]
  };
}

/** Whether the claim can be reproduced, and how. It states the claim. */
export function claimMark(check: ClaimCheck, settings: ReviewSettings): Mark {
  const {verdict, matches, tried} = check;
  const match = bestAttempt(check)!;
  if (check.search?.found) return subsetMark(check.search, match, settings);
  if (verdict === "none") return missMark(check, settings);
  return {
    tone: verdict === "sound" ? "note" : "caution",
    label: verdict === "sound" ? "The claim is reproduced." : "Only a flawed method gives the claim.",
    text: sentences(
      `These data give the claimed ${claimedFigures(settings)} ${wayTo(match)}.`,
      matches.every(({multiplier}) => multiplier === 2) && "The claim takes 2 standard deviations, not 1.96.",
      isCoarse(claimOf(settings)!) && `With so few digits, one of ${tried} candidates may match by chance.`
    ),
    detail: `It matches ${sources(matches, settings)}.`
  };
}

export function claimTable({matches, nearest}: ClaimCheck, settings: ReviewSettings): TextTable | undefined {
  const {claimLimits, claimVariance} = settings;
  const rows = [...matches, ...nearest].map((attempt) => {
    const {limits, variance} = figuresOf(attempt, settings);
    const part = attempt.limitsMatch ? "limits only" : attempt.varianceMatches ? "variance only" : "no";
    const name = topicName(topicOfAttempt(attempt), settings);
    return [name, methodName(attempt), `(${limits.join(", ")})`, variance, matches.includes(attempt) ? "yes" : part];
  });
  if (rows.length === 0) return;
  return {
    id: "claim",
    caption: "The claim, its matches and the nearest misses",
    header: ["Comparison", "Method", "Limits", "Variance", "Match"],
    textColumns: [1],
    rows: [
      ["Claimed", "", claimLimits ? `(${trueMinus(claimLimits.join(", "))})` : "", claimVariance ?? "", ""],
      ...rows
    ]
  };
}

/** The few plain sentences that lead a review, and the referee's comment that is drafted from them. */
import {bearingOf} from "../../agreement/checks/bearing.js";
import {marginOf} from "../../agreement/options.js";
import type {Check, ProfilePoint, Verdict} from "../../agreement/report.js";
import {isSymmetric} from "../../agreement/comparison-id.js";
import {brief, levelText, percent} from "../../format/numbers.js";
import {capitalised, formatList, plural} from "../../format/words.js";
import type {Interval} from "../../math/interval.js";
import {shown} from "../../study/scale.js";
import {VERSION} from "../../version.js";
import {bestAttempt, isSound, type Attempt} from "../claim.js";
import {claimedAnswer, claimedLimitsOf, isClaimTurned, unansweredTopic} from "../lead.js";
import {generalAnswerOf} from "../pairs.js";
import type {Results} from "../review.js";
import type {ReviewSettings} from "../settings.js";
import {answeredIn, dependsOnScore, outermostLimits, rowsToReport, type Answered} from "./answers.js";
import {heading, list, marks, present, sentences, text, type Block, type Mark, type Tone} from "./blocks.js";
import {failedChecks, failureSentences, isOfSize, isSuspect} from "./checks.js";
import {claimMark, flawText} from "./claim-text.js";
import {comparisonName, contrast, differencePhrase, intervalNote, scoreNoun, writerOf} from "./differences.js";
import {indexMark} from "./index-text.js";
import {interchangeMark} from "./interchange.js";
import {markOf} from "./messages.js";
import {verdictHeadline, verdictMark} from "./verdicts.js";

/** One point of the bottom line, with what a referee would ask of the authors on account of it. */
interface Point extends Mark {
  request?: string;
}

/** Limits that differ by less than this share of their half-width lead to the same conclusion. */
const ALIKE = 0.1;

const plainWriter = (answer: Answered, settings: ReviewSettings) => writerOf([answer], settings, {digits: 3});

/** From the lower end of the lower limit's confidence interval to the upper end of the upper one's. */
function widestLimits({limitIntervals}: Answered): Interval | undefined {
  return limitIntervals && [limitIntervals[0][0], limitIntervals[1][1]];
}

/** What we would report in place of the limits, for a failed check that leaves them unfit to report. */
function obstacleWords(check: Check): [Tone, string] | undefined {
  if (isSuspect(check)) return ["caution", "We would report no limits until some scores are checked."];
  if (check.code === "binary-scores") return ["caution", "Limits of agreement do not suit these scores."];
  if (check.code === "independent-reference" || bearingOf(check.code) === "withholds both") {
    return ["caution", "We would not report these limits as they stand."];
  }
  if (check.code === "fine-scores") return ["note", "We would report how often the scores differ, and not limits."];
}

/** The most serious of those checks. */
function obstacleIn(answer: Answered, settings: ReviewSettings): Check | undefined {
  const obstacles = failedChecks(answer, settings).filter(obstacleWords);
  return obstacles.find(({code}) => code !== "fine-scores") ?? obstacles.at(0);
}

/** Whether a failed check leaves the differences themselves unfit to conclude from. Coarse scores do not. */
function isUnfit(answer: Answered, settings: ReviewSettings): boolean {
  const obstacle = obstacleIn(answer, settings);
  return obstacle !== undefined && obstacle.code !== "fine-scores";
}

/** The mean difference, as who scores higher than whom. */
function biasSentence(answer: Answered, settings: ReviewSettings): string {
  const {comparison, modalities, meanDifference, meanDifferenceInterval: interval} = answer;
  const write = plainWriter(answer, settings);
  const [first, second] = [comparison === "reference" ? "the score" : modalities[0], modalities[1]];
  if (settings.log)
    return `On average, ${first} is ${write.one(meanDifference)}${intervalNote(interval && write.span(interval), settings)} times ${second}.`;
  const [size, way] = [write.one(Math.abs(meanDifference)), meanDifference < 0 ? "lower" : "higher"];
  return `On average, ${first} is ${size} ${way} than ${second}${intervalNote(interval && `of the bias ${write.span(interval)}`, settings)}.`;
}

function reportPoint(answer: Answered, {findings: {report}, settings}: Results): Point {
  const obstacle = obstacleIn(answer, settings);
  if (obstacle) {
    const [tone, label] = obstacleWords(obstacle)!;
    const request = isSuspect(obstacle)
      ? "Check the scores that look like slips against the source records."
      : obstacle.advice;
    return {...markOf(obstacle, tone, label), request};
  }
  const write = plainWriter(answer, settings);
  const offset = settings.logOffset ? ` (with ${settings.logOffset} added to each score)` : "";
  const subject = capitalised(differencePhrase(answer, settings, report.study.readers)) + offset;
  const often = `${levelText(report.level)} of the time`;
  const rows = rowsToReport(answer);
  if (rows.length > 1) {
    // The two rows that differ most: the ends of the scale, unless the limits are widest in its middle.
    const reach = (row: ProfilePoint): number =>
      Math.abs(row.limits[0] - rows[0].limits[0]) + Math.abs(row.limits[1] - rows[0].limits[1]);
    const furthest = rows.reduce((a, b) => (reach(b) > reach(a) ? b : a), rows[1]);
    const [low, high] = [rows[0], furthest].map(
      (row) => `${write.span(row.limits)} at a ${scoreNoun(answer)} of ${brief(row.score)}`
    );
    return {
      tone: "note",
      label: "We would report limits that depend on the score.",
      text: `${subject} lies, ${often}, within ${low}, but within ${high}.`,
      request:
        "Report the limits at several scores, with confidence intervals, in place of one pair for the whole scale."
    };
  }
  const widest = widestLimits(answer);
  return {
    tone: "note",
    label: `We would report limits of ${write.span(answer.limits)}${isSymmetric(answer) ? "" : `, with a bias of ${write.one(answer.meanDifference)}`}.`,
    text: sentences(
      !isSymmetric(answer) && biasSentence(answer, settings),
      `${subject} lies within the limits ${often}.`,
      widest && `By their confidence intervals, the limits could be as wide as ${write.span(widest)}.`
    ),
    request: widest && "Report each limit with its confidence interval."
  };
}

/** An answer's failed checks, but for one that the bottom line has given in full. */
export function checksBelow(answer: Answered, settings: ReviewSettings): Check[] {
  const obstacle = obstacleIn(answer, settings);
  return failedChecks(answer, settings).filter((check) => check !== obstacle);
}

/** The failed checks that `reportPoint` does not speak of. */
function otherFailures(answer: Answered, settings: ReviewSettings): Check[] {
  const isByScore = !obstacleIn(answer, settings) && rowsToReport(answer).length > 1;
  return checksBelow(answer, settings).filter((check) => !(isByScore && dependsOnScore({checks: [check]})));
}

/** How the limits of two particular readers differ from those of readers in general. */
function pairPoint(pair: Answered, {findings: {report}, settings}: Results): Point | undefined {
  const [general] = answeredIn({answers: present(generalAnswerOf(pair, report))});
  if (!general || obstacleIn(pair, settings)) return;
  const [write, widest] = [plainWriter(general, settings), widestLimits(general)];
  return {
    tone: "note",
    label: "Use them for these two readers only.",
    text: sentences(
      `A claim about readers in general needs other limits, centred on ${settings.log ? "one" : "zero"}: ${write.span(general.limits)}.`,
      widest &&
        `${general.readerPairs!.length === 1 ? "Two readers are too few to" : "So few readers do not"} pin those down: their confidence intervals reach ${formatList(widest.map(write.one))}.`
    )
  };
}

/** With no claim to judge: whether the limits can be taken as they stand. */
function trustPoint(answer: Answered, {settings}: Results): Point | undefined {
  const failures = otherFailures(answer, settings);
  if (failures.length > 0)
    return {tone: "warning", label: "Treat these limits with care.", text: failureSentences(failures)};
  if (obstacleIn(answer, settings) || answer.pairIn !== undefined) return;
  return {
    tone: "tip",
    label: `This comparison passed every ${dependsOnScore(answer) ? "other " : ""}check of the data.`,
    text: ""
  };
}

/** Whether the method that gives the claim is fit for this study. */
function methodPoint(answer: Answered, match: Attempt, {findings: {report}, settings}: Results): Point {
  const {clusters} = report.study;
  const obstacle = obstacleIn(answer, settings);
  const worst = answer.held.bands.reduce((a, b) => (b.share < a.share ? b : a));
  const scores = `${brief(worst.from, 3)} to ${brief(worst.to, 3)}`;
  const flaws = present(
    !isSound(match) && flawText(match),
    dependsOnScore(answer) &&
      match.figure?.kind !== "profile" &&
      `One pair of limits cannot serve the whole scale: at ${scoreNoun(answer)}s of ${scores}, constant limits contain only ${percent(worst.share, 0)} of the differences.`,
    obstacle && failureSentences([obstacle])
  );
  const ignoresClusters = clusters !== undefined && answer.method === "mixed" && match.method !== "mixed";
  const omissions = present(
    ignoresClusters &&
      `The analysis ${flaws.length > 0 ? "also " : ""}treats the cases as unrelated, but they come in ${plural(clusters, "cluster")}. Allowing for that gives ${plainWriter(answer, settings).span(answer.limits)}${dependsOnScore(answer) ? " overall" : ""}.`,
    match.figure?.kind === "with-mean" &&
      "Those limits say how far one reader lies from the mean of all the readers. Two readers differ by more.",
    match.figure?.kind === "profile" && "Those limits hold at that score only."
  );
  const sources = formatList(present(report.study.readers > 1 && "readers", "cases", ignoresClusters && "clusters"));
  const request =
    !isSound(match) || ignoresClusters
      ? `Give limits for a single difference, by a method that allows for variation between ${sources}.`
      : undefined;
  if (flaws.length > 0) {
    return {
      tone: "caution",
      label: "That analysis does not suit this study.",
      text: sentences(...flaws, ...omissions),
      request
    };
  }
  const failures = otherFailures(answer, settings);
  const text = sentences(...omissions, failureSentences(failures));
  if (omissions.length > 0 || !failures.every(isOfSize)) {
    return {tone: "warning", label: "That analysis suits this study only in part.", text, request};
  }
  if (failures.length > 0)
    return {tone: "warning", label: "That analysis suits this study, but the study is small.", text};
  return {
    tone: "tip",
    label: "That analysis suits this study.",
    text: "It fits the design, and no check of the data failed."
  };
}

const NEEDS_MARGIN = "A verdict needs a margin: the largest difference that is acceptable.";
const MARGIN_REQUEST = "State the largest difference that is clinically acceptable, and judge the limits against it.";

/** With no claim: the verdict on the margin, or the need for one. */
function marginPoint(answer: Answered, {settings}: Results): Point | undefined {
  if (!settings.margin && obstacleIn(answer, settings)?.code === "binary-scores") return;
  return (
    verdictMark(answer, settings) ?? {
      tone: "note",
      label: "Whether agreement is close enough is a clinical judgement.",
      text: NEEDS_MARGIN,
      settings: ["margin"],
      request: MARGIN_REQUEST
    }
  );
}

/** What becomes of the authors' conclusion under each verdict, if their limits lay inside the margin or outside it. */
const CONCLUSIONS: Record<"inside" | "outside", Record<Verdict, [Tone, string]>> = {
  inside: {
    met: ["tip", "The conclusion stands: agreement is close enough."],
    "not-met": ["caution", "The conclusion changes: agreement is not close enough."],
    "not-shown": ["warning", "The conclusion is not established: the study is inconclusive."]
  },
  outside: {
    met: ["warning", "The conclusion changes: agreement is close enough."],
    "not-met": ["caution", "The conclusion stands: agreement is not close enough."],
    "not-shown": ["warning", "The conclusion is open: the study is inconclusive."]
  }
};

/** Whether a margin is the same for a difference taken either way round. */
function isEven([low, high]: Interval, {log}: ReviewSettings): boolean {
  return Math.abs(log ? low * high - 1 : (low + high) / (high - low)) < 1e-9;
}

/** Whether our limits lead to the conclusion that the claimed ones do. */
function conclusionPoint(answer: Answered, claimed: Interval, results: Results): Point | undefined {
  const {settings} = results;
  const write = plainWriter(answer, settings);
  if (isUnfit(answer, settings)) {
    return {tone: "warning", label: "The conclusion cannot be judged from these limits.", text: ""};
  }
  const [margin, verdict] = [marginOf(settings), verdictMark(answer, settings)];
  if (margin && verdict && isClaimTurned(answer, results) && !isEven(margin, settings)) {
    const [ours, theirs] = [answer.modalities, answer.modalities.toReversed()].map((pair) => contrast(pair, settings));
    return {
      tone: "warning",
      label: "The conclusion depends on which way round the margin is.",
      text: `The claim is for ${theirs}, but the margin is taken to be for ${ours}. That way round, ${verdictHeadline(answer, settings)}. If you copied the margin from the paper, turn the comparison round to have it judged.`,
      ...(answer.pairIn === undefined &&
        answer.comparison !== "reference" && {remedy: {modalities: answer.modalities.toReversed()}})
    };
  }
  if (margin && verdict) {
    const side =
      shown(claimed[0], settings) >= margin[0] && shown(claimed[1], settings) <= margin[1] ? "inside" : "outside";
    const [tone, label] = CONCLUSIONS[side][answer.verdict!];
    const isExpected = answer.verdict === (side === "inside" ? "met" : "not-met");
    const theirs = `The claimed limits ${side === "inside" ? "suggest" : "do not suggest"} acceptable agreement`;
    return {
      ...verdict,
      tone,
      label,
      text: `${theirs}, ${isExpected ? "and" : "but"} ${verdictHeadline(answer, settings)}. ${verdict.text}`
    };
  }
  if (obstacleIn(answer, settings)) return marginPoint(answer, results);
  const rows = rowsToReport(answer);
  const ours = outermostLimits(answer);
  const isAlike = ours.every(
    (limit, side) => Math.abs(limit - claimed[side]) <= (ALIKE * (claimed[1] - claimed[0])) / 2
  );
  const request = {settings: ["margin"], request: MARGIN_REQUEST};
  if (!isAlike) {
    const reach =
      rows.length > 0
        ? `At some scores our limits reach ${write.span(ours)}.`
        : "Our limits differ from those claimed.";
    return {tone: "warning", label: "The conclusion may change.", text: `${reach} ${NEEDS_MARGIN}`, ...request};
  }
  const widest = widestLimits(answer);
  return {
    tone: "note",
    label: "The conclusion depends on what difference is acceptable.",
    text: `Our limits agree with the claimed ones. To call agreement close enough, you would have to accept differences of ${write.span(widest ?? ours)}.`,
    ...request
  };
}

/** The verdict on the claim, if one was made. The names of the methods are left to the table of matches. */
function claimPoint({check, settings}: Results): Point | undefined {
  if (!check) {
    const isClaimed = settings.claimLimits !== undefined || settings.claimVariance !== undefined;
    return isClaimed ? {tone: "note", label: "The claim has not been checked yet.", text: ""} : undefined;
  }
  const request = "Say exactly which readings, scale and method gave the published figures, and share the code.";
  return {...claimMark(check, settings), detail: undefined, ...(check.verdict === "none" && {request})};
}

function pointsOnLimits(answer: Answered | undefined, results: Results): Point[] {
  const {check, settings} = results;
  if (!answer) return present(claimPoint(results));
  const pair = pairPoint(answer, results);
  const other = claimedAnswer(results) ?? answer;
  const [report, trust] = [reportPoint(answer, results), trustPoint(answer, results)];
  const own = present(report, pair, trust, marginPoint(answer, results));
  if (check && other !== answer) {
    const text = `It is set against this one: ${comparisonName(other, settings)}.`;
    return [...own, {tone: "note", label: "The claim concerns another comparison.", text}];
  }
  const claimed = claimedAnswer(results) && claimedLimitsOf(answer, results);
  const first = claimPoint(results);
  if (!claimed) {
    const topic = unansweredTopic(results);
    if (!topic || !first) return present(first, ...own);
    const label = check!.verdict === "sound" ? "The claim is reproduced, but for another comparison." : first.label;
    const whose = `It concerns this one, which is not analysed here: ${comparisonName(topic, settings)}.`;
    return [{...first, tone: "warning", label, text: sentences(first.text, whose)}, ...own];
  }
  const isDirect = check!.verdict !== "none";
  const judged = (isDirect || check!.search?.found) && methodPoint(answer, bestAttempt(check!)!, results);
  // A match in a subset has not been checked against that subset's own answer, so its method is never called suitable.
  const method = judged && (isDirect || judged.tone === "caution") && judged;
  const turn =
    isClaimTurned(answer, results) &&
    `That is for ${contrast(answer.modalities.toReversed(), settings)}; for ${contrast(answer.modalities, settings)}, the claim is ${plainWriter(answer, settings).span(claimed)}.`;
  return present(
    {...first!, text: sentences(first!.text, turn)},
    method,
    report,
    pair,
    !method && trust?.tone !== "tip" && trust,
    conclusionPoint(answer, claimed, results)
  );
}

function pointsOn(answer: Answered | undefined, results: Results): Point[] {
  const {settings, findings} = results;
  return present(
    indexMark(answer, findings.report, settings),
    ...pointsOnLimits(answer, results),
    answer && (settings.maxRatio !== undefined || !isUnfit(answer, settings)) && interchangeMark(answer, settings)
  );
}

/** What a clinician needs to know of one answer and of the claim, under the name of its comparison. */
export function bottomLineBlocks(answer: Answered | undefined, results: Results): Block[] {
  return present(
    answer && heading(`Bottom line: ${comparisonName(answer, results.settings)}`),
    marks("bottom-line", pointsOn(answer, results))
  );
}

/** A draft of a comment for the referee's report, in paragraphs and a list of requests. */
export function commentBlocks(answer: Answered, results: Results): Block[] {
  const points = pointsOn(answer, results);
  const requests = points.flatMap(({request}) => request ?? []);
  const name = comparisonName(answer, results.settings);
  return present(
    text(`We reanalysed the authors' data with mrmc-loa ${VERSION}. This comment concerns one comparison: ${name}.`),
    ...points.map((point) => text(point.label, point.text)),
    text(answer.scope),
    requests.length > 0 && text("We ask the authors to do the following."),
    list(requests)
  );
}

/** The methods and the results in one paragraph, for a paper or a review. */
import {KINDS} from "../../agreement/comparisons.js";
import {marginOf} from "../../agreement/options.js";
import type {Report} from "../../agreement/report.js";
import {isSymmetric} from "../../agreement/topics.js";
import {formatCount, levelText} from "../../format/numbers.js";
import {formatList, plural, quote, quoteAll} from "../../format/words.js";
import {multiplier} from "../../math/distributions.js";
import {group} from "../../math/group.js";
import {VERSION} from "../../version.js";
import type {Review} from "../review.js";
import type {ReviewSettings} from "../settings.js";
import {answeredIn, profileSentence, type Answered} from "./answers.js";
import {present} from "./blocks.js";
import {dependsOnScore, failurePhrase, inOrderOfConcern} from "./checks.js";
import {marginText, topicName, writerOf} from "./differences.js";
import {leadAmong, listedAmong} from "./listed.js";
import {MODALITIES_IN_BRIEF, scaleSentence, studySentence} from "./sentences.js";
import {namedFew} from "./warnings.js";

/** With more answers than this, the paragraph counts them, and gives the figures of one. */
const MOST_RESULTS = 4;

const hasTerm = ({anova}: Answered, term: string): boolean => anova.some(({source}) => source === term);

/** Whether the model was fitted to the differences themselves, so that every one of its components counts once. */
export function isOfDifferences(answer: Answered): boolean {
  return !isSymmetric(answer) && !hasTerm(answer, "modality");
}

const METHOD_NAMES = {II: "Type II ANOVA", mixed: "mixed models fitted by REML", plain: "Bland and Altman's method"};

/** An answer's method, and what it was applied to. With no term but the error, the mixed model is Bland and Altman's. */
function modelOf(answer: Answered): {method: string; response: string} {
  const {method, comparison, anova, confounded} = answer;
  const differences = comparison === "reference" ? "differences from the reference" : "paired differences";
  const terms = anova.map(({source}) => source).filter((source) => source !== "modality" && source !== "error");
  const parts = present(
    hasTerm(answer, "modality") && "modality fixed",
    terms.length > 0 && `${formatList(terms)} random`,
    confounded && "confounded terms as sums"
  );
  const whose = hasTerm(answer, "reader") ? "the" : "one reader's";
  return {
    method: METHOD_NAMES[method === "II" ? method : parts.length > 0 ? "mixed" : "plain"],
    response: `${whose} ${isOfDifferences(answer) ? differences : "scores"}${parts.length > 0 ? ` (${parts.join("; ")})` : ""}`
  };
}

/** A sentence for each method that was used. */
function modelsUsed(answers: readonly Answered[], settings: ReviewSettings): string[] {
  return Array.from(
    group(answers, (answer) => modelOf(answer).method),
    ([method, own]) => {
      const uses = Array.from(
        group(own, (answer) => modelOf(answer).response),
        ([response, same]) =>
          `on ${response}${same.length < answers.length ? ` for ${namesOf(same, answers, settings)}` : ""}`
      );
      return `We used ${method}${method === METHOD_NAMES.II ? " (Wen and Gallas, arXiv:2312.16097)" : ""} ${formatList(uses)}.`;
    }
  );
}

/** Some of the answers: by kind where that takes in all of the kind, or else by name. */
function namesOf(some: readonly Answered[], all: readonly Answered[], settings: ReviewSettings): string {
  const names = Array.from(
    group(some, ({comparison}) => comparison),
    ([kind, own]) => {
      const count = all.filter(({comparison}) => comparison === kind).length;
      const name = kind === "reference" ? "the reference" : kind;
      if (own.length === count) return name;
      if (own.length > 2) return `${formatCount(own.length)} of the ${formatCount(count)} ${kind} comparisons`;
      return own.map((answer) => topicName(answer, settings));
    }
  );
  return formatList(names.flat());
}

function methodSentences(answers: Answered[], {level, confidence}: Report, settings: ReviewSettings): string[] {
  const kinds = [...new Set(answers.map(({comparison}) => comparison))].map((kind) =>
    kind === "reference" ? KINDS[kind].words : `${kind} (${KINDS[kind].words})`
  );
  const sampled = ["reader", "cluster"].filter((term) => answers.some((answer) => hasTerm(answer, term)));
  const profiled = answers.filter(({profile}) => profile);
  const alone = answers.filter((answer) => !hasTerm(answer, "reader"));
  return present(
    `The ${levelText(level)} limits of agreement, the mean difference ± ${multiplier(level).toFixed(3)} times the SD of`,
    `a single difference, were estimated with mrmc-loa ${VERSION} for ${formatList(kinds)}.`,
    ...modelsUsed(answers, settings),
    alone.length > 0 && "Limits from one reader describe that reader only.",
    answers.some(({limitIntervals}) => limitIntervals) &&
      `In brackets are ${levelText(confidence!)} confidence intervals (Student's t and the modified large-sample method), which treat ` +
        `${formatList([...sampled, "case"].map((term) => `${term}s`))} as sampled${sampled.includes("reader") ? " and allow for unequal readers" : ""}.`,
    profiled.length > 0 &&
      `${profiled.length < answers.length ? `For ${answers.length > MOST_RESULTS ? plural(profiled.length, "comparison") : namesOf(profiled, answers, settings)}, the` : "The"} limits were also fitted as curves of the case's mean score.`
  );
}

function resultPhrase(answer: Answered, settings: ReviewSettings): string {
  const write = writerOf([answer], settings, 3);
  const both = (value: number, interval?: [number, number]): string =>
    write.one(value) + (interval ? ` ${write.pair(interval)}` : "");
  const [lower, upper] = answer.limits.map((limit, side) => both(limit, answer.limitIntervals?.[side]));
  const name = topicName(answer, settings).replace(/^reference /, "");
  if (isSymmetric(answer)) return `for ${name}, ${settings.log ? "a factor of " : "±"}${upper}`;
  const mean = both(answer.meanDifference, answer.meanDifferenceInterval);
  return `for ${name}, ${lower} to ${upper} about a mean ${settings.log ? "ratio" : "difference"} of ${mean}`;
}

const OUTCOMES = {met: "met", "not-met": "not met", "not-shown": "not shown to be met"} as const;

function resultSentences(answers: Answered[], settings: ReviewSettings): string[] {
  const lead = leadAmong(listedAmong(answers), settings)!;
  const given = answers.length <= MOST_RESULTS ? answers : [lead];
  const which = (some: Answered[], write: (names: string) => string): string => {
    if (some.length === answers.length) return "";
    const count = `${formatCount(some.length)} of ${formatCount(answers.length)} comparisons`;
    return write(answers.length > MOST_RESULTS ? count : namesOf(some, answers, settings));
  };
  const failed = inOrderOfConcern(answers.flatMap(({checks}) => checks.filter(({passed}) => !passed)));
  const failures = [...new Set(failed.map(({code}) => code))].map((code) => {
    const own = answers.filter(({checks}) => checks.some((check) => check.code === code && !check.passed));
    return failurePhrase({code}) + which(own, (names) => ` (${names})`);
  });
  const margin = marginOf(settings);
  const verdicts = Array.from(
    group(answers, ({verdict}) => verdict!),
    ([verdict, own]) => OUTCOMES[verdict] + which(own, (names) => ` for ${names}`)
  );
  const isWidest = answers.length > listedAmong(answers).length;
  const varying = given.find(dependsOnScore);
  const prefix = given.length > 1 && varying ? `For ${topicName(varying, settings)}, by score,` : "By score,";
  return present(
    `The ${isWidest ? "widest " : ""}${given.some(dependsOnScore) ? "constant " : ""}limits${isWidest ? " of their kind" : ""} were, ${given.map((answer) => resultPhrase(answer, settings)).join("; ")}.`,
    failures.length > 0 ? `Checks found that ${formatList(failures)}.` : "No check of the model's assumptions failed.",
    varying && profileSentence(varying, settings)?.replace("By score, the limits are", `${prefix} the limits were`),
    margin && `The margin of ${marginText(margin)} was ${verdicts.join(", and ")}.`
  );
}

export function methodsParagraph({settings, findings: {report}}: Review): string | undefined {
  const answers = answeredIn(report);
  if (answers.length === 0) return;
  const {excludeReaders = [], subgroup, replicates} = settings;
  const {clusters, reference} = report.study;
  return present(
    `${subgroup === undefined ? "The study" : `The subgroup ${quote(subgroup)}`} had ${studySentence(report, MODALITIES_IN_BRIEF)}`,
    clusters !== undefined && `The cases lay in ${plural(clusters, "cluster")}.`,
    reference !== undefined && `The reference was ${quote(reference)}.`,
    excludeReaders.length > 0 && `We left out the readings of ${quoteAll(excludeReaders, 3)}.`,
    replicates && `We used only the sessions ${namedFew(replicates.map(quote))}.`,
    scaleSentence(settings),
    ...methodSentences(answers, report, settings),
    ...resultSentences(answers, settings)
  ).join(" ");
}

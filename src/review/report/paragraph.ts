/** The methods and the results, as a paper would give them. */
import {marginOf} from "../../agreement/options.js";
import type {Report} from "../../agreement/report.js";
import {isSymmetric} from "../../agreement/comparison-id.js";
import {brief, formatCount, levelText, percent} from "../../format/numbers.js";
import {formatList, plural, quote, quoteAll} from "../../format/words.js";
import {multiplier} from "../../math/distributions.js";
import {group} from "../../math/group.js";
import {VERSION} from "../../version.js";
import {leadOf} from "../lead.js";
import type {Results} from "../review.js";
import type {ReviewSettings} from "../settings.js";
import {answeredIn, isBlandAltman, rowsToReport, shownAnswers, type Answered} from "./answers.js";
import {heading, list, present, sentences, text, type Block} from "./blocks.js";
import {failedChecks, failurePhrase} from "./checks.js";
import {differencePhrase, marginText, scoreNoun, topicName, writerOf} from "./differences.js";
import {ratioSentences} from "./interchange.js";
import {MODALITIES_IN_BRIEF, scaleSentence, studySentence} from "./sentences.js";
import {VERDICT_CLAUSES, withinMarginSentence} from "./verdicts.js";

/** With more answers than this, the results are those of the leading one. */
const MOST_RESULTS = 4;

const REFERENCES = {
  limits:
    "Bland JM, Altman DG. Statistical methods for assessing agreement between two methods of clinical measurement. Lancet 1986; 327: 307–310.",
  anova:
    "Wen S, Gallas BD. Expanding to arbitrary study designs: ANOVA to estimate limits of agreement for MRMC studies. arXiv:2312.16097.",
  reml: "Patterson HD, Thompson R. Recovery of inter-block information when block sizes are unequal. Biometrika 1971; 58: 545–554.",
  interchange:
    "Obuchowski NA, Subhas N, Schoenhagen P. Testing for interchangeability of imaging tests. Acad Radiol 2014; 21: 1483–1489.",
  variance:
    "Graybill FA, Wang CM. Confidence intervals on nonnegative linear combinations of variances. J Am Stat Assoc 1980; 75: 869–873.",
  intervals:
    "Zou GY. Confidence interval estimation for the Bland–Altman limits of agreement with multiple observations per individual. Stat Methods Med Res 2013; 22: 630–642."
};

type Cite = (...works: (keyof typeof REFERENCES)[]) => string;

const hasTerm = ({anova}: Answered, term: string): boolean => anova.some(({source}) => source === term);

function methodPhrase(answer: Answered, cite: Cite): string {
  if (answer.method === "II") return `Type II analysis of variance ${cite("anova")}`;
  return isBlandAltman(answer) ? "the sample SD of the differences" : `a mixed model fitted by REML ${cite("reml")}`;
}

/** Some of the answers: by their kind if they are all of that kind, or else by name. */
function namesOf(some: readonly Answered[], all: readonly Answered[], settings: ReviewSettings): string {
  const kinds = group(some, ({comparison}) => comparison);
  const names = Array.from(kinds, ([kind, own]) => {
    const count = all.filter(({comparison}) => comparison === kind).length;
    if (own.length === count) return kind === "reference" ? "the reference" : kind;
    if (own.length > 2) return `${formatCount(own.length)} of the ${formatCount(count)} ${kind} comparisons`;
    return own.map((answer) => topicName(answer, settings));
  });
  return formatList(names.flat());
}

function methodsText(report: Report, settings: ReviewSettings, cite: Cite): string {
  const answers = answeredIn(report);
  const {excludeReaders = [], subgroup, replicates} = settings;
  const {level, confidence, study} = report;
  const random = ["reader", "case", "cluster"].filter((term) => answers.some((answer) => hasTerm(answer, term)));
  const hasInteractions = answers.some(({anova}) => anova.some(({source}) => source.includes(":")));
  const ratio = answers.flatMap(({interchange = []}) => interchange).find((entry) => entry.ratio !== null);
  const definition = `The ${levelText(level)} limits of agreement are the mean difference ± ${multiplier(level).toFixed(3)} times the SD of a single difference ${cite("limits")}.`;
  const methods = Array.from(
    group(answers, (answer) => methodPhrase(answer, cite)),
    ([method, own]) =>
      `We estimated that SD by ${method}${own.length < answers.length ? ` for ${namesOf(own, answers, settings)}` : ""}.`
  );
  return sentences(
    `${subgroup === undefined ? "The study" : `The subgroup ${quote(subgroup)}`} had ${studySentence(report, MODALITIES_IN_BRIEF)}`,
    study.clusters !== undefined && `The cases lay in ${plural(study.clusters, "cluster")}.`,
    study.reference !== undefined && `The reference was ${quote(study.reference)}.`,
    excludeReaders.length > 0 && `We left out the readings of ${quoteAll(excludeReaders, 3)}.`,
    replicates && `We used only the sessions ${quoteAll(replicates)}.`,
    scaleSentence(settings),
    definition,
    ...methods,
    random.length > 0 &&
      `The effects of ${formatList(random)} were random${hasInteractions ? ", as were the interactions that the design could show" : ""}.`,
    answers.some((answer) => !hasTerm(answer, "reader")) && "Limits from one reader describe that reader only.",
    answers.some(({limitIntervals}) => limitIntervals) &&
      `The ${levelText(confidence!)} confidence intervals are by the modified large-sample method ${cite("variance", "intervals")}.`,
    answers.some(({profile}) => profile) && "We also fitted the limits as curves of the score.",
    settings.margin &&
      `A margin was met if, with ${levelText(confidence ?? 0.95)} confidence, it held ${levelText(level)} of new differences at every score that the study covered.`,
    answers.some(({readerPairs}) => readerPairs?.length === 1) &&
      `We also gave the limits for the two readers themselves ${cite("limits")}.`,
    ratio &&
      `To judge interchangeability, we divided the root mean squared difference from the readers by that between the readers ${cite("interchange")}.`,
    ratio?.method && `That ratio's interval is by a ${ratio.method}.`,
    `We used mrmc-loa ${VERSION}.`
  );
}

function resultsText(answer: Answered, {level, study}: Report, settings: ReviewSettings): string {
  const write = writerOf([answer], settings, {intervalDigits: 3});
  const [lower, upper] = answer.limits.map((limit, side) => write.estimate(limit, answer.limitIntervals?.[side]));
  const rows = rowsToReport(answer);
  const {span} = writerOf(rows, settings, {digits: 3});
  const byScore = rows.map((row) => `${span(row.limits)} at a ${scoreNoun(answer)} of ${brief(row.score)}`);
  const apart = (answer.pointsApart ?? [])
    .slice(0, 3)
    .map(({points, share}) => `${plural(points, "point")} ${percent(share)}`);
  const failures = [...new Set(failedChecks(answer, settings).map(failurePhrase))];
  const margin = marginOf(settings);
  return sentences(
    `For ${differencePhrase(answer, settings, study.readers)}${answer.comparison === "reference" && study.modalities.length > 1 ? `, in ${answer.modalities[0]}` : ""}, the ${levelText(level)} limits of agreement${rows.length > 0 ? " over all scores" : ""} were ${lower} and ${upper}.`,
    !isSymmetric(answer) &&
      `The mean ${settings.log ? "ratio" : "difference"} was ${write.estimate(answer.meanDifference, answer.meanDifferenceInterval)}.`,
    apart.length > 0 && `The two scores differed by ${formatList(apart)} of the time.`,
    byScore.length > 0 && `The limits were ${formatList(byScore)}.`,
    failures.length > 0 ? `Checks showed that ${formatList(failures)}.` : "No check of the model's assumptions failed.",
    ...ratioSentences(answer, settings),
    margin && `The margin of ${marginText(margin)} was ${VERDICT_CLAUSES[answer.verdict!]}.`,
    withinMarginSentence(answer)
  );
}

/** A paragraph of methods with its references, and then a paragraph of results for each answer. */
export function paragraphBlocks(results: Results): Block[] {
  const {settings, findings} = results;
  const {report} = findings;
  const answers = answeredIn(report);
  if (answers.length === 0) return [];
  const cited: (keyof typeof REFERENCES)[] = [];
  const cite: Cite = (...works) => {
    cited.push(...works.filter((work) => !cited.includes(work)));
    return `[${works.map((work) => cited.indexOf(work) + 1).join(", ")}]`;
  };
  const methods = methodsText(report, settings, cite);
  const given = answers.length <= MOST_RESULTS ? shownAnswers(report) : [leadOf(results)!];
  return present(
    heading("Methods"),
    text(methods),
    list(cited.map((work, i) => `[${i + 1}] ${REFERENCES[work]}`)),
    heading("Results"),
    ...given.map((answer) => text(resultsText(answer, report, settings))),
    report.confidence !== undefined &&
      text(`The figures in brackets are ${levelText(report.confidence)} confidence intervals.`)
  );
}

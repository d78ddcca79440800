import {KINDS} from "../agreement/comparisons.js";
import type {Report} from "../agreement/report.js";
import {formatCount} from "../format/numbers.js";
import {
  answeredIn,
  answersTable,
  failedCheckSentences,
  modelSentences,
  profileSentence,
  profileTable,
  refusalSentences,
  reliabilitySentence,
  verdictSentences
} from "../review/report/answers.js";
import {topicName} from "../review/report/differences.js";
import type {ReviewSettings} from "../review/settings.js";
import {tableText} from "./table-text.js";
import {prose} from "./terminal.js";

export interface AnswersTextOptions {
  /** The terminal's width, if there is one. */
  columns?: number;
  /** Keeps to a screenful, where a study has very many comparisons. */
  isBrief?: boolean;
}

const MOST_ROWS = 12;
const MOST_SENTENCES = 6;

/** The answers, why each model was chosen, the failed checks and the verdicts, as paragraphs. */
export function answersText(
  report: Report,
  settings: ReviewSettings,
  options: AnswersTextOptions
): (string | undefined)[] {
  const answers = answeredIn(report);
  const listed = options.isBrief ? answers.slice(0, MOST_ROWS) : answers;
  const more = (count: number): string[] =>
    count > 0 ? [`… and ${formatCount(count)} more. See them all with --table, or choose with --modalities.`] : [];
  const few = (lines: string[]): string[] =>
    options.isBrief ? [...lines.slice(0, MOST_SENTENCES), ...more(lines.length - MOST_SENTENCES)] : lines;
  const about = (sentenceOf: typeof profileSentence, which = listed): string[] =>
    few(
      which.flatMap((answer) => {
        const sentence = sentenceOf(answer, settings);
        return sentence ? `${topicName(answer, settings)}: ${sentence}` : [];
      })
    );

  const legend = [...new Set(listed.map(({comparison}) => `${comparison}: ${KINDS[comparison].words}`))].join("; ");
  const table = {
    ...answersTable(listed, report, settings),
    notes: [...more(answers.length - listed.length), ...(options.isBrief ? [`${legend}.`] : [])]
  };
  const isAsked = settings.profile || settings.at;
  const profile = isAsked ? profileTable(listed, report, settings) : undefined;
  return [
    answers.length > 0 ? tableText(table, options) : undefined,
    profile && tableText(profile, options),
    prose(
      [
        ...few(modelSentences(answers, settings)),
        ...about(reliabilitySentence),
        ...few(refusalSentences(report, settings))
      ],
      options
    ),
    prose(
      failedCheckSentences(answers, settings).map((sentence) => `Check failed. ${sentence}`),
      options
    ),
    prose(
      isAsked
        ? []
        : about(profileSentence, options.isBrief ? listed.filter(({profile}) => profile).slice(0, 1) : listed),
      options
    ),
    prose(few(verdictSentences(answers, settings)), options)
  ];
}

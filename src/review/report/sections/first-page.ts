import {formatCount} from "../../../format/numbers.js";
import {plural} from "../../../format/words.js";
import {columnsText} from "../../../input/columns.js";
import type {Review} from "../../review.js";
import {answeredIn, failedCheckSentences, modelSentences, profileSentence, refusalSentences} from "../answers.js";
import {list, marks, present, tableBlock, text, type Block, type Mark} from "../blocks.js";
import {topicName} from "../differences.js";
import {leadAmong, listedAmong} from "../listed.js";
import {methodsParagraph} from "../paragraph.js";
import {scaleSentence, studyInBrief} from "../sentences.js";
import {fileWarnings, namedFew} from "../warnings.js";
import {answerPlotBlock} from "./answer.js";
import {commandBlock} from "./record.js";
import {claimBlock, marginBlock, summaryTable, tallySentence} from "./summary.js";

const MOST_NOTES = 2;
const MOST_VERDICTS = 2;

/** The first few, with a count of those that only the appendix has. */
function few(sentences: readonly string[], most: number, noun: string): string[] {
  const rest = sentences.length - most;
  return rest > 0 ? [...sentences.slice(0, most), `The appendix has ${plural(rest, `more ${noun}`)}.`] : [...sentences];
}

const warned =
  (label: string) =>
  (text: string): Mark => ({tone: "warning", label, text});
const heading = (text: string): Block => ({kind: "heading", text});

/** A page that stands alone. `whole` is the review whose command writes the report, where that has several subgroups. */
export function firstPageBlocks(review: Review, whole: Review): Block[] {
  const {settings, findings} = review;
  const {report, setAside, input} = findings;
  const answers = answeredIn(report);
  const listed = listedAmong(answers);
  const lead = leadAmong(listed, settings);
  const study = present(
    text(
      studyInBrief(report, setAside),
      scaleSentence(settings),
      `Columns: ${columnsText(input.header, input.columns, 4)}.`,
      ...few(
        input.notes.map(({finding}) => finding),
        MOST_NOTES,
        "note"
      )
    ),
    marks("file", few(fileWarnings(report), MOST_NOTES, "warning").map(warned("Check the file.")))
  );
  const repeat = [heading("To repeat this, in the file's folder and a POSIX shell"), commandBlock(whole)];
  if (!lead) {
    const refusals = list(few(refusalSentences(report, settings), 8, "reason"));
    return present(...study, heading("This study gives no limits"), refusals, claimBlock(review), ...repeat);
  }

  const refused = report.answers!.filter(({estimable}) => !estimable).map((each) => topicName(each, settings));
  const failures = failedCheckSentences([lead, ...answers.filter((answer) => answer !== lead)], settings);
  const plot = answerPlotBlock(lead, review);
  const isMany = answers.length > MOST_VERDICTS;
  const count = answers.reduce((total, {checks}) => total + checks.length, 0);
  return present(
    ...study,
    tableBlock(summaryTable(listed, review)),
    claimBlock(review),
    marginBlock(isMany ? [lead] : answers, settings, answers.length > 1),
    listed.length < answers.length && text(tallySentence(answers, settings)),
    text(
      ...few(modelSentences(answers, settings), 3, "reason"),
      refused.length > 0 && `The appendix says why there are no limits for ${namedFew(refused)}.`
    ),
    {
      ...plot,
      caption: present(`${topicName(lead, settings)}: ${plot.caption}`, profileSentence(lead, settings)).join(" ")
    },
    marks(
      "checks",
      failures.length > 0
        ? failures.map(warned("Check failed."))
        : [
            {
              tone: "tip",
              label: "No check failed.",
              text: `The appendix lists the ${formatCount(count)} that were made.`
            }
          ]
    ),
    heading("Methods and results, for a paper"),
    text(methodsParagraph(review)),
    ...repeat
  );
}

import {html} from "npm:htl";
import type {Remedy} from "../../engine/study/message.js";
import {plural} from "../../engine/format/words.js";
import {answeredIn, modelSentences, refusalSentences, type Answered} from "../../engine/review/report/answers.js";
import {fold, list, marks, noticeBlock, present, text, type Block} from "../../engine/review/report/blocks.js";
import {checksBlock} from "../../engine/review/report/checks.js";
import {answerPlotBlock, headlineBlock} from "../../engine/review/report/sections/answer.js";
import {claimBlock, claimTableBlock, marginBlock} from "../../engine/review/report/sections/summary.js";
import {scaleSentence, studyInBrief} from "../../engine/review/report/sentences.js";
import {fileWarnings} from "../../engine/review/report/warnings.js";
import type {Review} from "../../engine/review/review.js";
import {worded} from "../../engine/study/message.js";
import {blocksView} from "./blocks.js";
import {answerChooser} from "./chooser.js";
import {inPageTerms} from "./fields.js";
import {remedyButtons} from "./remedies.js";
import {slot} from "./slot.js";

const PLOT_HEIGHT = 360;

function studyBlocks({findings: {report, setAside, input}, settings}: Review): Block[] {
  const notes = input.notes.map((note) => worded(note).message);
  // One more note takes no more room than its fold would.
  const inSight = notes.splice(0, notes.length > 2 ? 1 : 2);
  const warnings = fileWarnings(report).map(inPageTerms);
  return present(
    text(studyInBrief(report, setAside), scaleSentence(settings), ...inSight),
    fold("notes", `${plural(notes.length, "more note")} on the file`, list(notes)),
    marks(
      "file",
      warnings.map((text) => ({tone: "warning", label: "Check the file.", text}))
    )
  );
}

/** The failed checks in full, and the rest on request. */
function checkBlocks({checks}: Answered): Block[] {
  const own = checks.map((check) => ({...check, message: inPageTerms(check.message)}));
  const [failed, passed] = [false, true].map((outcome) => own.filter((check) => check.passed === outcome));
  const title = `${failed.length > 0 ? plural(passed.length, "other check") : `All ${plural(passed.length, "check")}`} passed`;
  return present(checksBlock(failed), fold("passed", title, checksBlock(passed)));
}

function answerBlocks(answer: Answered | undefined, review: Review): Block[] {
  const {settings, findings} = review;
  if (!answer)
    return present(noticeBlock("caution", "This study gives no limits", refusalSentences(findings.report, settings)));
  const plot = answerPlotBlock(answer, review);
  return present<Block>(
    headlineBlock(answer, review),
    {...plot, draw: (canvas) => plot.draw({...canvas, fullHeight: PLOT_HEIGHT})},
    text(...modelSentences([answer], settings))
  );
}

interface AnswerView {
  element: HTMLElement;
  show(review: Review, answer: Answered | undefined, hints: string[]): void;
}

/** The first screen: the study as it was read, one answer with its plot and checks, and the verdicts under `form`. */
export function answerView(
  form: HTMLElement,
  onChoose: (answer: Answered) => void,
  onRemedy: (remedy: Remedy) => void
): AnswerView {
  const [study, chooser, summary, verdict, checks] = ["study", "chooser", "summary", "verdict", "checks"].map(slot);
  verdict.element.setAttribute("aria-live", "polite");
  const element = html`<section class="first-screen">
    ${study.element}${chooser.element}
    <div class="columns">
      ${summary.element}
      <div>${form}${verdict.element}${checks.element}</div>
    </div>
  </section>`;
  return {
    element,
    show(review, answer, hints) {
      const {findings, settings, check} = review;
      const width = summary.element.clientWidth;
      const view = (blocks: Block[]) => blocksView(blocks, width);
      study.show([findings.input], () => view(studyBlocks(review)));
      chooser.show(
        [findings, answer],
        () => answer && answerChooser(answeredIn(findings.report), settings, answer, onChoose)
      );
      summary.show([findings, answer, width], () => view(answerBlocks(answer, review)));
      verdict.show([findings, answer, check, settings], () => [
        ...hints.map((hint) => html`<p class="hint">${hint}</p>`),
        ...view(
          present(
            answer && marginBlock([answer], settings),
            claimBlock(review),
            fold("claim", "The matches and the nearest misses", claimTableBlock(review))
          )
        )
      ]);
      checks.show(
        [answer?.checks],
        () => answer && [...remedyButtons(answer.checks, onRemedy), ...view(checkBlocks(answer))]
      );
    }
  };
}

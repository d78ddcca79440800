import {html} from "npm:htl";
import {indexOf, PLACES, raised, toggled, type SmallStudy} from "../../../engine/notebook/small-study/small-study.js";
import {fitOf, overlapOf, table1} from "../../../engine/notebook/steps/fits.js";
import {FOUR_MODELS} from "../../../engine/notebook/steps/table-4.js";
import {exercise} from "../../ui/exercise.js";
import {math, operand, raw} from "../../ui/math.js";
import {isZero, num} from "../../ui/numbers.js";
import {NOTHING_PAIRED, value} from "../../ui/working.js";
import {pairedIn, type Paired} from "../two-way.js";

function byHand({differences, setup, response}: Paired): HTMLElement {
  const j = differences[0]?.first.reader ?? 0;
  const own = [...differences.keys()].filter((n) => differences[n].first.reader === j);
  const {fitted, residuals} = fitOf(setup.regressions, FOUR_MODELS[1], response);
  const part = own.reduce((total, n) => total + residuals[n] ** 2, 0);
  return exercise(
    "row",
    `How much does reader ${j + 1} contribute to RSS(R)? Work it out from that row of differences.`,
    own.length === 0
      ? NOTHING_PAIRED
      : html`<p>
          The row’s mean is ${num(fitted[own[0]])}. The squared distances from it are
          ${math(own.map((n) => raw`${operand(residuals[n])}^2`).join(" + "))}, which come to
          ${value("answer-row", part)}.
        </p>`
  );
}

const RAISE = 10;

function raising(study: SmallStudy, paired: Paired): HTMLElement {
  const j = paired.differences[0]?.first.reader ?? 0;
  const after = pairedIn(raised(study, ({panel, reader}) => panel === 0 && reader === j, RAISE)).rss;
  return exercise(
    "raise",
    `Suppose that reader ${j + 1} had scored every case ${RAISE} higher in A. Which of the four RSS would stay as they are?`,
    html`<div>
      <p>A model with a term for each reader absorbs the change, so RSS(R) and RSS(R,C) cannot move.</p>
      <ul>
        ${FOUR_MODELS.map(
          (model) =>
            html`<li>
              RSS(${model.name}): from ${num(paired.rss(model))} to ${value(`answer-${model.name}`, after(model))}
            </li>`
        )}
      </ul>
    </div>`
  );
}

function droppingReader(study: SmallStudy): HTMLElement {
  const last = PLACES.filter(({reader}) => reader === 3).filter((place) => study[indexOf(place)].read);
  const {setup, rss, counts} = pairedIn(toggled(study, last));
  const [first, second] = (["I-reader", "I-case"] as const).map(
    (order) => table1(setup.regressions, rss, order).reader
  );
  const why =
    counts.N === counts.J * counts.K
      ? "No. What is left is a full rectangle, so everyone still has the same cases."
      : isZero(overlapOf(rss))
        ? "Not for these scores, though what is left has gaps."
        : "Yes, because what is left has gaps: the readers do not all have the same cases.";
  return exercise(
    "leave",
    "Reader 4 withdraws, with every one of their readings. Does the order of the terms then matter?",
    counts.N === 0
      ? "No difference would be left to analyse."
      : html`<p>
          ${why} The reader’s sum of squares is ${value("answer-first", first)} when it enters first, and
          ${value("answer-second", second)} when it enters second.
        </p>`
  );
}

export function sumOfSquaresExercises(study: SmallStudy, paired: Paired): HTMLElement[] {
  return [byHand(paired), raising(study, paired), droppingReader(study)];
}

import {html} from "npm:htl";
import {toggled, type SmallStudy} from "../../../engine/notebook/small-study/small-study.js";
import {expectedRssOf, type TwoWayComponents} from "../../../engine/notebook/steps/table-4.js";
import {exercise} from "../../ui/exercise.js";
import {tex} from "../../ui/math.js";
import {num} from "../../ui/numbers.js";
import {NOTHING_PAIRED, value} from "../../ui/working.js";
import {pairedIn, type Paired} from "../two-way.js";

function losingOne(study: SmallStudy, {differences, counts}: Paired): HTMLElement {
  const place = differences[0]?.first;
  const question = (which: string) => html`<span>What would ${tex`N_{1R}`} be without ${which}?</span>`;
  if (!place) return exercise("lose", question("one of the differences"), NOTHING_PAIRED);
  const {N, N1R} = pairedIn(toggled(study, [place])).counts;
  return exercise(
    "lose",
    question(`reader ${place.reader + 1}’s difference for case ${place.kase + 1}`),
    html`<p>
      That reader’s count falls by one, and ${tex`N`} falls to ${N}. So ${tex`N_{1R}`} goes from ${num(counts.N1R)} to
      ${value("answer-lose", N1R)}. Click that cell to check.
    </p>`
  );
}

function pooling({counts}: Paired, components: TwoWayComponents): HTMLElement {
  const {reader, case: kase, error} = components;
  const {N, N1R, N1C} = counts;
  const [total] = expectedRssOf(counts, components);
  return exercise(
    "pool",
    html`<span>
      The plain sample variance of the differences is ${tex`\RSS(1)/(N-1)`}. If ${tex`\vR = ${reader}`},
      ${tex`\vC = ${kase}`} and ${tex`\vE = ${error}`}, as the sliders have them, what is its expectation on your
      design? Compare it with ${tex`V`}.
    </span>`,
    N < 2
      ? "A sample variance needs two differences. Restore some readings."
      : html`<p>
          By the first row of Table 3 it is
          ${tex`(${N1R} \times ${reader} + ${N1C} \times ${kase} + ${N - 1} \times ${error})/${N - 1} = {}`}${value("answer-pool", total / (N - 1))},
          against ${tex`V = ${reader + kase + error}`}. Neither ${tex`N_{1R}`} nor ${tex`N_{1C}`} can exceed
          ${tex`N - 1`}, so pooling never errs on the wide side.
        </p>`
  );
}

function spending({counts: {N, J, K, G}, nu}: Paired): HTMLElement {
  return exercise(
    "spend",
    "How many differences could your study lose, and still have something to measure the error by?",
    nu === 0
      ? html`<p>
          It has nothing to measure the error by even now: ${tex`\nu = ${N} - ${J} - ${K} + ${G} = 0`}. It needs more
          differences, such as two readers on the same two cases.
        </p>`
      : html`<p>
          Keep every reader and case, in groups as they are. Then each lost difference costs one degree of freedom.
          There are ${tex`\nu = ${N} - ${J} - ${K} + ${G} = ${nu}`} and one must stay, so
          ${value("answer-spend", nu - 1)} can go. A difference that is a case’s only one, or the only link between two
          groups, costs none: it was fitted exactly.
        </p>`
  );
}

export function expectationExercises(study: SmallStudy, paired: Paired, components: TwoWayComponents): HTMLElement[] {
  return [losingOne(study, paired), pooling(paired, components), spending(paired)];
}

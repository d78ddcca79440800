import {html} from "npm:htl";
import {unsharedVariance} from "../../../engine/agreement/comparisons.js";
import {modelOf} from "../../../engine/anova/model.js";
import {evaluate} from "../../../engine/anova/moments.js";
import type {MomentMethod} from "../../../engine/anova/tables.js";
import {raised, type SmallStudy} from "../../../engine/notebook/small-study/small-study.js";
import {compare, type Compared} from "../../../engine/notebook/steps/comparisons.js";
import {TERMS} from "../../../engine/study/terms.js";
import {exercise} from "../../ui/exercise.js";
import {inComponents, math, tex} from "../../ui/math.js";
import {METHOD_NAMES} from "../../ui/names.js";
import {isZero, num} from "../../ui/numbers.js";
import {value} from "../../ui/working.js";
import {pairedIn} from "../two-way.js";

function errorDf(study: SmallStudy, {setup}: Compared): HTMLElement {
  const {N, J, K, G} = pairedIn(study).counts;
  const df = setup.regressions.of(modelOf(TERMS)).expectation.error;
  return exercise(
    "df",
    "Without looking at a matrix, how many error degrees of freedom does the full model have? Think what the reader × case term does to a reading that has no twin.",
    html`<p>
      It fits a lone reading exactly, and fits the mean of each pair. All that is left is the table of differences A −
      B, on which reader × modality and case × modality act as chapter 3’s reader and case. So it is that table’s count:
      ${tex`${N} - ${J} - ${K} + ${G} = {}`}${value("answer-df", df)}.
    </p>`
  );
}

function wrbmAgain(study: SmallStudy, brbm: Compared): HTMLElement {
  const [threeWay, twoWay] = [brbm, compare(study, "WRBM")].map((compared) => compared.estimate("II"));
  const kept = unsharedVariance("WRBM");
  const known = Object.fromEntries(threeWay.anova.map(({source, component}) => [source, component]));
  const refused = [twoWay, threeWay].find((result) => !result.estimable);
  return exercise(
    "wrbm",
    "Get the WRBM variance from the three-way components, under Type II. Is it what chapter 5 found from the differences?",
    refused?.reason ??
      html`<p>
        Within a reader, only the terms that involve the modality stay:
        ${math(`${inComponents(kept, "estimated")} = {}`)}${value("answer-wrbm", evaluate(kept, known))}. Chapter 5’s
        Type II gives ${num(twoWay.variance!)}. They are one estimate, since those three sums of squares all come after
        reader × case, and so see only the differences.
      </p>`
  );
}

const SHIFT = 20;

function shifting(study: SmallStudy, brbm: Compared): HTMLElement {
  const after = compare(
    raised(study, ({panel}) => panel === 0, SHIFT),
    "BRBM"
  );
  const methods: MomentMethod[] = ["I-reader", "II", "I-modality"];
  const variances = methods.map((method) => [brbm, after].map((compared) => compared.estimate(method).variance));
  const [before, moved] = variances[0];
  const shown = (variance: number | null) => (variance === null ? "none" : num(variance));
  const remark =
    before === null || moved === null
      ? "Where it says none, the study allows no limits; the section on the limits says why."
      : isZero((moved - before) / (before || 1))
        ? "With the reader first it stays put here, but try again with a few of one reader’s scores in B removed."
        : "With the reader first it moves, as a reader or a case with more than its share of A seems to run high.";
  return exercise(
    "shift",
    `Suppose that every score in A were ${SHIFT} higher. The mean difference would move by ${SHIFT}. Should the BRBM variance move? Does it?`,
    html`<div>
      <p>It should not, as a fixed shift is no part of Equation 6.</p>
      <ul>
        ${methods.map(
          (method, m) =>
            html`<li>
              ${METHOD_NAMES[method]}: from ${shown(variances[m][0])} to
              ${value(`answer-${method}`, shown(variances[m][1]))}
            </li>`
        )}
      </ul>
      <p>${remark}</p>
    </div>`
  );
}

export function threeWayExercises(study: SmallStudy, brbm: Compared): HTMLElement[] {
  return [errorDf(study, brbm), wrbmAgain(study, brbm), shifting(study, brbm)];
}

import {html} from "npm:htl";
import {percent} from "../../../engine/format/numbers.js";
import {multiplier} from "../../../engine/math/distributions.js";
import {shareHeld, type Averaged} from "../../../engine/notebook/steps/averaging.js";
import {LEVEL} from "../../../engine/notebook/steps/comparisons.js";
import {exercise} from "../../ui/exercise.js";
import {tex} from "../../ui/math.js";
import {num, range} from "../../ui/numbers.js";
import {value} from "../../ui/working.js";
import type {Comparisons} from "./kinds.js";

function counting({BRBM, WRBM}: Comparisons): HTMLElement {
  const {start} = BRBM.readings.design;
  const [a, b] = [start[1], start[2] - start[1]];
  const [both, between] = [WRBM, BRBM].map(({differences}) => differences.filter(({first}) => first.kase === 0).length);
  return exercise(
    "count",
    "Look at case 1 in your study. How many BRBM differences does it give?",
    html`<p>
      Any reading in A goes with any reading in B, except where both are one reader’s: those are WRBM. With ${a} in A,
      ${b} in B and ${both} in both, that is ${tex`${a} \times ${b} - ${both} = {}`}${value("answer-count", between)}.
    </p>`
  );
}

function rereading({WRBM, BRBM}: Comparisons): HTMLElement {
  const [own, other] = [WRBM, BRBM].map((compared) => compared.estimate("I-reader"));
  const inA = 50;
  const spread = ({limits}: {limits: [number, number]}) => range([inA - limits[1], inA - limits[0]]);
  return exercise(
    "predict",
    `A reader scores a new case ${inA} in A. Between what scores would you expect it in B, if the same reader reads it? And if a colleague does?`,
    html`<p>
      The score in B is ${inA} less the difference, so subtract each limit from ${inA}. The same reader is WRBM.
      ${own.estimable ? html`<span>That gives ${value("answer-same", spread(own))}.</span>` : own.reason} A colleague is
      BRBM. ${other.estimable ? html`<span>That gives ${value("answer-other", spread(other))}.</span>` : other.reason}
    </p>`
  );
}

function promising({BRBM}: Comparisons, {result}: Averaged): HTMLElement {
  const own = BRBM.estimate("I-reader");
  const refused = [result, own].find((r) => !r.estimable);
  const share = result.estimable && own.estimable ? shareHeld(result.limits, own) : null;
  return exercise(
    "coverage",
    `A report averages all four readers and offers its limits as holding ${percent(LEVEL, 0)} of differences. If BRBM differences are normal, with the mean and variance behind the BRBM limits, what share would they hold?`,
    share === null
      ? (refused?.reason ?? "The BRBM variance is zero, so the differences have no spread to hold. Change a score.")
      : html`<p>
          The report’s limits are ${range(result.limits!)}. BRBM differences have mean ${num(own.meanDifference!)} and
          standard deviation ${num(Math.sqrt(own.variance!))}. The normal distribution with those puts
          ${value("answer-share", percent(share, 0))} within the report’s limits. To hold ${percent(LEVEL, 0)}, limits
          must reach ${num(multiplier(LEVEL))} of these standard deviations to each side.
        </p>`
  );
}

export function agreementExercises(all: Comparisons, consensus: Averaged): HTMLElement[] {
  return [counting(all), rereading(all), promising(all, consensus)];
}

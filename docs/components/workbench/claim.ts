import {html} from "npm:htl";
import {ALL_COMPARISONS, type Comparison} from "../../engine/agreement/comparisons.js";
import {checkOptions, marginOf} from "../../engine/agreement/options.js";
import {claimOf, figureOf} from "../../engine/review/claimed.js";
import type {ReviewSettings} from "../../engine/review/settings.js";
import {InputError} from "../../engine/study/error.js";
import {LABELS, selectField, textField} from "./fields.js";

const FIELDS = {
  lower: "Claimed lower limit",
  upper: "Claimed upper limit",
  variance: "Claimed variance",
  index: "Claimed ICC or index",
  ratio: LABELS.maxRatio,
  from: "Acceptable from",
  to: LABELS.margin
} as const;

const HINTS: Partial<Record<keyof typeof FIELDS, string>> = {
  to: "such as 10",
  from: "minus the same",
  ratio: "such as 1.2"
};

/** The fields as they were typed. */
export type Typed = Partial<Record<keyof typeof FIELDS, string>> & {comparison?: Comparison};

/** Parts some settings into what this form holds, and the rest. It undoes `readTyped`, to reopen a saved analysis. */
export function splitTyped(settings: ReviewSettings): {typed: Typed; rest: ReviewSettings} {
  const {
    claimLimits,
    claimVariance: variance,
    claimIndex: index,
    claimComparison: comparison,
    maxRatio,
    margin = [],
    ...rest
  } = settings;
  const [to, from] = margin.map(String).reverse();
  return {
    typed: {
      lower: claimLimits?.[0],
      upper: claimLimits?.[1],
      variance,
      index,
      comparison,
      ratio: maxRatio?.toString(),
      to,
      from
    },
    rest
  };
}

export function claimForm(initial: Typed, onChange: (typed: Typed) => void): HTMLElement {
  let typed = initial;
  const fields = (...keys: (keyof typeof FIELDS)[]) =>
    keys.map((key) =>
      textField(FIELDS[key], {
        value: initial[key],
        placeholder: HINTS[key],
        oninput: ({target}) =>
          onChange((typed = {...typed, [key]: (target as HTMLInputElement).value.trim() || undefined}))
      })
    );
  const comparisons = [[undefined, "Any"] as const, ...ALL_COMPARISONS.map((name) => [name, name] as const)];
  const named = selectField(LABELS.claimComparison, comparisons, initial.comparison, (comparison) =>
    onChange((typed = {...typed, comparison}))
  );
  return html`<div class="controls claim" role="group" aria-label="A margin or a claim to judge">
    <p>Your margin: what is clinically acceptable</p>
    <div class="fields">${fields("to", "from", "ratio")}</div>
    <p>The paper’s claim</p>
    <div class="fields">${fields("lower", "upper", "variance", "index")}${named}</div>
  </div>`;
}

function claimFrom({lower, upper, variance, index, comparison}: Typed): ReviewSettings {
  if ((lower === undefined) !== (upper === undefined)) throw new InputError("Give both claimed limits.");
  const settings: ReviewSettings = {
    claimLimits: lower === undefined ? undefined : [lower, upper!],
    claimVariance: variance,
    claimIndex: index
  };
  return claimOf(settings) || index !== undefined ? {...settings, claimComparison: comparison} : {};
}

function marginFrom({from, to}: Typed, {log}: ReviewSettings): ReviewSettings {
  if (to === undefined && from !== undefined) throw new InputError("Give the upper end of what is acceptable.");
  const margin = to === undefined ? undefined : [from ?? [], to].flat().map((text) => figureOf(text).value);
  marginOf({margin, log});
  return {margin};
}

function ratioFrom({ratio}: Typed): ReviewSettings {
  const settings = {maxRatio: ratio === undefined ? undefined : figureOf(ratio).value};
  checkOptions(settings);
  return settings;
}

/** Some settings, with those that the fields amount to. A claim or a margin that is not yet valid is left out, with a hint. */
export function readTyped(typed: Typed, given: ReviewSettings): {settings: ReviewSettings; hints: string[]} {
  const settings: ReviewSettings = {...given};
  const hints: string[] = [];
  for (const read of [claimFrom, marginFrom, ratioFrom]) {
    try {
      Object.assign(settings, read(typed, given));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      hints.push(error.message);
    }
  }
  return {settings, hints};
}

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
const RATIO_HINTS: typeof HINTS = {to: "such as 1.25", from: "its inverse"};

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

/** What the scores are measured in. A margin belongs to one scale of one measure, and a claim to one measure. */
export interface Units {
  log?: boolean;
  measure?: string;
}

/** The function from the fields, and their units, to the fields for other units: as last typed there, or else empty. */
export function fieldsByUnits(): (typed: Typed, from: Units, to: Units) => Typed {
  const left = new Map<string, Typed>();
  const keyOf = ({log = false, measure}: Units): string => JSON.stringify([log, measure]);
  return (typed, from, to) => {
    const last = left.set(keyOf(from), typed).get(keyOf(to));
    return from.measure === to.measure ? {...typed, from: last?.from, to: last?.to} : (last ?? {});
  };
}

export function claimForm(initial: Typed, {log}: Units, onChange: (typed: Typed) => void): HTMLElement {
  let typed = initial;
  const fields = (...keys: (keyof typeof FIELDS)[]) =>
    keys.map((key) =>
      textField(FIELDS[key], {
        value: initial[key],
        placeholder: (log && RATIO_HINTS[key]) || HINTS[key],
        oninput: ({target}) =>
          onChange((typed = {...typed, [key]: (target as HTMLInputElement).value.trim() || undefined}))
      })
    );
  const comparisons = [[undefined, "Any"] as const, ...ALL_COMPARISONS.map((name) => [name, name] as const)];
  const named = selectField(LABELS.claimComparison, comparisons, initial.comparison, (comparison) =>
    onChange((typed = {...typed, comparison}))
  );
  return html`<div class="controls claim" role="group" aria-label="A margin or a claim to judge">
    <p>Your margin: what ${log ? "ratio of two scores " : ""}is clinically acceptable</p>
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

/** The given settings, with the claim and the margin from the fields. A claim or a margin that is not yet valid is left out, with a hint. */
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

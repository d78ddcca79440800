import {html} from "npm:htl";
import {marginOf} from "../../engine/agreement/options.js";
import {claimOf, figureOf} from "../../engine/review/claimed.js";
import type {ReviewSettings} from "../../engine/review/settings.js";
import {InputError} from "../../engine/study/error.js";
import {textField} from "./fields.js";

const FIELDS = {
  lower: "Claimed lower limit",
  upper: "Claimed upper limit",
  variance: "Claimed variance",
  from: "Acceptable from",
  to: "Acceptable up to"
} as const;

/** The fields as they were typed. */
export type Typed = Partial<Record<keyof typeof FIELDS, string>>;

export function claimForm(onChange: (typed: Typed) => void): HTMLElement {
  let typed: Typed = {};
  const fields = (...keys: (keyof Typed)[]) =>
    keys.map((key) =>
      textField(FIELDS[key], {
        oninput: ({target}) =>
          onChange((typed = {...typed, [key]: (target as HTMLInputElement).value.trim() || undefined}))
      })
    );
  return html`<div class="controls">
    <div class="fields">${fields("lower", "upper", "variance")}</div>
    <div class="fields">${fields("from", "to")}</div>
  </div>`;
}

function claimFrom({lower, upper, variance}: Typed): ReviewSettings {
  if ((lower === undefined) !== (upper === undefined)) throw new InputError("Give both claimed limits.");
  const settings: ReviewSettings = {
    claimLimits: lower === undefined ? undefined : [lower, upper!],
    claimVariance: variance
  };
  claimOf(settings);
  return settings;
}

function marginFrom({from, to}: Typed, log: boolean | undefined): ReviewSettings {
  if (to === undefined && from !== undefined) throw new InputError("Give the upper end of what is acceptable.");
  const margin = to === undefined ? undefined : [from ?? [], to].flat().map((text) => figureOf(text).value);
  marginOf({margin, log});
  return {margin};
}

/** The settings that the fields amount to. A claim or a margin that is not yet valid is left out, with a hint. */
export function readTyped(typed: Typed, log: boolean | undefined): {settings: ReviewSettings; hints: string[]} {
  const settings: ReviewSettings = {};
  const hints: string[] = [];
  for (const read of [claimFrom, marginFrom]) {
    try {
      Object.assign(settings, read(typed, log));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      hints.push(error.message);
    }
  }
  return {settings, hints};
}

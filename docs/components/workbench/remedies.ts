import {html} from "npm:htl";
import type {Check} from "../../engine/agreement/report.js";
import type {Remedy} from "../../engine/study/message.js";
import {formatList, quote} from "../../engine/format/words.js";
import type {ReviewSettings} from "../../engine/review/settings.js";

function actionOf({missingValue, excludeReaders, skipRows = []}: Remedy): string {
  if (missingValue) return `Treat ${missingValue[0]} as missing`;
  if (excludeReaders) return `Leave out reader ${quote(excludeReaders[0])}`;
  if (skipRows.length > 3) return `Leave out these ${skipRows.length} scores`;
  return `Leave out ${/(^|:)\d+$/.test(skipRows[0]) ? "row" : "cell"}${skipRows.length > 1 ? "s" : ""} ${formatList(skipRows)}`;
}

/** The settings with a remedy added to what they already leave out. */
export function withRemedy(settings: ReviewSettings, remedy: Remedy): ReviewSettings {
  const keys = Object.keys(remedy) as (keyof Remedy)[];
  return Object.fromEntries(keys.map((key) => [key, [...new Set([...(settings[key] ?? []), ...remedy[key]!])]]));
}

/** A button for each check of the data that can leave out what it suspects. */
export function remedyButtons(checks: readonly Check[], apply: (remedy: Remedy) => void): HTMLElement[] {
  const buttons = checks.flatMap(({remedy}) =>
    remedy ? html`<button type="button" onclick=${() => apply(remedy)}>${actionOf(remedy)}</button>` : []
  );
  return buttons.length > 0 ? [html`<div class="row remedies">${buttons}</div>`] : [];
}

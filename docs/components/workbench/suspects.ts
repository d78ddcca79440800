import {html} from "npm:htl";
import type {Check, Remedy, Report} from "../../engine/agreement/report.js";
import {formatList, quote} from "../../engine/format/words.js";
import type {ReviewSettings} from "../../engine/review/settings.js";
import {notice} from "../ui/notice.js";
import {inPageTerms} from "./fields.js";

function actionOf({missingValue, excludeReaders, skipRows = []}: Remedy): string {
  if (missingValue) return `Treat ${missingValue[0]} as missing`;
  if (excludeReaders) return `Leave out reader ${quote(excludeReaders[0])}`;
  if (skipRows.length > 3) return `Leave out these ${skipRows.length} scores`;
  return `Leave out ${/(^|:)\d+$/.test(skipRows[0]) ? "row" : "cell"}${skipRows.length > 1 ? "s" : ""} ${formatList(skipRows)}`;
}

/** What the checks of the data suspect, each with a button that leaves it out. */
export function suspectsView(
  {answers = []}: Report,
  settings: () => ReviewSettings,
  change: (changes: ReviewSettings) => void
): HTMLElement | undefined {
  const found = new Map<string, Check>();
  for (const check of answers.flatMap(({checks}) => checks)) {
    const key = JSON.stringify(check.remedy);
    if (check.remedy && !found.has(key)) found.set(key, check);
  }
  if (found.size === 0) return;
  function apply(remedy: Remedy): void {
    const added = Object.entries(remedy).map(([key, values]) => [
      key,
      [...new Set([...(settings()[key as keyof Remedy] ?? []), ...values])]
    ]);
    change(Object.fromEntries(added));
  }
  const items = [...found.values()].map(
    ({message, remedy}) =>
      html`<p>
        ${inPageTerms(message.split(" Without ")[0])}
        <button type="button" onclick=${() => apply(remedy!)}>${actionOf(remedy!)}</button>
      </p>`
  );
  return notice(
    html`<div>
      ${items}
      <p>The results below use the file as it is written, and say how far the limits would move.</p>
    </div>`,
    {kind: "caution", label: "Check the data"}
  );
}

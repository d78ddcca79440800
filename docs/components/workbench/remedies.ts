import {html} from "npm:htl";
import {capitalised} from "../../engine/format/words.js";
import {INPUT_KEYS} from "../../engine/input/flags.js";
import {remedyPhrase} from "../../engine/review/report/messages.js";
import type {ReviewSettings} from "../../engine/review/settings.js";
import type {Actions, Remedy} from "../../engine/study/message.js";
import {fieldId, LABELS} from "./fields.js";
import {unfold} from "./fold.js";
import type {Session} from "./session.js";

type Setting = keyof typeof LABELS;

const MOST_LINKS = 2;

/** The changes that a remedy makes. What it leaves out is added to what the settings leave out already. */
function changesFor(remedy: Remedy, settings: ReviewSettings): ReviewSettings {
  const changes: ReviewSettings = {...remedy};
  for (const key of ["missingValue", "skipRows", "excludeReaders"] as const) {
    if (remedy[key]) changes[key] = [...new Set([...(settings[key] ?? []), ...remedy[key]])];
  }
  return changes;
}

/** Brings a setting's control into view, with the keyboard in it. */
function goTo(setting: Setting): void {
  const fold = INPUT_KEYS.some((key) => key === setting) ? "columns" : "options";
  if (!document.getElementById(fieldId(LABELS[setting]))) unfold(fold);
  const control = document.getElementById(fieldId(LABELS[setting])) ?? document.getElementById(`fold-${fold}`);
  control?.focus();
}

/** Opens the sheet's first rows, where each column is given its role. */
export function goToRoles(): void {
  unfold("columns");
  document.getElementById("role-0")?.focus();
}

/** A message's actions on the page: a button that applies its remedy, and one that goes to each setting that it names. */
export function actionButtons({remedy, settings = []}: Actions, session: Session): HTMLElement | undefined {
  const apply = () => session.preset(changesFor(remedy!, session.state.settings));
  const links = settings
    .filter((setting): setting is Setting => setting in LABELS)
    .slice(0, MOST_LINKS)
    .map(
      (setting) =>
        html`<button type="button" class="link" onclick=${() => goTo(setting)}>Set “${LABELS[setting]}”</button>`
    );
  if (settings.some((setting) => !(setting in LABELS) && INPUT_KEYS.some((key) => key === setting)))
    links.unshift(html`<button type="button" class="link" onclick=${goToRoles}>Change the roles</button>`);
  if (!remedy && links.length === 0) return;
  const button = remedy && html`<button type="button" onclick=${apply}>${capitalised(remedyPhrase(remedy))}</button>`;
  return html`<span class="actions">${button}${links}</span>`;
}

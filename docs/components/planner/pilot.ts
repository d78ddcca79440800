import {html} from "npm:htl";
import type {Pilot} from "../../engine/planning/pilot.js";
import {runner} from "../runtime/runner.js";
import {notice} from "../ui/notice.js";
import type {PilotReply, PilotRequest} from "./pilot-task.js";

/**
 * Takes a pilot file, and reads it in a worker. The file stays in the browser. `onPilot` gets its figures, or else the
 * reason that there are none to plan from.
 */
export function pilotPicker(status: HTMLElement, onPilot: (pilot: Pilot | string) => void): HTMLElement {
  const run = runner<PilotRequest, PilotReply>("pilot");

  async function read(file: File, modalities?: string[]): Promise<void> {
    status.replaceChildren(notice(`Reading ${file.name}…`, {label: "Pilot"}));
    onPilot(`${file.name} is still being read.`);
    try {
      for await (const {result} of run({files: [file], settings: {modalities}})) show(file, result);
    } catch {
      show(file, {modalities: [], used: [], notes: [], error: "The reader could not be loaded. Reload the page."});
    }
  }

  function pairMenu(file: File, {modalities, used}: PilotReply): HTMLElement {
    const pairs = modalities.flatMap((a, i) => modalities.slice(i + 1).map((b) => [a, b]));
    const menu = html<HTMLSelectElement>`<select onchange=${() => read(file, pairs[menu.selectedIndex])}>
      ${pairs.map(([a, b]) => html`<option selected=${a === used[0] && b === used[1]}>${a} − ${b}</option>`)}
    </select>`;
    return html`<label class="pilot">Modalities ${menu}</label>`;
  }

  function show(file: File, reply: PilotReply): void {
    const {pilot, error, notes, used} = reply;
    const lines = (texts: string[]) => texts.map((text) => html`<p>${text}</p>`);
    const help = "The workbench helps with unusual files. Open it there, and choose “Plan a study like this one”.";
    status.replaceChildren(
      reply.modalities.length > 2 ? pairMenu(file, reply) : "",
      pilot
        ? notice(lines([...notes, ...pilot.warnings.map(({message}) => message)]), {
            label: `From ${file.name}, ${used.length > 1 ? `${used.join(" − ")}, ` : ""}by REML`
          })
        : notice(lines([error!, help]), {kind: "caution", label: `Nothing was taken from ${file.name}`})
    );
    onPilot(
      pilot ??
        `Nothing was taken from ${file.name}, so the figures above are not its own. Choose another file, or type yours.`
    );
  }

  function onchange(): void {
    if (input.files?.[0]) void read(input.files[0]);
    // A browser reports no change if the same file is chosen again, even after it was corrected.
    input.value = "";
  }

  const input = html<HTMLInputElement>`<input type="file" onchange=${onchange} />`;
  return html`<label class="pilot">Or take them from a pilot file ${input}</label>`;
}

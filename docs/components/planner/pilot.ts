import {html} from "npm:htl";
import type {Pilot} from "../../engine/planning/pilot.js";
import {runner} from "../runtime/runner.js";
import {notice} from "../ui/notice.js";
import type {PilotReply, PilotRequest} from "./pilot-task.js";

/** Takes a pilot file, reads it in a worker, and hands its components on. The file stays in the browser. */
export function pilotPicker(onPilot: (pilot: Pilot) => void): HTMLElement {
  const status = html`<div id="pilot-status"></div>`;
  const run = runner<PilotRequest, PilotReply>("pilot");

  async function read(request: PilotRequest): Promise<void> {
    status.replaceChildren(notice(`Reading ${request.file.name}…`, {label: "Pilot"}));
    try {
      for await (const {result} of run(request)) show(request.file, result);
    } catch {
      status.replaceChildren(notice("The reader could not be loaded. Reload the page.", {kind: "caution"}));
    }
  }

  function pairMenu(file: File, {modalities, pair}: PilotReply): HTMLElement {
    const pairs = modalities.flatMap((a, i) => modalities.slice(i + 1).map((b) => [a, b]));
    const menu = html<HTMLSelectElement>`<select onchange=${() => read({file, pair: pairs[menu.selectedIndex]})}>
      ${pairs.map(([a, b]) => html`<option selected=${a === pair[0] && b === pair[1]}>${a} − ${b}</option>`)}
    </select>`;
    return html`<label class="pilot">Modalities ${menu}</label>`;
  }

  function show(file: File, reply: PilotReply): void {
    const {pilot, error, notes, pair} = reply;
    const lines = (texts: string[]) => texts.map((text) => html`<p>${text}</p>`);
    const help = "The workbench helps with unusual files. Choose REML there, and type its components here.";
    status.replaceChildren(
      reply.modalities.length > 2 ? pairMenu(file, reply) : "",
      pilot
        ? notice(lines([...notes, ...pilot.warnings.map(({message}) => message)]), {
            label: `From ${file.name}, ${pair.join(" − ")}, by REML`
          })
        : notice(lines([error!, help]), {kind: "caution", label: `Nothing was taken from ${file.name}`})
    );
    if (pilot) onPilot(pilot);
  }

  const input = html<HTMLInputElement>`<input
    type="file"
    onchange=${() => input.files?.[0] && read({file: input.files[0]})}
  />`;
  return html`<div><label class="pilot">Or take them from a pilot file ${input}</label>${status}</div>`;
}

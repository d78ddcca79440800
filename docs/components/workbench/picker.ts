import {html} from "npm:htl";
import {EXAMPLES} from "../../engine/notebook/workbench/examples.js";
import {fetchPinned} from "../../engine/notebook/workbench/fetch-pinned.js";
import {HTT_FILE, HTT_SUBSET} from "../../engine/review/paper/htt.js";
import type {ReviewSettings} from "../../engine/review/settings.js";
import {notice} from "../ui/notice.js";
import {droppedFiles, inOrder} from "./dropped.js";

const DOWNLOAD_TIME = 120_000;

/** The name of the file that pasted rows become. */
export const PASTED = "pasted.txt";

/** `isOwn` is false for a file that the user has no copy of. */
type Open = (files: File[], isOwn: boolean, settings?: ReviewSettings) => void;

function acceptDrops(zone: HTMLElement, open: Open): void {
  const hasFiles = (event: DragEvent) => event.dataTransfer?.types.includes("Files");
  // A file dropped anywhere is taken: the browser would otherwise leave the page to show it.
  addEventListener("dragover", (event) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    zone.classList.add("over");
  });
  addEventListener("dragleave", () => zone.classList.remove("over"));
  addEventListener("drop", (event) => {
    zone.classList.remove("over");
    if (!hasFiles(event)) return;
    event.preventDefault();
    void droppedFiles(event.dataTransfer!).then((files) => open(files, true));
  });
  addEventListener("paste", ({clipboardData, target}) => {
    if (!clipboardData || (target as Element).closest?.("input, textarea")) return;
    const text = clipboardData.getData("text/plain");
    // Cells copied from a spreadsheet come with a picture of themselves, so text goes first.
    if (/\n./.test(text)) open([new File([text], PASTED)], false);
    else if (clipboardData.files.length > 0) open(inOrder(clipboardData.files), true);
  });
}

function pasteBox(open: Open): HTMLElement {
  const area = html<HTMLTextAreaElement>`<textarea
    aria-label="Pasted rows"
    rows="6"
    wrap="off"
    autocomplete="off"
    spellcheck="false"
    placeholder="Copy the cells from a spreadsheet, with their header row, and paste them here."
  ></textarea>`;
  const read = () => open([new File([area.value], PASTED)], false);
  return html`<div class="paste" hidden>
    ${area}<button type="button" onclick=${read}>Read the pasted rows</button>
  </div>`;
}

/** The ways to get a study: drop, choose or paste a file, take an example, or fetch the HTT file. */
export function picker(onOpen: Open): HTMLElement {
  const message = html`<div></div>`;
  let download: AbortController | undefined;

  const open: Open = (...given) => {
    download?.abort();
    download = undefined;
    message.replaceChildren();
    onOpen(...given);
  };

  async function fetchHtt(): Promise<void> {
    download?.abort();
    const own = (download = new AbortController());
    setTimeout(() => own.abort(), DOWNLOAD_TIME);
    message.replaceChildren(notice(`Fetching ${HTT_FILE.name}…`, {label: "One moment"}));
    try {
      const bytes = await fetchPinned(HTT_FILE, own.signal);
      if (download === own) open([new File([bytes], HTT_FILE.name)], false, HTT_SUBSET);
    } catch (error) {
      if (download !== own) return;
      const link = html`<a href=${HTT_FILE.url} rel="noreferrer">download it yourself</a>`;
      const text = html`<span>${(error as Error).message} Try again, or ${link} and drop it here.</span>`;
      message.replaceChildren(notice(text, {kind: "caution", label: "No file was loaded"}));
    }
  }

  function chosen(): void {
    if (input.files?.length) open(inOrder(input.files), true);
    // Lets the same file be chosen again, once it has been corrected.
    input.value = "";
  }

  /** With a file open, the examples wait for a click. */
  function toggleExamples({currentTarget}: Event): void {
    (currentTarget as Element).setAttribute("aria-expanded", String(zone.classList.toggle("with-examples")));
  }

  function togglePaste({currentTarget}: Event): void {
    paste.hidden = !paste.hidden;
    (currentTarget as Element).setAttribute("aria-expanded", String(!paste.hidden));
    paste.querySelector("textarea")!.focus();
  }

  const input = html<HTMLInputElement>`<input type="file" multiple hidden onchange=${chosen} />`;
  const paste = pasteBox(open);
  const examples = EXAMPLES.map(
    ({label, name, text}) =>
      html`<button type="button" class="link" onclick=${() => open([new File([text()], name)], false)}>
        ${label}
      </button>`
  );
  const zone = html`<div class="picker">
    <div class="row">
      <button type="button" class="primary" onclick=${() => input.click()}>Choose a file</button>${input}
      <button type="button" aria-expanded="false" onclick=${togglePaste}>Paste rows</button>
      <button type="button" class="link examples" aria-expanded="false" onclick=${toggleExamples}>Examples</button>
      <span>or drop one here, or one for each reader: CSV, TSV, xlsx, JSON, XPT or .imrmc</span>
    </div>
    ${paste}
    <div class="row small"><span>Synthetic examples:</span>${examples}</div>
    <div class="row small">
      <span>The paper’s data:</span>
      <button type="button" class="link" onclick=${fetchHtt}>Fetch the HTT study from GitHub</button>
    </div>
    <div class="row small"><span>To reopen an analysis that you saved, choose or drop its .mrmc-loa file.</span></div>
    ${message}
  </div>`;
  acceptDrops(zone, open);
  return zone;
}

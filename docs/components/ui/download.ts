import {html} from "npm:htl";

/** A button that saves a file, which is made in the browser when the button is pressed. */
export function downloadButton(
  label: string,
  fileName: string,
  contents: () => BlobPart | Promise<BlobPart>,
  type = "text/csv"
): HTMLElement {
  async function save(): Promise<void> {
    const url = URL.createObjectURL(new Blob([await contents()], {type}));
    html`<a href=${url} download=${fileName}></a>`.click();
    // Safari reads the address after the click has returned.
    setTimeout(() => URL.revokeObjectURL(url), 60_000);
  }
  return html`<button type="button" class="download" onclick=${save}>${label}</button>`;
}

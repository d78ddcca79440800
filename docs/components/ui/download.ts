import {element} from "./element.js";

/** Hands the reader a file that was made in the browser. */
export function saveFile(fileName: string, contents: BlobPart, type: string): void {
  const url = URL.createObjectURL(new Blob([contents], {type}));
  element("a", {href: url, download: fileName}).click();
  // Safari reads the address after the click has returned.
  setTimeout(() => URL.revokeObjectURL(url), 60_000);
}

/** A button that saves a file, which is made in the browser when the button is pressed. */
export function downloadButton(
  label: string,
  fileName: string,
  contents: () => BlobPart | Promise<BlobPart>,
  type = "text/csv"
): HTMLElement {
  const onclick = async () => saveFile(fileName, await contents(), type);
  return Object.assign(element("button", {type: "button", class: "download"}, label), {onclick});
}

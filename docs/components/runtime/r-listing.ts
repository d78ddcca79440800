import {button} from "../ui/button.js";
import {downloadButton} from "../ui/download.js";
import {element} from "../ui/element.js";
import {PAGE_NAME} from "./page-name.js";

async function copy(code: string, pressed: HTMLElement): Promise<void> {
  try {
    await navigator.clipboard.writeText(code);
    pressed.textContent = "Copied";
    setTimeout(() => (pressed.textContent = "Copy"), 1500);
  } catch {
    // Without the clipboard, the reader can copy the selection.
    getSelection()!.selectAllChildren(pressed.closest(".r-listing")!.querySelector("pre")!);
  }
}

/** R code for the current study, to copy or to save. */
export function rListing(id: string, code: string): HTMLElement {
  const copyButton = button("Copy", () => {}, "Copy the R code");
  // A redraw keeps the old button and gives it this handler, so the handler asks the event which button was pressed.
  copyButton.onclick = ({currentTarget}) => copy(code, currentTarget as HTMLElement);
  const saveButton = downloadButton("Save", `${PAGE_NAME}-${id}.R`, () => `${code.trimEnd()}\n`, "text/plain");
  // Comments, and the lines of a large study's data, which are cut short on screen so that the code after them shows.
  const parts = code.trimEnd().split(/((?<=^|\s)#.*|^.{120,})/m);
  const shown = parts.map((part, n) =>
    n % 2 ? element("span", {class: part.startsWith("#") ? "hljs-comment" : "long-line"}, part) : part
  );
  return element(
    "div",
    {class: "r-listing", role: "group", "aria-label": "In R"},
    element("div", {class: "listing-head"}, element("b", {}, "In R"), copyButton, saveButton),
    element("pre", {"data-r": id, "data-copy": "none", tabindex: 0}, element("code", {}, shown))
  );
}

/** The build adds this to every page but the manual's: see src/site/markdown.ts. */
import {explainOnHover, showPopup} from "./popup.js";
import {addFigureSaving} from "./save-figure.js";

const TERM = "a[data-glossary]";

function entryOf(term: HTMLElement): Node[] {
  return [...document.querySelector(`[data-entry="${term.dataset.glossary}"]`)!.cloneNode(true).childNodes];
}

// A link to the glossary shows its entry in place. Opened in a new tab, it is still a link.
explainOnHover(TERM, entryOf);
for (const term of document.querySelectorAll<HTMLElement>(TERM)) {
  term.onclick = (event) => {
    if (event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    showPopup(term, entryOf(term));
  };
}

addFigureSaving();

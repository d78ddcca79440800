/** Gathers the chapters into one page. Each is opened in an unseen frame, left to draw itself, and copied. */
import {button} from "../ui/button.js";
import {element} from "../ui/element.js";
import {notice} from "../ui/notice.js";

const UNFINISHED = "observablehq-loading, .live[aria-busy], .run-progress:not([data-done])";
const UNPRINTED = ".page-tools, .machinery, .your-work, .cell-tools, .save-figure, script";

/** A chapter is taken as drawn when nothing in it has changed for this many milliseconds. */
const QUIET = 400;
const PATIENCE = 120_000;

const pause = (milliseconds: number) => new Promise((resolve) => setTimeout(resolve, milliseconds));

/** Resolves with whether the chapter finished in time. */
async function drawn(chapter: Document): Promise<boolean> {
  let hasChanged = true;
  const changes = new MutationObserver(() => (hasChanged = true));
  changes.observe(chapter.body, {childList: true, subtree: true, characterData: true});
  let waited = 0;
  while ((hasChanged || chapter.querySelector(UNFINISHED)) && waited < PATIENCE) {
    hasChanged = false;
    await pause(QUIET);
    // A browser draws nothing in a hidden tab.
    if (!document.hidden) waited += QUIET;
  }
  changes.disconnect();
  return waited < PATIENCE;
}

/** Rules as they apply on paper, for a shadow root. */
function paperRules(rules: CSSRuleList): string {
  const texts = Array.from(rules, (rule) => {
    const {media, cssRules} = rule as CSSMediaRule;
    if (!media || !cssRules) return rule.cssText.replaceAll(":root", ":host");
    if (/screen|prefers-color-scheme: dark/.test(media.mediaText)) return "";
    return media.mediaText === "print" ? paperRules(cssRules) : `@media ${media.mediaText} {${paperRules(cssRules)}}`;
  });
  return texts.join("\n");
}

/** A shadow root cannot declare a typeface, so the page takes over each stylesheet that does. */
function shareFonts({href, cssRules}: CSSStyleSheet): void {
  const isShared = [...document.styleSheets].some((sheet) => sheet.href === href);
  if (href && !isShared && [...cssRules].some(({cssText}) => cssText.startsWith("@font-face"))) {
    document.head.append(element("link", {rel: "stylesheet", href}));
  }
}

/** Each chapter has its own styles and ids, which a shadow root keeps from the others'. */
function copyOfChapter(chapter: Document): HTMLElement {
  const main = chapter.querySelector("main")!;
  const copy = document.importNode(main, true);
  copy.setAttribute("role", "presentation");
  const menus = main.querySelectorAll("select");
  copy.querySelectorAll("select").forEach((menu, n) => (menu.selectedIndex = menus[n].selectedIndex));
  const canvases = main.querySelectorAll("canvas");
  copy.querySelectorAll("canvas").forEach((canvas, n) => canvas.getContext("2d")!.drawImage(canvases[n], 0, 0));
  for (const part of copy.querySelectorAll(UNPRINTED)) part.remove();
  for (const control of copy.querySelectorAll("button, input, select")) control.setAttribute("tabindex", "-1");

  const sheets = [...chapter.styleSheets].filter(({href, ownerNode}) =>
    href ? href.startsWith(location.origin) : chapter.head.contains(ownerNode)
  );
  sheets.forEach(shareFonts);
  const host = element("article", {class: "printed-chapter"});
  const rules = [
    ...sheets.map(({cssRules}) => paperRules(cssRules)),
    "button, input, select, label {pointer-events: none}"
  ];
  host.attachShadow({mode: "open"}).append(element("style", {}, rules.join("\n")), copy);
  return host;
}

async function chapterAt(address: string): Promise<{copy: HTMLElement; isWhole: boolean}> {
  const frame = element("iframe", {class: "chapter-frame", src: address, inert: "", "data-printing": ""});
  document.body.append(frame);
  try {
    await new Promise((resolve) => (frame.onload = resolve));
    const chapter = (frame as unknown as HTMLIFrameElement).contentDocument!;
    for (const fold of chapter.querySelectorAll<HTMLDetailsElement>("main details:not(.help)")) fold.open = true;
    const isWhole = await drawn(chapter);
    return {copy: copyOfChapter(chapter), isWhole: isWhole && !chapter.querySelector(".observablehq--error")};
  } finally {
    frame.remove();
  }
}

/** The button that gathers the chapters that `contents` links to, puts them in `book`, and prints. */
export function printCourse(contents: HTMLElement, book: HTMLElement): HTMLElement {
  const status = element("span", {role: "status"});
  const faults = element("div");
  const gather = button("Print the course", async () => {
    gather.setAttribute("aria-disabled", "true");
    if (book.ariaBusy) return;
    book.ariaBusy = "true";
    book.replaceChildren();
    const links = [...contents.querySelectorAll("a")];
    const unfinished: string[] = [];
    for (const [n, {href, textContent}] of links.entries()) {
      status.textContent = `Drawing ${n + 1} of ${links.length}: ${textContent}`;
      const chapter = await chapterAt(href).catch(() => null);
      if (chapter) book.append(chapter.copy);
      if (!chapter?.isWhole) unfinished.push(textContent!);
    }
    await document.fonts.ready;
    book.ariaBusy = null;
    gather.removeAttribute("aria-disabled");
    status.textContent = "The course stands below. Your browser’s Print command prints it again.";
    const fault = `These are missing or unfinished: ${unfinished.join("; ")}. Try again, or print them from their own pages.`;
    faults.replaceChildren(unfinished.length > 0 ? notice(fault, {kind: "warning", label: "Not whole"}) : "");
    if (unfinished.length === 0) print();
  });
  gather.classList.add("primary");
  return element("div", {}, element("p", {class: "buttons"}, gather, status), faults);
}

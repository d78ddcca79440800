import {button} from "../ui/button.js";
import {element} from "../ui/element.js";
import {workChanges} from "./cells/own-code.js";
import {screensOf, STANDING, type Screen} from "./screens.js";
import {baseZoom, clearStage, isFigure, showSlide, slidesOf, type Slide} from "./stage.js";
import {addressed, setAddress, showStep} from "./steps.js";

const MOVES: Record<string, number> = {ArrowRight: 1, PageDown: 1, ArrowLeft: -1, PageUp: -1};

/** Controls that have their own use for the arrows and for Escape. */
const KEEPS_KEYS = "input, select, textarea, [contenteditable], [role=grid], dialog";

const CODE = ".code-cell, .r-code, .holds-r";

const root = document.documentElement;
const main = document.querySelector("main")!;

let screens: Screen[] = [];
let slides: Slide[] = [];
let [at, part] = [0, 0];

/**
 * Whether the presenter has asked for the study's grids, and for the code. Until they choose, the grids appear on the
 * screens that need them.
 */
let isStudyWanted: boolean | undefined;
let isCodeWanted = false;

const start = button("Present", enter);
const count = element("span", {role: "status"});
const studyButton = button("Your study", () => showStudy(studyButton.ariaPressed !== "true"));
const codeButton = button("Show the code", toggleCode);

function showStudy(isShown: boolean): void {
  isStudyWanted = isShown;
  go(at, part);
}

function toggleCode(): void {
  isCodeWanted = !isCodeWanted;
  go(at, isCodeWanted ? (block) => block.matches(CODE) : part);
}

/**
 * Whether a screen should show the study's grids: it is an exercise, or its text refers to the study and it has no
 * figure.
 */
function needsStudy(blocks: readonly HTMLElement[]): boolean {
  const pointsToIt = blocks.some((block) => block.querySelector("[data-preset], [data-study]"));
  return blocks[0].matches(".exercise") || (pointsToIt && !blocks.some(isFigure));
}

function showPart(to: number): void {
  showSlide(slides[(part = to)]);
  count.textContent = `${at + 1} of ${screens.length}${slides.length > 1 ? `, part ${part + 1} of ${slides.length}` : ""}`;
  scrollTo(0, 0);
}

/** Goes to a screen, and to its slide with this number, or the first that has such a block. */
function go(to: number, which: number | ((block: HTMLElement) => boolean) = 0): void {
  if (!screens[to]) return;
  if (to !== at && isStudyWanted === false) isStudyWanted = undefined;
  const {heading, blocks, step} = screens[(at = to)];
  if (step) showStep(step);
  const dock = main.querySelector<HTMLElement>(".holds-dock");
  const hasStudy = dock !== null && (isStudyWanted ?? needsStudy(blocks));
  const hasCode = blocks.some((block) => block.matches(CODE) || block.querySelector(CODE));
  [studyButton.hidden, studyButton.ariaPressed] = [!dock, String(hasStudy)];
  [codeButton.hidden, codeButton.ariaPressed] = [!hasCode, String(isCodeWanted)];
  root.classList.toggle("with-code", isCodeWanted);
  for (const fold of blocks.filter((block) => block.matches(".holds-r"))) fold.toggleAttribute("open", isCodeWanted);
  root.style.setProperty("--zoom", String(baseZoom()));

  const standing = screens.slice(0, at).flatMap((screen) => screen.blocks.filter((block) => block.matches(STANDING)));
  const shown = blocks.some((block) => isFigure(block) || block.matches(CODE)) ? [...standing, ...blocks] : blocks;
  slides = slidesOf({heading, blocks: shown}, hasStudy ? dock : null, hasCode && isCodeWanted);
  const found =
    typeof which === "number" ? which : slides.findIndex(({columns}) => columns.some(({blocks}) => blocks.some(which)));
  showPart(Math.max(0, Math.min(found, slides.length - 1)));
  setAddress((step ?? (blocks[0].matches(".exercise[id]") ? blocks[0] : heading))?.id ?? "");
}

function move(by: number): void {
  if (slides[part + by]) showPart(part + by);
  else go(at + by, by < 0 ? Infinity : 0);
}

function goToElement(target: Element | null): void {
  const holds = (block?: HTMLElement) => block?.contains(target) ?? false;
  go(
    screens.findIndex(({heading, blocks, step}) => [heading, step, ...blocks].some(holds)),
    holds
  );
}

/** Begins with what is at the top of the window. */
function enter(): void {
  // Classes are added here, once, because :has() in the stylesheet would be tested again at every change to the page.
  for (const fold of main.querySelectorAll("details:has(.r-code)")) fold.classList.add("holds-r");
  for (const tools of main.querySelectorAll(".cell-tools:not(.show-code + *)")) {
    tools.before(Object.assign(button("Code", toggleCode, "Show this cell’s code"), {className: "show-code"}));
  }
  main.querySelector(":scope > :has(.dock)")?.classList.add("holds-dock");
  screens = screensOf(main);
  const isInView = ({blocks, step}: Screen) =>
    !step?.hidden && blocks.at(-1)!.getBoundingClientRect().bottom > innerHeight / 3;
  const first = scrollY > 0 ? screens.findIndex(isInView) : 0;
  root.classList.add("presenting");
  go(Math.max(0, first));
  main.focus({preventScroll: true});
}

function leave(): void {
  clearStage();
  root.classList.remove("presenting", "with-code");
  const {heading, blocks, step} = screens[at];
  (step?.parentElement ?? (screens[at - 1]?.heading === heading ? blocks[0] : heading))?.scrollIntoView();
  start.focus({preventScroll: true});
  [screens, isStudyWanted, isCodeWanted] = [[], undefined, false];
}

/** A cell may be added or deleted while the chapter is presented. */
function followCells(): void {
  if (screens.length === 0) return;
  const [before, after] = [screens, screensOf(main)].map((all) => all.flatMap(({blocks}) => blocks));
  if (before.length === after.length) return;
  screens = screensOf(main);
  const added = after.find((block) => !before.includes(block));
  if (added) goToElement(added);
  else go(Math.min(at, screens.length - 1), part);
}

function onKey(event: KeyboardEvent): void {
  const {key, code, altKey, ctrlKey, metaKey, shiftKey, target} = event;
  if (altKey && code === "KeyP") return (event.preventDefault(), screens.length > 0 ? leave() : enter());
  if (screens.length === 0) return;
  if (altKey && code === "KeyG") return showStudy(true);
  if (altKey && code === "KeyC") return (event.preventDefault(), toggleCode());
  if (altKey || ctrlKey || metaKey || shiftKey) return;
  // A presenter's clicker sends the page keys, and they work even from a control.
  if ((target as Element).closest(KEEPS_KEYS) && !key.startsWith("Page")) {
    if (key === "Escape" && (target as Element).matches("input, select, [role=grid] button")) main.focus();
    return;
  }
  if (key === "Escape") leave();
  else if (key === "Home" || key === "End") go(key === "Home" ? 0 : screens.length - 1);
  else if (Object.hasOwn(MOVES, key)) move(MOVES[key]);
  else return;
  event.preventDefault();
}

/** Adds the button that shows a page in large type, one screen at a time. */
export function addPresenting(): void {
  start.title = "Large type, one step to a screen (Alt+P)";
  const bar = element(
    "div",
    {class: "presenter", role: "group", "aria-label": "Presenting"},
    button("←", () => move(-1), "Previous screen"),
    button("→", () => move(1), "Next screen"),
    button("Leave", leave),
    studyButton,
    codeButton,
    count
  );
  main.querySelector("h1")!.after(element("div", {class: "page-tools"}, start, bar));
  addEventListener("keydown", onKey, true);
  addEventListener("resize", () => go(at, part));
  addEventListener("hashchange", () => goToElement(addressed()));
  addEventListener("step", (event) => goToElement((event as CustomEvent).detail));
  addEventListener("beforeprint", () => screens.length > 0 && leave());
  workChanges.watch(followCells);
}

import {button} from "../ui/button.js";
import {element} from "../ui/element.js";
import {screensOf, type Screen} from "./screens.js";
import {addressed, setAddress, showStep} from "./steps.js";

/** The page is laid out for a screen of at least this size, and magnified to fill the real one. */
const STAGE = {width: 1024, height: 700};

const MOVES: Record<string, number> = {ArrowRight: 1, PageDown: 1, ArrowLeft: -1, PageUp: -1};

/** Controls that have their own use for the arrows and for Escape. */
const KEEPS_KEYS = "input, select, textarea, [contenteditable], [role=grid]";

const root = document.documentElement;
const main = document.querySelector("main")!;

let screens: Screen[] = [];
let at = 0;
let isStudyWanted = false;

const start = button("Present", enter);
const count = element("span", {role: "status"});
const studyButton = button("Your study", () => showStudy((isStudyWanted = !root.classList.contains("with-study"))));

function showStudy(isShown: boolean): void {
  root.classList.toggle("with-study", isShown);
  studyButton.setAttribute("aria-pressed", String(isShown));
}

function go(to: number): void {
  if (!screens[to]) return;
  const {parts, step} = screens[(at = to)];
  for (const part of main.children) part.classList.toggle("on-stage", parts.includes(part as HTMLElement));
  const figures = parts.filter((part) => part.matches(".live, .wide"));
  main.classList.toggle(
    "has-figures",
    figures.some((part) => !part.matches(".wide"))
  );
  main.classList.toggle("has-one-figure", figures.length === 1 && !figures[0].matches(".wide"));
  // An exercise is about the study.
  showStudy(isStudyWanted || parts.some((part) => part.matches(".exercise")));
  if (step) showStep(step);
  count.textContent = `${at + 1} of ${screens.length}`;
  setAddress((step ?? parts.find((part) => part.matches(".exercise[id]")) ?? parts[0]).id);
  scrollTo(0, 0);
}

function fit(): void {
  root.style.setProperty("--zoom", String(Math.max(1, Math.min(innerWidth / STAGE.width, innerHeight / STAGE.height))));
}

const holding = (target: Element | null) =>
  screens.findIndex(({parts, step}) => (step ? [step] : parts).some((part) => part.contains(target)));

/** Begins with what is at the top of the window. */
function enter(): void {
  // As a selector in the stylesheet, this search would be made at every change to the page.
  main.querySelector(":scope > :has(.dock)")?.classList.add("holds-dock");
  screens = screensOf(main);
  const isInView = ({parts, step}: Screen) =>
    !step?.hidden && parts.at(-1)!.getBoundingClientRect().bottom > innerHeight / 3;
  const first = scrollY > 0 ? screens.findIndex(isInView) : 0;
  root.classList.add("presenting");
  fit();
  go(Math.max(0, first));
  main.focus({preventScroll: true});
}

function leave(): void {
  root.classList.remove("presenting", "with-study");
  screens[at].parts.at(at === 0 || !screens[at].step ? 0 : -1)!.scrollIntoView();
  start.focus({preventScroll: true});
  screens = [];
}

function onKey(event: KeyboardEvent): void {
  const {key, code, altKey, ctrlKey, metaKey, shiftKey, target} = event;
  if (altKey && code === "KeyP") return (event.preventDefault(), screens.length > 0 ? leave() : enter());
  if (screens.length === 0) return;
  if (altKey && code === "KeyG") return showStudy((isStudyWanted = true));
  if (altKey || ctrlKey || metaKey || shiftKey) return;
  // A presenter's clicker sends the page keys, and they work even from a control.
  if ((target as Element).closest(KEEPS_KEYS) && !key.startsWith("Page")) {
    if (key === "Escape" && (target as Element).matches("input, select, [role=grid] button")) main.focus();
    return;
  }
  if (key === "Escape") leave();
  else if (key === "Home" || key === "End") go(key === "Home" ? 0 : screens.length - 1);
  else if (Object.hasOwn(MOVES, key)) go(at + MOVES[key]);
  else return;
  event.preventDefault();
}

/** Adds the button that shows a page in large type, one screen at a time. */
export function addPresenting(): void {
  start.title = "Large type, one step to a screen (Alt+P)";
  const bar = element(
    "div",
    {class: "presenter", role: "group", "aria-label": "Presenting"},
    button("←", () => go(at - 1), "Previous screen"),
    count,
    button("→", () => go(at + 1), "Next screen"),
    studyButton,
    button("Leave", leave)
  );
  main.querySelector("h1")!.after(element("div", {class: "page-tools"}, start, bar));
  addEventListener("keydown", onKey, true);
  addEventListener("resize", fit);
  addEventListener("hashchange", () => go(holding(addressed())));
  addEventListener("step", (event) => go(holding((event as CustomEvent).detail)));
}

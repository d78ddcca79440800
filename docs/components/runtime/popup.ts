/** The one small box that explains a term or a name, beside it. */
import type {Child} from "../../engine/format/element.js";
import {element} from "../ui/element.js";

/** Pixels between the box and the window's edge. */
const MARGIN = 8;

/** Milliseconds for which the pointer must rest on a word, and for which it may be on its way to the box. */
const DELAY = 250;

const box = element("span", {class: "popup", id: "popup", role: "note", popover: "manual"});
let owner: HTMLElement | undefined;
let timer: ReturnType<typeof setTimeout> | undefined;

function hide(): void {
  clearTimeout(timer);
  if (box.contains(document.activeElement)) owner?.focus({preventScroll: true});
  owner?.removeAttribute("aria-describedby");
  owner = undefined;
  box.remove();
}

function place(): void {
  if (!owner) return;
  const [word] = owner.getClientRects();
  if (!word || word.bottom < 0 || word.top > innerHeight) return hide();
  const {width, height} = box.getBoundingClientRect();
  const left = Math.max(MARGIN, Math.min(word.left, document.documentElement.clientWidth - width - MARGIN));
  const fitsBelow = word.bottom + height + MARGIN < innerHeight || word.top < height;
  const zoom = box.currentCSSZoom ?? 1;
  box.style.left = `${left / zoom}px`;
  box.style.top = `${(fitsBelow ? word.bottom + 2 : word.top - height - 2) / zoom}px`;
}

export function showPopup(word: HTMLElement, content: Child): void {
  clearTimeout(timer);
  if (word === owner) return;
  hide();
  owner = word;
  box.replaceChildren(element("span", {}, content));
  // Straight after a link, so that Tab goes on to the links in the box. A listing's text must stay as it is.
  (word.closest("pre") ?? word).after(box);
  word.setAttribute("aria-describedby", box.id);
  box.showPopover?.();
  place();
}

/** Shows `contentOf` an element that matches the selector, while a mouse rests on it or the keyboard is at it. */
export function explainOnHover(selector: string, contentOf: (word: HTMLElement) => Child): void {
  const wordAt = ({target}: Event) => (target instanceof Element ? target.closest<HTMLElement>(selector) : null);
  addEventListener("pointerover", (event) => {
    const word = wordAt(event);
    if (!word || event.pointerType !== "mouse") return;
    clearTimeout(timer);
    timer = setTimeout(() => word.isConnected && showPopup(word, contentOf(word)), DELAY);
    word.onpointerleave = hideSoon;
  });
  addEventListener("focusin", (event) => {
    const word = wordAt(event);
    if (word?.matches(":focus-visible")) showPopup(word, contentOf(word));
  });
}

function hideSoon({pointerType}: PointerEvent): void {
  if (pointerType !== "mouse") return;
  clearTimeout(timer);
  timer = setTimeout(hide, DELAY);
}

box.onpointerenter = () => clearTimeout(timer);
box.onpointerleave = hideSoon;
for (const type of ["pointerdown", "focusin"]) {
  const isWithin = (target: Node) => box.contains(target) || owner?.contains(target);
  addEventListener(type, ({target}) => target instanceof Node && !isWithin(target) && hide(), true);
}
addEventListener("scroll", place, {passive: true});
addEventListener(
  "keydown",
  (event) => {
    if (event.key !== "Escape" || !owner) return;
    event.stopImmediatePropagation();
    hide();
  },
  true
);

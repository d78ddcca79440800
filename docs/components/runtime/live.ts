import "./eager.js";
import {morphChildren} from "./morph.js";

export type Drawing = Node | null | false | readonly (Node | null | false)[];
type Draw = (width: number) => Drawing;

interface Slot {
  draw: Draw;
  width: number;
  isInSight: boolean;
}

/** Milliseconds without a change before the parts that are out of sight catch up. */
const LULL = 120;

/** A page in a hidden frame has no width, and must still be drawn. */
const UNSEEN_WIDTH = 320;

const slots = new Map<Element, Slot>();
const stale = new Set<Element>();
let changedAt = 0;
let isWaiting = false;

/**
 * Draws into the page's element with this id, and again when the element's width changes. What is in sight is drawn
 * at once and the rest in the next lull, so a change costs only as much as one screen holds.
 */
export function live(id: string, draw: Draw): void {
  const element = document.getElementById(id)!;
  if (!slots.has(element)) {
    // A hidden step is as wide as its group, and can wait.
    const hidden = element.closest("section[hidden]");
    slots.set(element, {
      draw,
      width: (hidden?.parentElement ?? element).clientWidth || UNSEEN_WIDTH,
      isInSight: !hidden
    });
    sight.observe(element);
    size.observe(element);
  }
  slots.get(element)!.draw = draw;
  refresh(element);
}

/** Draws an element at once at its present width, for a layout that must measure it. */
export function drawToFit(element: Element): void {
  const slot = slots.get(element);
  if (!slot || (slot.width === element.clientWidth && !stale.has(element))) return;
  slot.width = element.clientWidth || slot.width;
  paint(element);
}

/** Whether an element that `live` has drawn into is on the screen. Unlike a measurement, this forces no layout. */
export function isInSight(id: string): boolean {
  return slots.get(document.getElementById(id)!)?.isInSight ?? false;
}

/** The blocks that are held back, and whether they are now running, one after another. */
const held = new Set<() => void>();
let isReleasing = false;

/** Holds a block back until one of these elements is in sight, or the next lull. It fails if the block is outdated. */
export function whenInSight(ids: readonly string[], outdated: Promise<unknown>): Promise<void> | undefined {
  const elements = ids.map((id) => document.getElementById(id)!);
  if (isReleasing || elements.some((element) => slots.get(element)?.isInSight ?? true) || ids.length === 0) return;
  putOff(elements);
  return new Promise((resolve, reject) => {
    held.add(resolve);
    outdated.then(() => held.delete(resolve) && reject(new Error("Its inputs have changed.")));
  });
}

function release(): void {
  if (held.size === 0) return;
  isReleasing = true;
  setTimeout(() => (isReleasing = false));
  for (const resolve of held) resolve();
  held.clear();
}

function refresh(element: Element): void {
  if (slots.get(element)!.isInSight) return paint(element);
  stale.add(element);
  putOff([element]);
}

function putOff(elements: readonly Element[]): void {
  for (const element of elements) if (!element.hasAttribute("aria-busy")) element.setAttribute("aria-busy", "true");
  changedAt = performance.now();
  // One change puts off dozens of parts. They share one timer, since a timer for each would slow the frame.
  if (!isWaiting) setTimeout(catchUp, LULL);
  isWaiting = true;
}

function paint(element: Element): void {
  const {draw, width} = slots.get(element)!;
  stale.delete(element);
  element.removeAttribute("aria-busy");
  const parts = [draw(width)].flat().filter((part) => part instanceof Node);
  morphChildren(element, parts);
}

/**
 * Once the page is in a lull, draws the parts that were put off. Each has a task of its own, so that a click or a
 * scroll never waits for more than one.
 */
function catchUp(): void {
  const [next] = stale;
  isWaiting = next !== undefined || held.size > 0;
  if (!isWaiting) return;
  const wait = changedAt + LULL - performance.now();
  setTimeout(catchUp, wait);
  if (wait > 0) return;
  if (held.size > 0) release();
  else paint(next);
}

const sight = new IntersectionObserver((entries) => {
  for (const {target, isIntersecting} of entries) {
    slots.get(target)!.isInSight = isIntersecting;
    if (isIntersecting) release();
    if (isIntersecting && stale.has(target)) paint(target);
  }
});

const size = new ResizeObserver((entries) => {
  for (const {target, contentRect} of entries) {
    const slot = slots.get(target)!;
    if (contentRect.width === 0 || Math.abs(contentRect.width - slot.width) < 1) continue;
    slot.width = Math.floor(contentRect.width);
    requestAnimationFrame(() => refresh(target));
  }
});

// These are two listeners so that the released blocks can run between them, before the stale parts are painted.
addEventListener("beforeprint", release);
addEventListener("beforeprint", () => stale.forEach(paint));

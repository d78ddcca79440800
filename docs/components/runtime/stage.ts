/**
 * Lays a screen out in the window, with its words on the left and its figures on the right. The blocks stay where
 * they are in the document, and are placed and magnified one by one. None is ever made smaller than on the page.
 */
import {drawToFit} from "./live.js";
import {STANDING, type Screen} from "./screens.js";

/** In pixels, in a window of 1280 × 720. A larger window magnifies everything. */
const WINDOW = {width: 1280, height: 720};
const [SIDE, TOP, FOOT, GAP, GUTTER] = [24, 12, 48, 10, 28];
const NARROWEST_FOR_COLUMNS = 900;

/**
 * The shares of the width to try for the column of words. The smallest that needs the fewest slides is taken. A screen
 * with code takes the last.
 */
const WORD_SHARES = [0.36, 0.44, 0.53];

/**
 * When layouts are compared, a block that is cut off at the side counts as this many pixels of overflow, so that any
 * other layout wins.
 */
const SPILL = 2000;

/** Magnifications to try, from the largest. A block keeps at least the width that it has on a large phone. */
const WORD_ZOOMS = [1.6, 1.4, 1.25, 1.12, 1];
const FIGURE_ZOOMS = [2.2, 1.9, 1.7, 1.5, 1.35, 1.2, 1.1, 1];
const LEAST_WIDTH = {words: 340, figures: 420};

const FIGURE = "figure, .table, table, .boards, .live:not(.r-code), .holds-dock";
const WORDS = "p, ul, ol, details, .exercise, .code-cell, .controls, .note, .tip, .warning, .caution";

/** These are repeated on each slide of their screen. */
const PINNED = `.step-bar, h3, .controls, ${STANDING}`;

/** These stay with the paragraph that leads up to them. */
const TIED = ".equation, .live, .code-cell, ul, ol";

interface Column {
  readonly blocks: readonly HTMLElement[];
  readonly left: number;
  readonly width: number;
  readonly kind: "words" | "figures";
}

/** What is in the window at one time. */
export interface Slide {
  readonly heading?: HTMLElement;
  readonly columns: readonly Column[];
}

const main = document.querySelector("main")!;
const placed = new Set<HTMLElement>();
const PLACING = ["zoom", "width", "left", "top"];

export const baseZoom = (): number => Math.max(1, Math.min(innerWidth / WINDOW.width, innerHeight / WINDOW.height));

export function isFigure(block: Element): boolean {
  // A formula with the study's numbers in it is often part of a sentence. In a step it is what the step shows.
  const isFormula =
    block.matches("main > .live") && !block.querySelector(":scope > :not(p, .formula, .working, .equation, .katex)");
  return !isFormula && !block.matches(WORDS) && (block.matches(FIGURE) || block.querySelector(FIGURE) !== null);
}

export function clearStage(): void {
  resizes.disconnect();
  for (const block of placed) {
    block.classList.remove("on-stage");
    for (const property of PLACING) block.style.removeProperty(property);
  }
  placed.clear();
  main.style.removeProperty("height");
}

/** Shows blocks at a width and a magnification, and gives the height of each. */
function heightsOf(blocks: readonly HTMLElement[], width: number, zoom: number): number[] {
  for (const block of blocks) {
    placed.add(block);
    block.classList.add("on-stage");
    Object.assign(block.style, {zoom, width: `${width / zoom}px`});
  }
  for (const block of blocks) [block, ...block.querySelectorAll(".live, [id^=lesson-]")].forEach(drawToFit);
  return blocks.map((block) => block.offsetHeight * zoom);
}

const totalOf = (heights: readonly number[]): number => heights.reduce((sum, height) => sum + height + GAP, 0);
const fullWidth = (): number => document.documentElement.clientWidth - 2 * SIDE;

/** Shows the heading, and gives the height that is left below it. */
function roomBelow(heading?: HTMLElement): number {
  return innerHeight - TOP - FOOT * baseZoom() - totalOf(heading ? heightsOf([heading], fullWidth(), baseZoom()) : []);
}

/** Divides blocks, in order, into runs that fit the room beside the pinned ones. `excess` is the height that does not. */
function runsOf(blocks: readonly HTMLElement[], width: number, room: number): {runs: HTMLElement[][]; excess: number} {
  const heightOf = new Map(heightsOf(blocks, width, baseZoom()).map((height, n) => [blocks[n], height]));
  const pinned = blocks.filter((block) => block.matches(PINNED));
  const excessOf = (run: HTMLElement[]) =>
    totalOf([...pinned, ...run].map((block) => heightOf.get(block)!)) - GAP - room;
  const runs: HTMLElement[][] = [[]];
  for (const block of blocks.filter((block) => !pinned.includes(block) && heightOf.get(block)! > 0)) {
    const run = runs.at(-1)!;
    if (run.length === 0 || excessOf([...run, block]) <= 0) run.push(block);
    else {
      const isTied = block.matches(TIED) && run.length > 1 && excessOf([run.at(-1)!, block]) <= 0;
      runs.push(isTied ? [run.pop()!, block] : [block]);
    }
  }
  return {runs, excess: Math.max(0, ...runs.map(excessOf), blocks.some(spills) ? SPILL : 0)};
}

function columnOf(all: readonly HTMLElement[], run: HTMLElement[], place: Omit<Column, "blocks">): Column {
  return {...place, blocks: all.filter((block) => block.matches(PINNED) || run.includes(block))};
}

/** One way to lay a screen out: the columns of each slide, and how far the worst of them overflows. */
interface Layout {
  readonly slides: readonly Column[][];
  readonly excess: number;
}

function oneColumn(blocks: readonly HTMLElement[], room: number): Layout {
  const width = fullWidth();
  const {runs, excess} = runsOf(blocks, width, room);
  const kindOf = (run: HTMLElement[]) => (run.length > 0 && run.every(isFigure) ? "figures" : "words");
  return {slides: runs.map((run) => [columnOf(blocks, run, {left: SIDE, width, kind: kindOf(run)})]), excess};
}

/**
 * Divides the words and the figures into runs that fit. Each run of words is shown beside the figures that come before
 * the next run of words, or, if there are none, beside the last figures shown.
 */
function twoColumns(words: HTMLElement[], figures: HTMLElement[], share: number, room: number): Layout {
  const width = Math.round(share * fullWidth());
  const wordPlace = {left: SIDE, width, kind: "words"} as const;
  const figurePlace = {left: SIDE + width + GUTTER, width: fullWidth() - width - GUTTER, kind: "figures"} as const;
  const [text, drawn] = [runsOf(words, width, room), runsOf(figures, figurePlace.width, room)];
  const comesBefore = ([figure]: HTMLElement[], run?: HTMLElement[]) =>
    !run || figure.compareDocumentPosition(run[0]) & Node.DOCUMENT_POSITION_FOLLOWING;
  let next = 0;
  const slides = text.runs.flatMap((run, n) => {
    const first = next;
    while (next < drawn.runs.length && (next === 0 || comesBefore(drawn.runs[next], text.runs[n + 1]))) next++;
    const shown = drawn.runs.slice(Math.min(first, next - 1), next);
    return shown.map((figureRun) => [columnOf(words, run, wordPlace), columnOf(figures, figureRun, figurePlace)]);
  });
  return {slides, excess: Math.max(text.excess, drawn.excess)};
}

/** The slides that a screen needs. `study` is the holder of the study's grids, if they are wanted. */
export function slidesOf({heading, blocks}: Screen, study: HTMLElement | null, hasCode: boolean): Slide[] {
  clearStage();
  const room = roomBelow(heading);
  let [words, figures] = [blocks.filter((block) => !isFigure(block)), blocks.filter(isFigure)];
  // If there are figures, the study's grids replace the words, so that a change to the study can be seen in the
  // figures. If not, the grids are the figure.
  if (study && figures.length > 0) words = [...words.filter((block) => block.matches(PINNED)), study];
  else if (study) figures = [study];

  const isWide = figures.some((block) => block.matches(".wide") || block.querySelector(".wide"));
  const isOneColumn = isWide || figures.length === 0 || words.length === 0 || innerWidth < NARROWEST_FOR_COLUMNS;
  // Only what `live` draws can be drawn narrower. Any other figure would be shrunk, with its type.
  const mayNarrow = figures.every((block) => block.matches(".live, .holds-dock"));
  const shares = hasCode
    ? WORD_SHARES.slice(2)
    : mayNarrow
      ? WORD_SHARES.slice(study ? 1 : 0)
      : WORD_SHARES.slice(0, 1);
  let best: Layout | undefined;
  for (const share of isOneColumn ? [] : shares) {
    const layout = twoColumns(words, figures, share, room);
    if (!best || (layout.excess - best.excess || layout.slides.length - best.slides.length) < 0) best = layout;
    if (best.excess === 0 && best.slides.length === 1) break;
  }
  if (!best || best.excess > 0) {
    const layout = oneColumn(study ? [...blocks, study] : blocks, room);
    if (!best || layout.excess < best.excess / 2) best = layout;
  }
  return best.slides.map((columns) => ({heading, columns}));
}

const spills = (block: HTMLElement): boolean =>
  [block, ...block.querySelectorAll(".scroll")].some((part) => part.scrollWidth > part.clientWidth + 1);

/** Magnifies a column as far as its blocks still fit. */
function magnify({blocks, width, kind}: Column, room: number): void {
  const base = baseZoom();
  for (const zoom of kind === "words" ? WORD_ZOOMS : FIGURE_ZOOMS) {
    if (zoom > 1 && width / (zoom * base) < LEAST_WIDTH[kind]) continue;
    if (totalOf(heightsOf(blocks, width, zoom * base)) - GAP <= room && !blocks.some(spills)) return;
  }
}

let current: Slide | undefined;

/** Stacks each column's blocks, and gives the lowest point that they reach. */
function stack({heading, columns}: Slide): number {
  function stackFrom(top: number, left: number, blocks: readonly HTMLElement[]): number {
    for (const block of blocks) {
      const zoom = Number(block.style.zoom);
      Object.assign(block.style, {left: `${left / zoom}px`, top: `${top / zoom}px`});
      top += block.offsetHeight * zoom + GAP;
    }
    return top;
  }
  const below = stackFrom(TOP, SIDE, heading ? [heading] : []);
  const bottom = Math.max(...columns.map(({left, blocks}) => stackFrom(below, left, blocks))) - GAP + FOOT * baseZoom();
  main.style.height = `${Math.floor(bottom) - 1}px`;
  return bottom;
}

export function showSlide(slide: Slide): void {
  clearStage();
  current = slide;
  const room = roomBelow(slide.heading);
  for (const column of slide.columns) magnify(column, room);
  stack(slide);
  for (const block of placed) resizes.observe(block);
}

// A block grows when an answer is marked or a simulation ends. Its slide is then magnified less, if that helps.
const resizes = new ResizeObserver(() => {
  const slide = current!;
  const isMagnified = [...placed].some((block) => Number(block.style.zoom) > baseZoom() + 0.01);
  if (stack(slide) <= innerHeight + 1 || !isMagnified) return;
  requestAnimationFrame(() => {
    if (slide !== current || placed.size === 0) return;
    for (const column of slide.columns) magnify(column, roomBelow(slide.heading));
    stack(slide);
  });
});

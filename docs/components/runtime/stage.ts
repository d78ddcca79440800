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

/** The words' share of the width. Code and the study's grids need more than prose does. */
const SHARES = {words: 0.36, exercise: 0.44, code: 0.52};

/** Magnifications to try, from the largest. A block keeps at least the width that it has on a large phone. */
const WORD_ZOOMS = [1.6, 1.4, 1.25, 1.12, 1];
const FIGURE_ZOOMS = [2.2, 1.9, 1.7, 1.5, 1.35, 1.2, 1.1, 1];
const LEAST_WIDTH = {words: 340, figures: 420};

const FIGURE = "figure, .table, table, .boards, .live:not(.r-code), .holds-dock";
const WORDS = "p, ul, ol, details, .exercise, .code-cell, .controls, .note, .tip, .warning, .caution";

/** These are repeated on each slide of their screen. */
const PINNED = `.step-bar, h3, .controls, ${STANDING}`;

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

export const isFigure = (block: Element): boolean =>
  !block.matches(WORDS) && (block.matches(FIGURE) || block.querySelector(FIGURE) !== null);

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

/** Divides blocks, in order, into runs that each fit the room beside the pinned ones. */
function runsOf(blocks: readonly HTMLElement[], width: number, room: number): HTMLElement[][] {
  const heights = heightsOf(blocks, width, baseZoom());
  const isPinned = (n: number) => blocks[n].matches(PINNED);
  const left = room - totalOf(heights.filter((_, n) => isPinned(n)));
  const runs: HTMLElement[][] = [[]];
  let used = 0;
  blocks.forEach((block, n) => {
    if (isPinned(n) || heights[n] === 0) return;
    if (used > 0 && used + heights[n] > left) {
      runs.push([]);
      used = 0;
    }
    runs.at(-1)!.push(block);
    used += heights[n] + GAP;
  });
  return runs;
}

/** The slides that a screen needs. `study` is the holder of the study's grids, if they are wanted. */
export function slidesOf({heading, blocks}: Screen, study: HTMLElement | null, hasCode: boolean): Slide[] {
  clearStage();
  const [room, width] = [roomBelow(heading), fullWidth()];
  const columnOf = (all: readonly HTMLElement[], run: HTMLElement[], place: Omit<Column, "blocks">): Column => {
    return {...place, blocks: all.filter((block) => block.matches(PINNED) || run.includes(block))};
  };
  let [words, figures] = [blocks.filter((block) => !isFigure(block)), blocks.filter(isFigure)];
  // The grids take the figures' place if there are none, and else the words', so that the figures can be seen to follow.
  if (study && figures.length > 0) words = [...words.filter((block) => block.matches(PINNED)), study];
  else if (study) figures = [study];

  const isWide = figures.some((block) => block.matches(".wide") || block.querySelector(".wide"));
  if (isWide || figures.length === 0 || words.length === 0 || innerWidth < NARROWEST_FOR_COLUMNS) {
    const all = study ? [...blocks, study] : blocks;
    return runsOf(all, width, room).map((run) => {
      const kind = run.length > 0 && run.every(isFigure) ? "figures" : "words";
      return {heading, columns: [columnOf(all, run, {left: SIDE, width, kind})]};
    });
  }

  const share = SHARES[hasCode ? "code" : study ? "exercise" : "words"];
  const wordPlace = {left: SIDE, width: Math.round(share * width), kind: "words"} as const;
  const figurePlace = {
    left: SIDE + wordPlace.width + GUTTER,
    width: width - wordPlace.width - GUTTER,
    kind: "figures"
  } as const;
  const [wordRuns, figureRuns] = [runsOf(words, wordPlace.width, room), runsOf(figures, figurePlace.width, room)];
  // Each run of words is shown with the figures that begin before the next run does, or else with the last shown.
  const startOf = (run?: HTMLElement[]) => (run ? blocks.indexOf(run[0]) : Infinity);
  const slides: Slide[] = [];
  let next = 0;
  wordRuns.forEach((run, w) => {
    const first = next;
    while (next < figureRuns.length && (next === 0 || startOf(figureRuns[next]) < startOf(wordRuns[w + 1]))) next++;
    for (const shown of figureRuns.slice(Math.min(first, next - 1), next)) {
      slides.push({heading, columns: [columnOf(words, run, wordPlace), columnOf(figures, shown, figurePlace)]});
    }
  });
  return slides;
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

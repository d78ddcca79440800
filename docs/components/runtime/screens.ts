import {stepsIn} from "./steps.js";

/** A part of a chapter that is presented as one. If it does not fit the window, stage.ts divides it further. */
export interface Screen {
  readonly heading?: HTMLElement;
  /** Paragraphs, cells, controls and figures, in the order of the page. */
  readonly blocks: readonly HTMLElement[];
  readonly step?: HTMLElement;
}

const ALONE = ".steps, .exercise";
const SILENT = `hr, script, style, .machinery, .page-tools, .your-work, .kept-code, .holds-dock, .onward, #draft`;

/** Controls that stick to the top of the page, since they change every figure below them. */
export const STANDING = ".docked, .lesson-slider";

/** Framework leaves an element where each block of code stood, whether or not the block shows anything. */
const isSpoken = (part: Element): boolean =>
  !part.matches(SILENT) && !(part.matches(".observablehq--block") && part.childElementCount === 0);

const blocksIn = (parent: Element) => [...parent.children].filter(isSpoken) as HTMLElement[];

/** A page's screens. A new one begins at each heading and each rule and after the aims, and a step or an exercise has its own. */
export function screensOf(main: HTMLElement): Screen[] {
  const screens: (Screen & {blocks: HTMLElement[]})[] = [];
  let heading: HTMLElement | undefined;
  let open: HTMLElement[] | undefined;
  for (const part of main.querySelectorAll<HTMLElement>(":scope > *")) {
    if (part.matches(`h1, h2, h3, hr, ${ALONE}`)) open = undefined;
    if (part.matches("h1, h2, h3")) heading = part;
    else if (part.matches(".steps")) {
      const shared = blocksIn(part).filter((block) => !block.matches("section"));
      screens.push(...stepsIn(part).map((step) => ({heading, blocks: [...shared, ...blocksIn(step)], step})));
    } else if (part.matches(ALONE)) screens.push({heading, blocks: [part]});
    else if (!isSpoken(part)) continue;
    else if (open) open.push(part);
    // Fine print needs no screen of its own.
    else if (part.matches("details") && screens.at(-1)?.heading === heading) screens.at(-1)?.blocks.push(part);
    else screens.push({heading, blocks: (open = [part])});
    if (part.matches(".aims")) open = undefined;
  }
  return screens;
}

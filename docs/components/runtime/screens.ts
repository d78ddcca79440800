import {stepsIn} from "./steps.js";

/** What presenting mode shows at one time. */
export interface Screen {
  /** The children of the page's main element, the section's heading first. */
  readonly parts: readonly HTMLElement[];
  readonly step?: HTMLElement;
}

const ALONE = ".steps, .exercise";
const SILENT =
  "hr, script, style, .machinery, .page-tools, .your-work, .kept-code, .observablehq--block:empty, :has(.dock)";

/** A page's screens. A new one begins at each heading and each rule, and a step or an exercise has its own. */
export function screensOf(main: HTMLElement): Screen[] {
  const screens: Screen[] = [];
  let heading: HTMLElement[] = [];
  let open: HTMLElement[] | undefined;
  for (const part of main.querySelectorAll<HTMLElement>(":scope > *")) {
    if (part.matches(`h1, h2, hr, ${ALONE}`)) open = undefined;
    if (part.matches("h1, h2")) heading = [part];
    else if (part.matches(".steps")) screens.push(...stepsIn(part).map((step) => ({parts: [...heading, part], step})));
    else if (part.matches(ALONE)) screens.push({parts: [...heading, part]});
    else if (part.matches(SILENT)) continue;
    else if (open) open.push(part);
    else screens.push({parts: (open = [...heading, part])});
  }
  return screens;
}

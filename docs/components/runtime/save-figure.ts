import {button} from "../ui/button.js";
import {saveFile} from "../ui/download.js";
import {additions} from "./morph.js";
import {PAGE_NAME} from "./page-name.js";

/** Plots and diagrams, and the grids that stand without a caption. */
const FIGURES = "figure, .boards, .board, .cards";

/** Pixels of the image for each of the page's: enough for print. */
const SCALE = 3;
const PADDING = 12;

/** A figure is often part SVG and part HTML, such as a plot with its legend, so it is saved as it looks. */
async function save(figure: HTMLElement): Promise<void> {
  const {domToBlob} = await import("modern-screenshot");
  // What scrolls sideways on the page must be whole in the image.
  const hidden = Math.max(
    0,
    ...[...figure.querySelectorAll(".scroll")].map((part) => part.scrollWidth - part.clientWidth)
  );
  const image = await domToBlob(figure, {
    scale: SCALE,
    width: figure.scrollWidth + hidden + 2 * PADDING,
    height: figure.scrollHeight + 2 * PADDING,
    backgroundColor: getComputedStyle(document.documentElement).backgroundColor,
    style: {
      boxSizing: "border-box",
      padding: `${PADDING}px`,
      margin: "0",
      maxWidth: "none",
      position: "static",
      zoom: "1"
    },
    filter: (node) => !additions.has(node)
  });
  const number = [...document.querySelectorAll(".save-figure")].findIndex((one) => one.parentElement === figure) + 1;
  saveFile(`${PAGE_NAME}-figure-${number}.png`, image, "image/png");
}

function addButtons(within: Element): void {
  for (const figure of [within, ...within.querySelectorAll<HTMLElement>(FIGURES)] as HTMLElement[]) {
    if (!figure.matches(FIGURES) || figure.parentElement?.closest(`${FIGURES}, .dock, a`) !== null) continue;
    if (additions.has(figure.lastChild!)) continue;
    const saver = button(
      "",
      () => save(figure).catch(() => saver.classList.add("failed")),
      "Save this figure as an image"
    );
    saver.className = "save-figure";
    additions.add(saver);
    figure.append(saver);
  }
}

/** Gives each figure, now and whenever one is drawn, a button that saves it. */
export function addFigureSaving(): void {
  const main = document.querySelector("main")!;
  addButtons(main);
  new MutationObserver((changes) => {
    for (const {addedNodes} of changes)
      for (const node of addedNodes) if (node instanceof HTMLElement) addButtons(node);
  }).observe(main, {childList: true, subtree: true});
}

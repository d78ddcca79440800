/** Mends what Framework's page frame leaves undone for keyboards and screen readers. Every page loads this. */

document.documentElement.lang = "en";
document.querySelector("meta[name=viewport]")?.setAttribute("content", "width=device-width, initial-scale=1");
document.querySelector("#observablehq-search input")?.setAttribute("aria-label", "Search the site");
for (const [selector, label] of [
  ["#observablehq-sidebar-toggle", "Show the list of pages"],
  ["#observablehq-sidebar", "Site"],
  ["#observablehq-toc nav", "This page"],
  ["#observablehq-footer nav", "Previous and next page"]
]) {
  document.querySelector(selector)?.setAttribute("aria-label", label);
}

// A list may hold only list items.
const closeButton = document.querySelector("#observablehq-sidebar-close");
if (closeButton) {
  const item = document.createElement("li");
  closeButton.replaceWith(item);
  item.append(closeButton);
  item.style.position = "static";
}

const main = document.querySelector("main")!;
const skip = Object.assign(document.createElement("button"), {className: "skip", textContent: "Skip to the text"});
skip.onclick = () => main.focus();
main.tabIndex = -1;
document.body.prepend(skip);

// What the page scrolls to must not end up under controls that stick to the top.
const docked = document.querySelector<HTMLElement>(".docked");
if (docked) {
  new ResizeObserver(() => {
    const sticks = getComputedStyle(docked).position === "sticky";
    document.documentElement.style.scrollPaddingTop = sticks ? `${docked.offsetHeight + 16}px` : "";
  }).observe(docked);
}

// Whatever scrolls sideways must be within reach of the keyboard.
const SCROLLERS = "pre, .katex-display, .scroll, main > table";
const overflow = new ResizeObserver((entries) => {
  for (const {target} of entries) if (target.scrollWidth > target.clientWidth) target.setAttribute("tabindex", "0");
});

function eachScroller(nodes: Iterable<Node>, visit: (element: Element) => void): void {
  for (const node of nodes) {
    if (!(node instanceof HTMLElement)) continue;
    if (node.matches(SCROLLERS)) visit(node);
    node.querySelectorAll(SCROLLERS).forEach(visit);
  }
}

eachScroller([main], (element) => overflow.observe(element));
new MutationObserver((changes) => {
  for (const {addedNodes, removedNodes} of changes) {
    eachScroller(removedNodes, (element) => overflow.unobserve(element));
    eachScroller(addedNodes, (element) => overflow.observe(element));
  }
}).observe(main, {childList: true, subtree: true});

export {};

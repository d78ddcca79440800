import {button} from "../ui/button.js";
import {element} from "../ui/element.js";

type Show = (step: HTMLElement) => void;
const groups = new Map<Element, Show>();

export const stepsIn = (group: Element): HTMLElement[] => [...group.querySelectorAll<HTMLElement>(":scope > section")];

/** Shows a step in place of its group's current one. */
export function showStep(step: HTMLElement): void {
  groups.get(step.parentElement!)!(step);
}

/** Puts an element's address in the address bar, with no jump and no entry in the history. */
export function setAddress(id: string): void {
  history.replaceState(null, "", `${location.pathname}${location.search}${id && `#${id}`}`);
}

export function addressed(): HTMLElement | null {
  return document.getElementById(location.hash.slice(1));
}

/**
 * A CSS rule that highlights every element with one of the step's terms. Unlike a class, a rule also applies to
 * elements that are drawn later.
 */
function lighting(group: HTMLElement, step: HTMLElement): string {
  const terms = step.dataset.lights?.split(" ").map((term) => `[data-term~="${term}"]`);
  return terms ? `@media screen {[data-steps="${group.dataset.steps}"] :is(${terms}) {--lit: 1}}` : "";
}

/** Shows a group's sections one at a time. The hidden ones are still printed, and found by the browser's search. */
export function addSteps(group: HTMLElement, index: number): void {
  const steps = stepsIn(group);
  const titleOf = (step: HTMLElement) => step.querySelector("h3")!.textContent!.trim();
  const style = element("style");
  let at = 0;

  function show(step: HTMLElement): void {
    at = steps.indexOf(step);
    steps.forEach((other, i) => {
      if (i === at) other.removeAttribute("hidden");
      else other.setAttribute("hidden", "until-found");
      numbers[i].setAttribute("aria-current", i === at ? "step" : "false");
    });
    previous.setAttribute("aria-disabled", String(at === 0));
    next.setAttribute("aria-disabled", String(at === steps.length - 1));
    status.textContent = `Step ${at + 1} of ${steps.length}`;
    style.textContent = lighting(group, step);
  }
  function go(to: number): void {
    if (!steps[to]) return;
    show(steps[to]);
    setAddress(steps[to].id);
    group.dispatchEvent(new CustomEvent("step", {bubbles: true, detail: steps[to]}));
  }

  const numbers = steps.map((step, i) => button(`${i + 1}`, () => go(i), `Step ${i + 1}: ${titleOf(step)}`));
  const [previous, next] = [button("←", () => go(at - 1), "Previous step"), button("→", () => go(at + 1), "Next step")];
  const status = element("span", {role: "status"});
  const bar = element("div", {class: "step-bar"}, status, previous, numbers, next, style);
  steps[0].before(bar);

  steps.forEach((step, i) => {
    step.addEventListener("beforematch", () => show(step));
    if (!steps[i + 1]) return;
    const onward = element("button", {type: "button", class: "onward"}, `Next: ${titleOf(steps[i + 1])} →`);
    onward.onclick = () => {
      go(i + 1);
      numbers[i + 1].focus({preventScroll: true});
      if (bar.getBoundingClientRect().top < 0) bar.scrollIntoView();
    };
    step.append(onward);
  });

  function followAddress(): void {
    const target = addressed();
    const step = steps.find((step) => step.contains(target));
    if (step) show(step);
    // Scroll again: a step should show with its bar, and hiding the other steps has moved whatever follows them.
    if (target && (step || group.compareDocumentPosition(target) & Node.DOCUMENT_POSITION_FOLLOWING)) {
      (target === step ? bar : target).scrollIntoView();
    }
  }
  group.dataset.steps = String(index);
  groups.set(group, show);
  show(steps[0]);
  followAddress();
  addEventListener("hashchange", followAddress);
}

import {html} from "npm:htl";

interface Slot {
  element: HTMLElement;
  /** Rebuilds the contents if any key differs from the last call's. */
  show(keys: readonly unknown[], build: () => Node | Node[] | undefined | false): void;
}

/** A part of the page that is redrawn only when it must be, and then keeps the keyboard's place. */
export function slot(id?: string): Slot {
  const element = html`<div id=${id}></div>`;
  let last: readonly unknown[] | undefined;
  return {
    element,
    show(keys, build) {
      if (last && keys.every((key, i) => key === last![i])) return;
      last = keys;
      const focused = element.contains(document.activeElement) && document.activeElement!.id;
      element.replaceChildren(...[build() || []].flat());
      if (focused) document.getElementById(focused)?.focus({preventScroll: true});
    }
  };
}

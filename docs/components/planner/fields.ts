import {html} from "npm:htl";

export type Fields<Name extends string> = HTMLElement & {
  get value(): Record<Name, number>;
  /** Fills the boxes that are named, and empties any whose number is undefined. */
  set value(values: Partial<Record<Name, number>>);
};

/** Labelled number boxes in a grid. An empty box has the value NaN, which the planner then explains. */
export function numberFields<Name extends string>(fields: Record<Name, [label: string, value: number]>): Fields<Name> {
  const boxes = (Object.entries(fields) as [Name, [string, number]][]).map(([name, [label, value]]) => ({
    name,
    label,
    input: html<HTMLInputElement>`<input type="number" step="any" autocomplete="off" value=${value} />`
  }));
  const root = html<Fields<Name>>`<div class="numbers">
    ${boxes.map(({label, input}) => html`<label><span>${label}</span>${input}</label>`)}
  </div>`;
  return Object.defineProperty(root, "value", {
    get: () => Object.fromEntries(boxes.map(({name, input}) => [name, input.valueAsNumber])),
    set(values: Partial<Record<Name, number>>) {
      for (const {name, input} of boxes) if (name in values) input.valueAsNumber = Number(values[name]?.toPrecision(4));
      root.dispatchEvent(new Event("input", {bubbles: true}));
    }
  });
}

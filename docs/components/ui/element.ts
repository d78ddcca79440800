type Child = Node | string | number | null | undefined | false;

/**
 * An element, made directly. An `html` template is parsed each time it is used, which is too slow for the cells of
 * grids and tables that are redrawn by the hundred while a score is dragged.
 */
export function element(
  tag: string,
  attributes: Readonly<Record<string, string | null>>,
  ...children: readonly Child[]
): HTMLElement {
  const node = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) if (value !== null) node.setAttribute(name, value);
  for (const child of children)
    if (child || child === 0) node.append(typeof child === "number" ? String(child) : child);
  return node;
}

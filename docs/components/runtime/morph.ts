/**
 * The elements that may have handlers or state. Those are properties, which a comparison of attributes would miss, so
 * they are copied.
 */
const CONTROLS = "input, button, form, table";
const PROPERTIES = ["onclick", "onchange", "oninput", "onsubmit", "checked"];

/** What the page has added at the end of a drawn element, and which a new drawing leaves there. */
export const additions = new WeakSet<Node>();

/**
 * Makes an element's children look like `wanted`, keeping every node that can be kept. So focus and sideways
 * scrolling survive an update, and bars can glide to their new places.
 */
export function morphChildren(parent: Node, wanted: readonly Node[], mayHaveControls = true): void {
  let node = parent.firstChild;
  for (const next of wanted) {
    const present: ChildNode | null = node;
    if (!present || additions.has(present)) {
      parent.insertBefore(next, present);
      continue;
    }
    node = present.nextSibling;
    morph(present, next, mayHaveControls);
  }
  while (node && !additions.has(node)) {
    const extra: ChildNode = node;
    node = extra.nextSibling;
    extra.remove();
  }
}

function morph(node: ChildNode, wanted: Node, mayHaveControls: boolean): void {
  if (node.nodeName !== wanted.nodeName) return node.replaceWith(wanted);
  if (!(node instanceof Element && wanted instanceof Element)) {
    if (node.nodeValue !== wanted.nodeValue) node.nodeValue = wanted.nodeValue;
    return;
  }
  const isControl = mayHaveControls && wanted.matches(CONTROLS);
  const holdsControls = mayHaveControls && wanted.querySelector(CONTROLS) !== null;
  // Most of a grid or a formula stays as it is.
  if (!isControl && !holdsControls && node.isEqualNode(wanted)) return;

  // The page gives a tabindex to whatever it finds to scroll sideways.
  for (const name of node.getAttributeNames()) {
    if (!wanted.hasAttribute(name) && name !== "tabindex") node.removeAttribute(name);
  }
  for (const name of wanted.getAttributeNames()) {
    const value = wanted.getAttribute(name)!;
    if (node.getAttribute(name) !== value) node.setAttribute(name, value);
  }
  for (const key of isControl ? PROPERTIES : []) {
    if (Reflect.get(node, key) !== Reflect.get(wanted, key)) Reflect.set(node, key, Reflect.get(wanted, key));
  }
  const children = [];
  for (let child = wanted.firstChild; child; child = child.nextSibling) children.push(child);
  morphChildren(node, children, holdsControls);
}

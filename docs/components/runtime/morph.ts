/** The handlers and the state that templates set as properties, which attributes do not show. */
const PROPERTIES = ["onclick", "onchange", "onsubmit", "onpointerdown", "onpointermove", "checked"];

/**
 * Makes an element's children look like `wanted`, keeping every node that can be kept. So focus and sideways
 * scrolling survive an update, and bars and dots can glide to their new places.
 */
export function morphChildren(parent: Node, wanted: readonly Node[], isFormula = false): void {
  const present = [...parent.childNodes];
  wanted.forEach((node, i) => (i < present.length ? morph(present[i], node, isFormula) : parent.appendChild(node)));
  for (const extra of present.slice(wanted.length)) extra.remove();
}

function morph(node: ChildNode, wanted: Node, isInFormula: boolean): void {
  if (node.nodeName !== wanted.nodeName) return node.replaceWith(wanted);
  if (!(node instanceof Element && wanted instanceof Element)) {
    if (node.nodeValue !== wanted.nodeValue) node.nodeValue = wanted.nodeValue;
    return;
  }
  const isFormula = isInFormula || wanted.getAttribute("role") === "math";
  // A formula is many elements with no handlers, and most of them stay as they are.
  if (isFormula && node.isEqualNode(wanted)) return;

  // The page gives a tabindex to whatever it finds to scroll sideways.
  for (const name of node.getAttributeNames()) {
    if (!wanted.hasAttribute(name) && name !== "tabindex") node.removeAttribute(name);
  }
  for (const name of wanted.getAttributeNames()) {
    const value = wanted.getAttribute(name)!;
    if (node.getAttribute(name) !== value) node.setAttribute(name, value);
  }
  for (const key of isFormula ? [] : PROPERTIES) {
    if (Reflect.get(node, key) !== Reflect.get(wanted, key)) Reflect.set(node, key, Reflect.get(wanted, key));
  }
  morphChildren(node, [...wanted.childNodes], isFormula);
}

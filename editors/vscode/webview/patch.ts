/**
 * Updates the report in place. The nodes that stay keep what belongs to the reader: the focus,
 * their own scroll offsets, and whether they are open.
 */

/** Attributes that the reader has set, by opening and zooming. */
const KEPT = ["open", "style", "data-short"];

/** The ids of rules are positions, so a part is known by its heading. */
function keyOf(node: Node): string {
  if (!(node instanceof Element)) return node.nodeName;
  const first = node.firstElementChild;
  let heading: Node | null | undefined;
  if (node.tagName === "SECTION") heading = first?.firstElementChild;
  else if (node.tagName === "ARTICLE" || node.tagName === "TR") heading = first;
  else if (node.tagName === "H2") heading = node;
  return `${node.tagName} ${node.classList[0] ?? ""} ${heading?.textContent ?? ""}`;
}

export function patchChildren(parent: Node, wanted: Node): void {
  const spare = new Map<string, ChildNode[]>();
  for (const child of [...parent.childNodes].reverse()) {
    if (child instanceof Element && child.matches(".tools")) continue;
    const key = keyOf(child);
    const alike = spare.get(key);
    if (alike) alike.push(child);
    else spare.set(key, [child]);
  }
  const children = [...wanted.childNodes].map((child) => {
    const old = spare.get(keyOf(child))?.pop();
    if (old) patchNode(old, child);
    return old ?? child;
  });
  for (const unused of [...spare.values()].flat()) unused.remove();

  // Moving an element resets it, so text moves around the elements.
  let next = parent.firstChild;
  for (const child of children) {
    if (child instanceof Element && child.parentNode === parent) {
      while (next && !(next instanceof Element)) next = next.nextSibling;
    }
    while (next instanceof Element && next.matches(".tools")) next = next.nextSibling;
    if (child === next) next = next.nextSibling;
    else parent.insertBefore(child, next);
  }
}

function patchNode(old: Node, wanted: Node): void {
  if (old.isEqualNode(wanted)) return;
  if (!(old instanceof Element && wanted instanceof Element)) {
    old.nodeValue = wanted.nodeValue;
    return;
  }
  for (const name of new Set([...old.getAttributeNames(), ...wanted.getAttributeNames()])) {
    const value = wanted.getAttribute(name);
    if (KEPT.includes(name) || value === old.getAttribute(name)) continue;
    if (name === "data-folded" && old.textContent === wanted.textContent) continue;
    if (value === null) old.removeAttribute(name);
    else old.setAttribute(name, value);
  }
  patchChildren(old, wanted);
}

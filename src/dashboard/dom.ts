export type Child = Node | string | false | null | undefined | Child[];

/** Draws from data that is already loaded, as often as the page's own state changes. */
export type Part = () => Child;
export type View = Child | Part;

type Attributes = Record<string, string | number | false | undefined>;

function nodesOf(child: Child): Node[] {
  if (Array.isArray(child)) return child.flatMap(nodesOf);
  if (typeof child === "string") return [document.createTextNode(child)];
  return child ? [child] : [];
}

function fill<E extends Element>(element: E, attributes: Attributes, children: Child): E {
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== false && value !== undefined) element.setAttribute(name, String(value));
  }
  element.append(...nodesOf(children));
  return element;
}

/** Makes an element. Strings become text nodes: nothing on this page is ever parsed as HTML. */
export function h<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  return fill(document.createElement(tag), attributes, children);
}

export function svg(tag: string, attributes: Attributes, ...children: Child[]): SVGElement {
  return fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

/**
 * Changes the children of `parent` into `content` in place, so that focus, selection and scroll stay where they are.
 * Siblings are told apart by `data-key`, and otherwise by their tag, class and order.
 */
export function patch(parent: Element, content: Child): void {
  const present = byIdentity([...parent.childNodes]);
  const next = [...byIdentity(nodesOf(content))].map(([identity, wanted]) => {
    const node = present.get(identity);
    present.delete(identity);
    if (node) update(node, wanted);
    return node ?? wanted;
  });
  for (const stale of present.values()) parent.removeChild(stale);
  let place = parent.firstChild;
  for (const node of next) {
    if (node === place) place = place.nextSibling;
    else parent.insertBefore(node, place);
  }
}

function byIdentity(nodes: Node[]): Map<string, Node> {
  const seen = new Map<string, number>();
  return new Map(
    nodes.map((node) => {
      const key = node instanceof Element ? (node.getAttribute("data-key") ?? node.getAttribute("class")) : "";
      const kind = `${node.nodeName} ${key ?? ""}`;
      const nth = (seen.get(kind) ?? 0) + 1;
      seen.set(kind, nth);
      return [`${nth} ${kind}`, node];
    }),
  );
}

function update(node: Node, wanted: Node): void {
  if (!(node instanceof Element && wanted instanceof Element)) {
    if (node.nodeValue !== wanted.nodeValue) node.nodeValue = wanted.nodeValue;
    return;
  }
  // A field keeps what was typed in it, until it is given another value.
  if (node instanceof HTMLInputElement && wanted instanceof HTMLInputElement) {
    if (node.defaultValue !== wanted.defaultValue) node.value = wanted.defaultValue;
  }
  for (const name of node.getAttributeNames()) if (!wanted.hasAttribute(name)) node.removeAttribute(name);
  for (const { name, value } of wanted.attributes)
    if (node.getAttribute(name) !== value) node.setAttribute(name, value);
  if (node instanceof HTMLElement && wanted instanceof HTMLElement) {
    node.onclick = wanted.onclick;
    node.onsubmit = wanted.onsubmit;
  }
  patch(node, [...wanted.childNodes]);
}

export function byId(id: string): HTMLElement {
  const element = document.getElementById(id);
  if (!element) throw new Error(`The page has no #${id}`);
  return element;
}

import { h, type Child } from "./dom.js";
import { number } from "./format.js";
import { href, type Place } from "./place.js";

export type Tone = "good" | "busy" | "wait" | "bad" | "plain";

const LONG_TEXT = { characters: 800, lines: 8 };

export function badge(tone: Tone, text: string): HTMLElement {
  return h("span", { class: "badge", "data-tone": tone }, text);
}

export function link(place: Place, ...children: Child[]): HTMLElement {
  return h("a", { href: href(place) }, children);
}

export function backTo(place: Place, text: string): HTMLElement {
  return h("a", { class: "back", href: href(place) }, text);
}

export function sessionLink(workspace: string, session: string): HTMLElement {
  return link({ workspace, view: "sessions", session }, session);
}

export function peerLink(workspace: string, peer: string): HTMLElement {
  return link({ workspace, view: "peers", peer }, peer);
}

/** A long one scrolls in its place. */
export function usersText(text: string): HTMLElement {
  const isLong = text.length > LONG_TEXT.characters || text.split("\n").length > LONG_TEXT.lines;
  return h("p", { class: isLong ? "text long" : "text", dir: "auto", tabindex: isLong && 0 }, text);
}

export function dotted(...parts: Child[]): Child {
  return parts.filter(Boolean).map((part, n) => [n > 0 && " · ", part]);
}

export function note(...children: Child[]): HTMLElement {
  return h("p", { class: "note" }, children);
}

export function errorText(text: string | null): Child {
  return text !== null && h("pre", { class: "error", tabindex: 0 }, text);
}

export function card(title: string, tools: Child, ...body: Child[]): HTMLElement {
  return titledCard(title, title, tools, body);
}

/** A card whose title is a user's, and may change while it is shown. */
export function titledCard(name: string, title: string, tools: Child, ...body: Child[]): HTMLElement {
  const head = h("div", { class: "card-head" }, h("h2", { dir: "auto" }, title), h("div", { class: "tools" }, tools));
  return h("section", { class: "card", "data-key": name, "aria-label": name }, head, body);
}

export function empty(text: string): HTMLElement {
  return h("p", { class: "empty" }, text);
}

/** On a narrow screen each row becomes a block, and `data-label` stands in for the column's heading. */
export function table(kind: string, columns: string[], rows: { key: string; cells: Child[] }[]): HTMLElement {
  const headings = columns.map((name) => h("th", { scope: "col" }, name));
  const body = rows.map(({ key, cells }) =>
    h(
      "tr",
      { "data-key": key },
      cells.map((cell, n) => h("td", { "data-label": columns[n] }, cell)),
    ),
  );
  return h("table", { class: kind }, h("thead", {}, h("tr", {}, headings)), h("tbody", {}, body));
}

/** Links that each change one field of the current `Place`, and return to the first page of results. */
export function choices(
  label: string,
  place: Place,
  field: keyof Place,
  options: [string | undefined, string][],
): Child {
  const links = options.map(([value, text]) => {
    const target = href({ ...place, page: undefined, cursor: undefined, [field]: value });
    return h("a", { href: target, "data-key": value, "aria-current": place[field] === value && "true" }, text);
  });
  return h("nav", { class: "choices", "aria-label": label }, h("span", {}, label), links);
}

export function pager(position: string, steps: Record<string, Place | false>): Child {
  const links = Object.entries(steps).flatMap(([text, place]) =>
    place ? h("a", { href: href(place), "data-key": text }, text) : [],
  );
  return links.length > 0 && h("nav", { class: "pager", "aria-label": "Pages" }, h("span", {}, position), links);
}

export function numberedPager(place: Place, { page, pages }: { page: number; pages: number }): Child {
  const to = (n: number): Place => ({ ...place, page: String(n) });
  return pager(`Page ${number(page)} of ${number(Math.max(pages, 1))}`, {
    Previous: page > 1 && to(Math.max(Math.min(page - 1, pages), 1)),
    Next: page < pages && to(page + 1),
    Last: page + 1 < pages && to(pages),
  });
}

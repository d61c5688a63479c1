import { h, type Child } from "./dom.js";
import { link } from "./parts.js";
import { href, type Place } from "./place.js";

/** A form with one field, whose text `onSubmit` gets. */
export function form(kind: string, onSubmit: (text: string) => void, ...children: Child[]): HTMLElement {
  const element = h("form", { class: kind }, children);
  element.onsubmit = (event) => {
    event.preventDefault();
    // Not `element`: a patch gives this handler to the form that is already on the page.
    const field = (event.currentTarget as HTMLFormElement).querySelector<HTMLInputElement>("input, textarea");
    onSubmit(field?.value.trim() ?? "");
  };
  return element;
}

export function button(label: string, onClick: () => void, attributes: Record<string, string> = {}): HTMLElement {
  const element = h("button", { type: "button", ...attributes }, label);
  element.onclick = onClick;
  return element;
}

export function textField(label: string, attributes: Record<string, string | number | undefined>): HTMLElement {
  return h("input", { "aria-label": label, placeholder: label, dir: "auto", autocomplete: "off", ...attributes });
}

/** Puts its text in the place's `search`. */
export function searchForm(label: string, place: Place): HTMLElement {
  const at = (search?: string): Place => ({ ...place, search, page: undefined, conclusion: undefined });
  return form(
    "field padded",
    (text) => (location.hash = href(at(text || undefined))),
    textField(label, { value: place.search, maxlength: 1000, enterkeyhint: "search" }),
    h("button", { type: "submit" }, "Search"),
    place.search !== undefined && link(at(), "Clear"),
  );
}

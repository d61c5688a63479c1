import { h } from "./dom.js";
import { card, note } from "./parts.js";

export function signIn(refusal: string | undefined, onKey: (key: string) => void): HTMLElement {
  // The field has no name, so no way of submitting the form can put the key in an address.
  const field = h("input", {
    id: "key",
    type: "password",
    required: "",
    autocomplete: "off",
    pattern: "\\s*[!-~]+\\s*",
    title: "A key is one word of ASCII characters",
  });
  const form = h(
    "form",
    { class: "card-body" },
    h("label", { for: "key" }, "Admin key or workspace key"),
    h("div", { class: "field" }, field, h("button", { type: "submit" }, "Open")),
    refusal !== undefined && h("p", { class: "error", role: "alert" }, refusal),
    note("Make one with ", h("code", {}, "weir key"), ". It stays in this tab until you close it."),
  );
  form.onsubmit = (event) => {
    event.preventDefault();
    onKey(document.querySelector<HTMLInputElement>("#key")?.value.trim() ?? "");
  };
  return h("div", { class: "sign-in" }, h("h1", {}, "Weir needs a key"), card("Sign in", null, form));
}

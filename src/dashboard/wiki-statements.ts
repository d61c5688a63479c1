import type { Schemas } from "./api.js";
import { h, type Child } from "./dom.js";
import { placeOf, type Pair } from "./peer-pair.js";
import { href } from "./place.js";

type Written = Pick<Schemas["WikiPage"], "statements" | "conclusion_ids" | "derived_by">;

export function authorOf({ derived_by }: Written): string {
  return derived_by === "builtin" ? "without a model" : `by ${derived_by ?? "no one"}`;
}

/** Drawn from the plain statements and not from the Markdown, so nothing is parsed. */
export function statementsOf(pair: Pair, { statements, conclusion_ids, derived_by }: Written): HTMLElement {
  const citation = (id: string): Child => {
    const n = conclusion_ids.indexOf(id) + 1;
    const target = href({ ...placeOf(pair), conclusion: id });
    return ["\u00a0", h("a", { class: "citation", href: target, "aria-label": `Source ${n}` }, `[${n}]`)];
  };
  const sections = [...new Set(statements.map(({ heading }) => heading))].map((heading) => {
    const own = statements
      .filter((statement) => statement.heading === heading)
      .map((statement) => [h("span", { class: "statement" }, statement.text), statement.conclusion_ids.map(citation)]);
    return [
      heading !== "" && h("h3", { dir: "auto" }, heading),
      derived_by === "builtin"
        ? h("ul", {}, ...own.map((line) => h("li", { dir: "auto" }, line)))
        : h("p", { dir: "auto" }, ...own.map((sentence) => [sentence, " "])),
    ];
  });
  return h("div", { class: "statements" }, sections);
}

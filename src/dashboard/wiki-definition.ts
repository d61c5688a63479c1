import { put } from "./api.js";
import { h, type Child } from "./dom.js";
import type { OpenForm } from "./open-form.js";
import type { Pair } from "./peer-pair.js";
import { wikiPath, type WikiPage } from "./wiki-pages.js";

const SCHEDULES = ["on_change", "manual", "0 6 * * *"];

/** Ids are the workspace's, so the title alone could replace another page. */
function newId(title: string): string {
  const words = title.toLowerCase().match(/[a-z\d]+/g) ?? ["page"];
  const [random = 0] = crypto.getRandomValues(new Uint32Array(1));
  return `${words.join("-").slice(0, 40)}-${random.toString(36)}`;
}

/** The form that defines a new page, or `old` anew. */
export function definitionForm(
  form: OpenForm,
  pair: Pair,
  old: WikiPage | undefined,
  onSaved: (page: WikiPage) => void,
): Child {
  const send = async ({ max_tokens, ...fields }: Partial<Record<string, string>>): Promise<string> => {
    const body = { ...fields, max_tokens: Number(max_tokens), observer_id: pair.observer, observed_id: pair.observed };
    onSaved(await put<WikiPage>(wikiPath(pair, old?.id ?? newId(fields.title ?? "")), body));
    return "Saved.";
  };
  const field = (label: string, name: string, value: string | number, more = {}): HTMLElement =>
    h("label", {}, label, h("input", { name, value, required: "", dir: "auto", autocomplete: "off", ...more }));
  const zone = old?.time_zone ?? Intl.DateTimeFormat().resolvedOptions().timeZone;
  return form.draw(
    "define",
    { label: "Save", tone: "busy", send },
    field("Title", "title", old?.title ?? "", { maxlength: 200 }),
    h(
      "label",
      {},
      "Question",
      h("textarea", { name: "query", rows: 2, required: "", dir: "auto", maxlength: 2000 }, old?.query),
    ),
    h(
      "div",
      { class: "side-by-side" },
      field("Refresh: on_change, manual or a cron", "refresh", old?.refresh ?? "on_change", { list: "schedules" }),
      field("The cron's time zone", "time_zone", zone),
      field("Size in tokens", "max_tokens", old?.max_tokens ?? 1000, { type: "number" }),
    ),
    h(
      "datalist",
      { id: "schedules" },
      SCHEDULES.map((value) => h("option", { value })),
    ),
  );
}

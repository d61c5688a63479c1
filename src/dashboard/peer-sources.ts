import { get, ifFound, type Schemas } from "./api.js";
import { h, type Part } from "./dom.js";
import { number } from "./format.js";
import { button } from "./forms.js";
import { note } from "./parts.js";
import { conclusionPath, readConclusions, type Conclusion, type Pair } from "./peer-pair.js";
import { quote, quoteConclusion } from "./peer-quote.js";

const PAGE_SIZE = 5;

/** One page of the messages that a conclusion rests on, and of its premises or the conclusions that it superseded. */
export async function sourcesPart(
  pair: Pair,
  { id, level, message_ids, source_ids }: Conclusion,
  wanted: number,
  turnTo: (page: number) => void,
): Promise<Part> {
  const earlierIds = (source_ids ?? []).toReversed();
  const pages = Math.max(Math.ceil(Math.max(message_ids.length, earlierIds.length) / PAGE_SIZE), 1);
  const page = Math.min(wanted, pages);
  const [found, earlier] = await Promise.all([
    ifFound(get<Schemas["MessagePage"]>(`${conclusionPath(pair, id)}/sources`, { page, size: PAGE_SIZE })),
    readConclusions(pair, earlierIds.slice((page - 1) * PAGE_SIZE, page * PAGE_SIZE)),
  ]);
  const messages = found?.items ?? [];
  const step = (label: string, to: number): HTMLElement | false =>
    to >= 1 &&
    to <= pages &&
    button(
      label,
      () => {
        turnTo(to);
      },
      { class: "quiet", "data-key": label },
    );
  return () =>
    messages.length + earlier.length > 0 &&
    h(
      "div",
      { class: "sources" },
      messages.length > 0 && h("h3", {}, "Rests on"),
      messages.map((message) => quote(pair, { ...message, kind: "message", stated_at: message.created_at })),
      earlier.length > 0 && h("h3", {}, level === "explicit" ? "Supersedes" : "Inferred from"),
      earlier.map((one) => quoteConclusion(pair, one)),
      pages > 1 &&
        h(
          "div",
          { class: "tools" },
          note(`Page ${number(page)} of ${number(pages)}`),
          step("Newer", page - 1),
          step("Older", page + 1),
        ),
    );
}

import { ApiError, get, type Schemas } from "./api.js";
import { h, type Part } from "./dom.js";
import { number } from "./format.js";
import { button } from "./forms.js";
import { note } from "./parts.js";
import { conclusionPath, readConclusions, type Conclusion, type Pair } from "./peer-pair.js";
import { quote } from "./peer-quote.js";

const PAGE_SIZE = 5;

/** Someone else may have just deleted the conclusion, which is no reason to take the whole page away. */
function noneIfGone(error: unknown): { items: never[] } {
  if (error instanceof ApiError && error.status === 404) return { items: [] };
  throw error;
}

/** One page of the messages that a conclusion rests on, and of the conclusions that came before it. */
export async function sourcesPart(
  pair: Pair,
  { id, message_ids, source_ids }: Conclusion,
  wanted: number,
  turnTo: (page: number) => void,
): Promise<Part> {
  const earlierIds = (source_ids ?? []).toReversed();
  const pages = Math.max(Math.ceil(Math.max(message_ids.length, earlierIds.length) / PAGE_SIZE), 1);
  const page = Math.min(wanted, pages);
  const [messages, earlier] = await Promise.all([
    get<Schemas["MessagePage"]>(`${conclusionPath(pair, id)}/sources`, { page, size: PAGE_SIZE }).catch(noneIfGone),
    readConclusions(pair, earlierIds.slice((page - 1) * PAGE_SIZE, page * PAGE_SIZE)),
  ]);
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
    messages.items.length + earlier.length > 0 &&
    h(
      "div",
      { class: "sources" },
      messages.items.length > 0 && h("h3", {}, "Rests on"),
      messages.items.map((message) => quote(pair, { ...message, kind: "message", stated_at: message.created_at })),
      earlier.length > 0 && h("h3", {}, "Supersedes"),
      earlier.map((one) => quote(pair, { ...one, kind: "conclusion", peer_id: one.observed_id })),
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

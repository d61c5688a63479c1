import { get, post, workspacePath, type Schemas } from "./api.js";
import { h, type Child } from "./dom.js";
import { count, dateAndTime } from "./format.js";
import { badge, card, empty, note, numberedPager, pager, peerLink, table } from "./parts.js";
import type { WorkspacePlace } from "./place.js";
import { flushButton, isPaused, pauseButton } from "./steering.js";
import { unitTable } from "./units.js";

type Conclusion = Schemas["Conclusion"];

const PAGE_SIZE = 25;
const CONCLUSION_PAGES = 5;
const UNITS_SHOWN = 10;

async function drawnFrom(
  path: string,
  session: string,
  ids: string[],
): Promise<{ items: Conclusion[]; total: number }> {
  const items: Conclusion[] = [];
  if (ids.length === 0) return { items, total: 0 };
  const filters = { session_id: session, message_ids: { in: ids } };
  for (let page = 1; ; page++) {
    const query = { page, size: 100, reverse: true };
    const reply = await post<Schemas["ConclusionPage"]>(`${path}/conclusions/list`, { filters }, query);
    items.push(...reply.items);
    if (page >= Math.min(reply.pages, CONCLUSION_PAGES)) return { items, total: reply.total };
  }
}

/** Observers often conclude alike, so equal texts are shown once. */
function conclusionList(conclusions: Conclusion[]): Child {
  const alike = new Map<string, Conclusion[]>();
  for (const conclusion of conclusions) {
    const key = `${conclusion.observed_id} ${conclusion.content}`;
    alike.set(key, [...(alike.get(key) ?? []), conclusion]);
  }
  return [...alike.values()].map(([first, ...others]) => {
    if (!first) return null;
    const observers = [first, ...others].map(({ observer_id }) => observer_id).join(", ");
    const heldBy = observers !== first.observed_id && ` · held by ${observers}`;
    return h(
      "div",
      { class: "conclusion", "data-key": first.id },
      h("p", { class: "text", dir: "auto" }, first.content),
      note(`about ${first.observed_id}`, heldBy, first.derived_by !== null && ` · ${first.derived_by}`),
    );
  });
}

function summaryCard({ short_summary, long_summary }: Schemas["SessionSummaries"]): HTMLElement {
  const blocks = Object.entries({ Short: short_summary, Long: long_summary }).flatMap(([name, summary]) =>
    summary
      ? h(
          "div",
          { "data-key": name },
          note(`${name} · ${count(summary.token_count, "token")} · ${dateAndTime(summary.created_at)}`),
          h("p", { class: "text", dir: "auto", tabindex: 0 }, summary.content),
        )
      : [],
  );
  const body = h("div", { class: "summaries" }, blocks);
  return card("Summaries", null, blocks.length > 0 ? body : empty("None yet: they come as the session grows."));
}

export async function sessionView(place: WorkspacePlace, session: string): Promise<Child> {
  const { workspace } = place;
  const path = workspacePath(workspace);
  const sessionPath = `${path}/sessions/${encodeURIComponent(session)}`;
  const [messages, summaries, units, { pauses }] = await Promise.all([
    post<Schemas["MessagePage"]>(`${sessionPath}/messages/list`, {}, { page: place.page, size: PAGE_SIZE }),
    get<Schemas["SessionSummaries"]>(`${sessionPath}/summaries`),
    get<Schemas["WorkUnitPage"]>(`${path}/queue/work-units`, {
      session_id: session,
      size: UNITS_SHOWN,
      cursor: place.cursor,
    }),
    get<Schemas["PauseList"]>(`${path}/queue/pauses`),
  ]);
  if (messages.total === 0) {
    const found = await post<Schemas["SessionPage"]>(`${path}/sessions/list`, { filters: { id: session } });
    if (found.total === 0) return empty(`There is no such session: ${session}`);
  }
  const conclusions = await drawnFrom(
    path,
    session,
    messages.items.map(({ id }) => id),
  );
  const rows = messages.items.map(({ id, peer_id, content, created_at, token_count }) => {
    const said = [
      note(
        h("strong", {}, peerLink(workspace, peer_id)),
        ` · ${dateAndTime(created_at)} · ${count(token_count, "token")}`,
      ),
      h("p", { class: "text", dir: "auto" }, content),
    ];
    const drawn = [
      conclusionList(conclusions.items.filter(({ message_ids }) => message_ids.includes(id))),
      summaries.short_summary?.message_id === id && badge("plain", "The short summary reaches this far"),
      summaries.long_summary?.message_id === id && badge("plain", "The long summary reaches this far"),
    ];
    return { key: id, cells: [said, drawn] };
  });
  const selection = { session_id: session };
  const tools = [
    flushButton(workspace, "this session", selection),
    pauseButton(workspace, "this session", selection, isPaused(pauses, selection)),
  ];
  const thresholds = new Map([["representation", units.representation_batch_max_tokens]]);
  const left = conclusions.total - conclusions.items.length;
  return [
    h("div", { class: "card-head bare" }, h("h2", {}, `Session ${session}`), h("div", { class: "tools" }, tools)),
    units.total > 0 &&
      card(
        "Not derived yet",
        null,
        unitTable(workspace, units.items, thresholds, pauses),
        pager(count(units.total, "work unit"), {
          Previous: units.previous_page !== null && { ...place, cursor: units.previous_page },
          Next: units.next_page !== null && { ...place, cursor: units.next_page },
        }),
      ),
    summaryCard(summaries),
    card(
      "Messages and conclusions",
      count(messages.total, "message"),
      rows.length > 0 ? table("transcript", ["Message", "Drawn from it"], rows) : empty("No messages here."),
      left > 0 && empty(`${count(left, "more conclusion")} from these messages can be listed through the API.`),
      numberedPager(place, messages),
    ),
  ];
}

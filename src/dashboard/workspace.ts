import { changed } from "./actions.js";
import { get, workspacePath, type Schemas } from "./api.js";
import { h, type Child } from "./dom.js";
import { eventsView } from "./events-view.js";
import { Feed } from "./feed.js";
import { History } from "./history.js";
import { operationsView } from "./operations-view.js";
import { href, type Place, type WorkspacePlace } from "./place.js";
import { queueView } from "./queue-view.js";
import { sessionView } from "./session-view.js";
import { sessionsView } from "./sessions-view.js";

const TABS: [view: string | undefined, name: string][] = [
  [undefined, "Queue"],
  ["sessions", "Sessions"],
  ["operations", "Operations"],
  ["events", "Events"],
];

/** The views of one workspace, and what is gathered while any of them is open. */
export class Workspace {
  readonly feed: Feed;
  private history = new History("");

  constructor(readonly id: string) {
    this.feed = new Feed(id, changed);
  }

  heading({ view }: Place): Child {
    const tabs = TABS.map(([value, name]) =>
      h("a", { href: href({ workspace: this.id, view: value }), "aria-current": value === view && "page" }, name),
    );
    return h(
      "div",
      { class: "heading" },
      h("h1", {}, this.id),
      h("nav", { class: "tabs", "aria-label": "Views" }, tabs),
    );
  }

  async view(place: WorkspacePlace): Promise<Child> {
    const { view, session, type } = place;
    const query = { task_type: type, include_sessions: false };
    const counts = await get<Schemas["QueueStatus"]>(`${workspacePath(this.id)}/queue/status`, query);
    if (this.history.subject !== (type ?? "")) this.history = new History(type ?? "");
    this.history.add(counts);
    if (view === "sessions") return session === undefined ? sessionsView(place) : sessionView(place, session);
    if (view === "operations") return operationsView(place);
    return view === "events" ? eventsView(this.feed) : queueView(place, counts, this.history);
  }
}

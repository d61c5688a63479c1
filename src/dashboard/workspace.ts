import { changed } from "./actions.js";
import { get, workspacePath, type Schemas } from "./api.js";
import { h, type Child, type View } from "./dom.js";
import { eventsView } from "./events-view.js";
import { Feed } from "./feed.js";
import { History } from "./history.js";
import { operationsView } from "./operations-view.js";
import { PeerPage } from "./peer-view.js";
import { peersView } from "./peers-view.js";
import { href, type Place, type WorkspacePlace } from "./place.js";
import { queueView } from "./queue-view.js";
import { sessionView } from "./session-view.js";
import { sessionsView } from "./sessions-view.js";
import { Timeline } from "./timeline.js";
import { usageView } from "./usage-view.js";

const TABS: [view: string | undefined, name: string][] = [
  [undefined, "Queue"],
  ["peers", "Peers"],
  ["sessions", "Sessions"],
  ["operations", "Operations"],
  ["events", "Events"],
  ["usage", "Usage"],
];

/** The views of one workspace, and what is gathered while any of them is open. */
export class Workspace {
  readonly feed: Feed;
  private history = new History("");
  private timeline: Timeline | undefined;
  private peerPage: PeerPage | undefined;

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

  async view(place: WorkspacePlace): Promise<View> {
    const { view, session, type, span } = place;
    const peerPage = this.turnTo(place);
    if (peerPage) return peerPage.view(place);
    if (view === "peers") return peersView(place);
    if (view === "usage") return usageView(place);
    const query = { task_type: type, include_sessions: false };
    const counts = await get<Schemas["QueueStatus"]>(`${workspacePath(this.id)}/queue/status`, query);
    if (this.history.subject !== (type ?? "")) this.history = new History(type ?? "");
    this.history.add(counts);
    if (view === "sessions") return session === undefined ? sessionsView(place) : sessionView(place, session);
    if (view === "operations") return operationsView(place);
    if (view === "events") return eventsView(this.feed);
    if (!this.timeline || this.timeline.type !== type || this.timeline.span !== span) {
      this.timeline = new Timeline(this.id, type, span);
    }
    return queueView(place, counts, this.history, this.timeline);
  }

  close(): void {
    this.feed.stop();
    this.peerPage?.close();
  }

  /** The peer's page that the place is on, if any. It lasts for as long as its pair stays the same. */
  private turnTo({ view, peer: observer, target }: Place): PeerPage | undefined {
    const pair = view === "peers" &&
      observer !== undefined && { workspace: this.id, observer, observed: target ?? observer };
    const shown = this.peerPage?.pair;
    if (pair && pair.observer === shown?.observer && pair.observed === shown.observed) return this.peerPage;
    this.peerPage?.close();
    return (this.peerPage = pair ? new PeerPage(pair) : undefined);
  }
}

import { post, workspacePath, type Schemas } from "./api.js";
import { h, type Child } from "./dom.js";
import { firstMessage } from "./first-message.js";
import { count, number } from "./format.js";
import { searchForm } from "./forms.js";
import { card, empty, numberedPager, peerLink, table } from "./parts.js";
import { inferenceBadge } from "./peer-quote.js";
import type { WorkspacePlace } from "./place.js";

/** Each row costs a request. */
const PAGE_SIZE = 15;

export async function peersView(place: WorkspacePlace): Promise<Child> {
  const { workspace, search } = place;
  const path = workspacePath(workspace);
  const filters = search === undefined ? {} : { id: { icontains: search } };
  const query = { page: place.page, size: PAGE_SIZE, reverse: true };
  const page = await post<Schemas["PeerPage"]>(`${path}/peers/list`, { filters }, query);
  if (page.total === 0 && search === undefined) return firstMessage(workspace);
  const rows = await Promise.all(
    page.items.map(async ({ id }) => {
      const own = { filters: { observer_id: id, observed_id: id } };
      const { total, items } = await post<Schemas["ConclusionPage"]>(`${path}/conclusions/list`, own, { size: 1 });
      const newest = items.map(({ level, content }) => [
        inferenceBadge(level),
        h("p", { class: "preview", dir: "auto" }, content),
      ]);
      return { key: id, cells: [peerLink(workspace, id), number(total), newest] };
    }),
  );
  return card(
    "Peers",
    `${count(page.total, "peer")}, newest first`,
    searchForm("Find a peer by its id", place),
    rows.length > 0 ? table("peers", ["Peer", "Conclusions", "Newest"], rows) : empty("No such peer here."),
    numberedPager(place, page),
  );
}

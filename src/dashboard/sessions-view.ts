import { get, post, workspacePath, type Schemas } from "./api.js";
import { COUNT_COLUMNS, countCells } from "./counts.js";
import type { Child } from "./dom.js";
import { firstMessage } from "./first-message.js";
import { count } from "./format.js";
import { card, numberedPager, sessionLink, table } from "./parts.js";
import type { WorkspacePlace } from "./place.js";

const PAGE_SIZE = 25;

export async function sessionsView(place: WorkspacePlace): Promise<Child> {
  const { workspace } = place;
  const path = workspacePath(workspace);
  const [page, status] = await Promise.all([
    post<Schemas["SessionPage"]>(`${path}/sessions/list`, {}, { page: place.page, size: PAGE_SIZE, reverse: true }),
    get<Schemas["QueueStatus"]>(`${path}/queue/status`),
  ]);
  if (page.total === 0) return firstMessage(workspace);
  const known = new Map(Object.entries(status.sessions ?? {}));
  const rows = await Promise.all(
    page.items.map(async ({ id }) => {
      const isLeftOut = status.sessions_truncated && !known.has(id);
      const counts = isLeftOut ? await get<typeof status>(`${path}/queue/status`, { session_id: id }) : known.get(id);
      return { key: id, cells: [sessionLink(workspace, id), ...countCells(counts)] };
    }),
  );
  const list = table("counts", ["Session", ...COUNT_COLUMNS], rows);
  return card("Queue items", `${count(page.total, "session")}, newest first`, list, numberedPager(place, page));
}

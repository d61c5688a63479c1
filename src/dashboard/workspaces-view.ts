import { get, post, workspacePath, type Schemas } from "./api.js";
import { COUNT_COLUMNS, countCells } from "./counts.js";
import { h, type Child } from "./dom.js";
import { firstMessage } from "./first-message.js";
import { count } from "./format.js";
import { card, link, numberedPager, table } from "./parts.js";
import type { Place } from "./place.js";

/** Each row costs a request. */
const PAGE_SIZE = 15;

export async function workspacesView(place: Place): Promise<Child> {
  const page = await post<Schemas["WorkspacePage"]>("v3/workspaces/list", {}, { page: place.page, size: PAGE_SIZE });
  const rows = await Promise.all(
    page.items.map(async ({ id }) => {
      const counts = await get<Schemas["QueueStatus"]>(`${workspacePath(id)}/queue/status`, {
        include_sessions: false,
      });
      return { key: id, cells: [link({ workspace: id }, id), ...countCells(counts)] };
    }),
  );
  const list = table("counts", ["Workspace", ...COUNT_COLUMNS], rows);
  return [
    h("h1", {}, "Workspaces"),
    page.total === 0
      ? firstMessage()
      : card("Queue items", count(page.total, "workspace"), list, numberedPager(place, page)),
  ];
}

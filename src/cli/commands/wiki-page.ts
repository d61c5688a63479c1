import type { Schemas } from "../../client/index.js";
import { W, type Target } from "./connect.js";
import { CommandError } from "./exit.js";
import { clip, table } from "./terminal.js";
import { day } from "./words.js";

type WikiPage = Schemas["WikiPage"];
type Written = Pick<WikiPage, "statements" | "conclusion_ids" | "revision" | "derived_by">;

export function getPage({ client, path }: Target, page_id: string): Promise<WikiPage> {
  return client.get(`${W}/wiki/{page_id}`, { params: { path: { ...path, page_id } } });
}

export async function getRevision(
  { client, path }: Target,
  page_id: string,
  wanted: number,
): Promise<Schemas["WikiRevision"]> {
  const params = { path: { ...path, page_id }, query: { size: 100 } };
  const { items } = await client.get(`${W}/wiki/{page_id}/revisions`, { params });
  const found = items.find(({ revision }) => revision === wanted);
  if (found) return found;
  const kept = items.map(({ revision }) => revision).join(", ") || "none yet";
  throw new CommandError("notFound", `Wiki page ${page_id} has no revision ${wanted}. It has ${kept}.`);
}

export function stateOf({ error, revision, stale }: WikiPage): string {
  if (error !== null) return "failed";
  return revision === 0 ? "unwritten" : stale ? "stale" : "current";
}

/** From the plain statements, since the Markdown has escapes. `written` may be an earlier revision. */
export async function describePage(server: Target, page: WikiPage, written: Written = page): Promise<string[]> {
  const { statements, conclusion_ids: cited, revision, derived_by } = written;
  const state = revision < page.revision ? `since replaced by revision ${page.revision}` : stateOf(page);
  const author = derived_by === "builtin" ? "without a model" : `by ${derived_by ?? "no one"}`;
  const body = [...new Set(statements.map(({ heading }) => heading))].flatMap((heading) => [
    ...(heading === "" ? [""] : ["", `## ${heading}`]),
    ...statements
      .filter((statement) => statement.heading === heading)
      .map(
        ({ text, conclusion_ids }) => `- ${text} ${conclusion_ids.map((id) => `[${cited.indexOf(id) + 1}]`).join(" ")}`,
      ),
  ]);
  return [
    `# ${page.title}`,
    page.query,
    revision === 0 ? "Not written yet." : `Revision ${revision}, written ${author}; ${state}.`,
    ...(page.error === null ? [] : [`The last refresh failed: ${page.error}`]),
    ...(statements.length === 0 && revision > 0 ? ["", "Nothing is known that answers this."] : body),
    ...(await describeSources(server, cited)),
  ];
}

async function describeSources({ client, path }: Target, cited: string[]): Promise<string[]> {
  if (cited.length === 0) return [];
  const body = { filters: { id: { in: cited } } };
  const { items } = await client.post(`${W}/conclusions/list`, { params: { path, query: { size: 100 } }, body });
  const rows = cited.map((id, at) => {
    const found = items.find((each) => each.id === id);
    return [`[${at + 1}]`, id, found && day(found.stated_at), found?.level, found && clip(found.content, 60)];
  });
  return ["", ...table([["", "ID", "DAY", "LEVEL", "CONCLUSION"], ...rows])];
}

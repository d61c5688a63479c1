import { z } from "zod";
import { id } from "../../../http/schemas/fields.js";
import { BUILTIN } from "../../model-calls/ask.js";
import type { WikiPage } from "../../wiki/schemas.js";
import { masked, quoted, referenceTo } from "../lines.js";
import { optionalId, READS, target, tool, WHOSE, type Running } from "../tool.js";

/** As many as one pair can have. */
const LISTED = 100;

export const wiki = tool({
  name: "wiki",
  title: "Read the wiki",
  description:
    "Read a wiki page: a ready-made overview of a peer, of something in their life, or of a standing question, which " +
    "Weir keeps current. Without id it lists the pages. Use it to brief yourself on a whole subject. For one detail, " +
    "or a subject that has no page, use recall.",
  annotations: READS,
  input: ({ peerId }) => ({
    id: z
      .string()
      .transform((given) => given.replace(/^wiki\//, ""))
      .pipe(id)
      .optional()
      .describe("The page to read, as the list or another tool gave it: wiki/…"),
    peer_id: optionalId(peerId).describe(`For the list. ${WHOSE}`),
    target,
  }),
  async run({ id, peer_id, target }, running) {
    const { api, W } = running;
    if (id !== undefined) return read((await api("get", `${W}/wiki/${id}`)) as WikiPage, running);
    const body = { filters: { observer_id: peer_id, observed_id: target } };
    const reply = await api("post", `${W}/wiki/list`, { query: { size: LISTED }, body });
    const { items, total } = reply as { items: WikiPage[]; total: number };
    if (total === 0) return ["There are no wiki pages. recall searches all of memory."];
    const rest =
      total > items.length ? [`${items.length} of ${total} pages. Narrow the list by peer_id and target.`] : [];
    return [...(await titlesOf(items, running)), ...rest];
  },
});

export async function titlesOf(pages: WikiPage[], running: Running): Promise<string[]> {
  const titled = pages.map((page) => ({ ...page, content: page.title }));
  return (await masked(titled, running)).map(({ id, observer_id, observed_id, stale, content }) => {
    const whose = observer_id === observed_id ? "" : `, as ${observer_id} knows them`;
    return `[wiki/${id}] about ${observed_id}${whose}${stale ? " (stale)" : ""}: ${quoted(content)}`;
  });
}

async function read(page: WikiPage, running: Running): Promise<string[]> {
  const { statements, derived_by, revision, stale } = page;
  const title = await titlesOf([page], running);
  if (revision === 0) return [...title, "It has not been written yet. Use recall meanwhile."];
  const texts = await masked(
    statements.map((statement) => ({ ...statement, content: statement.text })),
    running,
  );
  const body = [...new Set(texts.map(({ heading }) => heading))].flatMap((heading) => [
    ...(heading === "" ? [""] : ["", `# ${quoted(heading)}`]),
    ...texts
      .filter((text) => text.heading === heading)
      .map(({ content, conclusion_ids }) => {
        const cited = conclusion_ids.map((id) => `[${referenceTo({ kind: "conclusion", id, session_id: null })}]`);
        return `${quoted(content)} ${cited.join(" ")}`;
      }),
  ]);
  const origin =
    derived_by === BUILTIN
      ? "It lists conclusions as they stand. Any under Inferred or Contradictions were not said."
      : "A model wrote it from the conclusions that it cites, some of which may be inferred. These are no one's own words.";
  return [
    ...title,
    body.length > 0 ? origin : "Nothing is known that answers it.",
    ...(stale ? ["Memory has changed since it was written: recall has the newest."] : []),
    ...body,
  ];
}

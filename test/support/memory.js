import { echoFacts } from "./model-app.js";
import { until } from "./wait.js";

export const linesOf = ({ user }) => user.split("\n").map((line) => JSON.parse(line));

/** A model that notes each line as "Noted: …", and whose summary is all that it was shown, joined by "+". */
export function scribe(call) {
  if (call.name === "probe") return {};
  if (call.name === "dream") return { duplicates: [], outdated: [], card: [] };
  if (call.name === "inferences") return { inferences: [] };
  if (call.name === "summary")
    return {
      summary: linesOf(call)
        .map((l) => l.summary_so_far ?? l.text)
        .join("+"),
    };
  return { facts: echoFacts(call).facts.map((found) => ({ ...found, fact: `Noted: ${found.fact}` })) };
}

/** One workspace of an app. */
export function memoryAt(app, path) {
  const rows = (text) => app.db.query(text, [path.split("/").at(-1)]);
  const idle = () =>
    until(
      async () =>
        (await rows("select from weir.queue_items where workspace_id = $1 and state = 'pending'")).length === 0,
    );
  return {
    path,
    rows,
    idle,
    /** Each message is `[peer, content, other fields]`. Returns them as stored, once they have been derived. */
    async talk(given, session = "s") {
      const messages = given.map(([peer_id, content, rest]) => ({ peer_id, content, ...rest }));
      const stored = await app.post(`${path}/sessions/${session}/messages`, { messages });
      await app.post(`${path}/queue/flush`);
      await idle();
      return stored;
    },
    conclusions: async (filters) =>
      (await app.post(`${path}/conclusions/list?size=100&reverse=true`, { filters })).items,
    async summaries(session = "s") {
      const { short_summary, long_summary } = await app.get(`${path}/sessions/${session}/summaries`);
      return [short_summary?.content, long_summary?.content];
    },
  };
}

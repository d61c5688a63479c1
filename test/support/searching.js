import { startApp } from "./app.js";
import { startEmbedder } from "./embedding-server.js";
import { memoryAt } from "./memory.js";

const SYNONYMS = [
  ["allergies", "allergic"],
  ["pets", "greyhound", "kitten"],
  ["food", "pasta"],
  ["home", "porto", "lisbon"],
];

/** The service with an embedding server. `open` gives a workspace of its own. */
export async function startSearching(t, given = {}) {
  const embedder = await startEmbedder(t, { synonyms: SYNONYMS });
  const settings = { ...embedder.settings(), DERIVER_RETRY_MAX_SECONDS: 0.05, SUMMARY_ENABLED: false, ...given };
  const app = await startApp(t, settings);
  let opened = 0;
  const open = () => {
    embedder.calls.length = 0;
    embedder.fault = undefined;
    return searchingAt(app, `/v3/workspaces/w${++opened}`);
  };
  return { app, embedder, settings, open, sent: () => embedder.calls.flatMap(({ input }) => input) };
}

export function searchingAt(app, path) {
  const memory = memoryAt(app, path);
  const contents = (rows) => rows.map(({ content }) => content);
  const pair = { observer_id: "ada", observed_id: "ada" };
  return {
    ...memory,
    /** Nothing is derived from these. */
    say: (texts, session = "s", query = "") =>
      app.post(`${path}/sessions/${session}/messages${query}`, {
        messages: [texts]
          .flat()
          .map((content) => ({ peer_id: "ada", content, configuration: { reasoning: { enabled: false } } })),
      }),
    async conclude(texts) {
      await app.post(`${path}/peers`, { id: "ada" });
      return app.post(`${path}/conclusions`, { conclusions: texts.map((content) => ({ content, ...pair })) });
    },
    find: async (query, options) => contents(await app.post(`${path}/search`, { query, ...options })),
    query: async (query, options) =>
      contents(await app.post(`${path}/conclusions/query`, { query, filters: pair, ...options })),
    recall: (query, options, peer = "ada") => app.post(`${path}/peers/${peer}/recall`, { query, ...options }),
    vectors: async (kind = "message") =>
      (await memory.rows(`select distinct text_id from weir.${kind}_vectors where workspace_id = $1`)).length,
  };
}

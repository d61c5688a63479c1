import { until } from "./wait.js";

export const AT_ONCE = { WIKI_QUIET_SECONDS: 0, WIKI_MIN_INTERVAL_SECONDS: 0, SUMMARY_ENABLED: false };

/** The reply of a model that makes a sentence of each fact. */
export function echoPage({ user }) {
  const facts = user.split("\n").map((line) => JSON.parse(line));
  return { sentences: facts.filter(({ n }) => n).map(({ n, fact }) => ({ heading: "Notes", facts: [n], text: fact })) };
}

/** A workspace with the peer `ada`. */
export async function wikiAt(app, id) {
  const at = `/v3/workspaces/${id}`;
  await app.post(`${at}/peers`, { id: "ada" });
  const pair = { observer_id: "ada", observed_id: "ada" };
  const pending = () =>
    app.db.query(
      `select u.key, u.held_until from weir.queue_units u
       where workspace_id = $1 and pending_items > 0 and task_type <> 'dream_timer'`,
      [id],
    );
  /** Waits until nothing is left but what is due in more than a minute. */
  const settled = async () => {
    await app.post(`${at}/queue/flush`);
    const isLater = ({ held_until }) => Date.parse(held_until) > Date.now() + 60_000;
    await until(async () => (await pending()).every(isLater), `${id} to settle`);
  };
  const page = (name = "p") => app.get(`${at}/wiki/${name}`);
  return {
    at,
    pending,
    settled,
    page,
    conclude: (texts) =>
      app.post(`${at}/conclusions`, { conclusions: [texts].flat().map((content) => ({ content, ...pair })) }),
    async define(query, more, name = "p") {
      await app.put(`${at}/wiki/${name}`, { title: "Page", query, ...pair, ...more });
      await settled();
      return page(name);
    },
    async refresh(name = "p") {
      const { operation_id } = await app.post(`${at}/wiki/${name}/refresh`);
      await settled();
      return app.get(`${at}/operations/${operation_id}`);
    },
    revisions: async (name = "p") => (await app.get(`${at}/wiki/${name}/revisions`)).items,
    events: async (types) => (await app.get(`${at}/lifecycle?events=${types}`)).items,
  };
}

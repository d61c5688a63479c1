import { until } from "./wait.js";

/** One workspace of an app, in which the peer `ada` talks and dreams of herself. */
export function dreamer(app, workspace) {
  const path = `/v3/workspaces/${workspace}`;
  const rows = (text, ...values) => app.db.query(text, [workspace, ...values]);
  const status = (query = "") => app.get(`${path}/queue/status${query}`);
  const self = {
    path,
    rows,
    status,
    idle: (query) =>
      until(async () => {
        const now = await status(query);
        return now.in_progress_work_units + now.pending_work_units === 0 && now;
      }, "the queue to empty"),
    /** Each message is a text, or a text and its time. Returns once they have been derived. */
    async say(messages, session = "s") {
      const given = messages.map((message) => [message].flat());
      await app.post(`${path}/sessions/${session}/messages`, {
        messages: given.map(([content, created_at]) => ({ peer_id: "ada", content, created_at })),
      });
      await app.post(`${path}/queue/flush`);
      await self.idle("?task_type=representation");
    },
    /** Stores conclusions as a client's, each stated a second after the one before. */
    async know(contents) {
      await app.post(`${path}/peers`, { id: "ada" });
      await rows(
        `insert into weir.conclusions (workspace_id, id, observer_id, observed_id, level, content, stated_at)
         select $1, gen_random_uuid(), 'ada', 'ada', 'explicit', content,
                '2024-01-01'::timestamptz + (n + (select count(*) from weir.conclusions)) * interval '1 second'
         from unnest($2::text[]) with ordinality as given(content, n) order by n`,
        contents,
      );
    },
    schedule: (body) => app.post(`${path}/schedule_dream`, { observer: "ada", dream_type: "omni", ...body }),
    dream: (body) => self.schedule(body).then(() => self.idle()),
    card: async () => (await rows("select lines from weir.peer_cards where workspace_id = $1"))[0]?.lines,
    setCard: (lines) =>
      rows(
        `insert into weir.peer_cards (workspace_id, observer_id, observed_id, lines) values ($1, 'ada', 'ada', $2)
         on conflict (workspace_id, observed_id, observer_id) do update set lines = $2, derived_by = null, updated_at = now()`,
        lines,
      ),
    /** `[content, how, successor's content]` of each superseded conclusion. */
    links: async () =>
      (
        await rows(
          `select c.content, c.superseded_as, n.content as successor from weir.conclusions c
           join weir.conclusions n on n.id = c.superseded_by where c.workspace_id = $1 order by c.seq`,
        )
      ).map(Object.values),
    events: async () =>
      (
        await rows(
          "select e -> 'data' as data from weir.events, jsonb_array_elements(events) e where workspace_id = $1 and e ->> 'type' = 'consolidated' order by id",
        )
      ).map(({ data }) => data),
  };
  return self;
}

import assert from "node:assert/strict";
import { apiAt } from "./api.js";
import { startApp } from "./app.js";
import { startModel } from "./model-server.js";
import { until } from "./wait.js";

/** The reply of a model that notes each numbered line as it stands. */
export function echoFacts({ user, name }) {
  const lines = name === "probe" ? [] : user.split("\n").map((line) => JSON.parse(line));
  return { facts: lines.filter(({ n }) => n).map(({ n, text }) => ({ fact: text, messages: [n], when: null })) };
}

/** The service on a model whose `answer` can be swapped. Each `scene` is a workspace of its own. */
export async function startModelApp(t, provider, settings = {}) {
  const stage = { answer: echoFacts };
  const model = await startModel(t, (call) => stage.answer(call));
  const all = { ...model.settings(provider), DERIVER_RETRY_MAX_SECONDS: 0.05, SUMMARY_ENABLED: false, ...settings };
  const app = await startApp(t, all);
  let scenes = 0;
  const scene = (answer = echoFacts) => {
    stage.answer = answer;
    model.calls.length = 0;
    return workspaceOf(app, `w${++scenes}`);
  };
  return Object.assign(stage, { model, app, scene, settings: all });
}

function workspaceOf(app, id) {
  const api = apiAt(app.url);
  const path = `/v3/workspaces/${id}`;
  // Without the work on entities, which calls no model.
  const items = () =>
    app.db.query(
      `select i.* from weir.queue_items i join weir.queue_units u on u.id = i.unit_id
       where i.workspace_id = $1 and task_type <> 'weir.graph' order by i.id`,
      [id],
    );
  const units = async () => (await api.get(`${path}/queue/work-units`)).items;
  const facts = async () =>
    (await api.post(`${path}/conclusions/list?size=100`, {})).items.map(({ content }) => content).sort();
  const settled = () => until(async () => (await units()).length === 0, `${id} to settle`);
  return {
    path,
    items,
    units,
    facts,
    settled,
    usage: () => api.get(`${path}/usage`),
    /** Posts the messages as one batch, and releases it. */
    async say(contents, session = "s") {
      await api.say("ada", contents, `${path}/sessions/${session}`);
      await api.post(`${path}/queue/flush`);
    },
    waitsFor: (error) =>
      until(async () => (await units()).find((u) => u.waiting_reason === "provider" && error.test(u.last_error))),
    /** Exactly these facts are stored in the end, and no attempt was spent on them. */
    async derivesFreely(expected) {
      await settled();
      assert.deepEqual(await facts(), expected.toSorted());
      for (const { state, attempts } of await items()) assert.deepEqual([state, attempts], ["completed", 0]);
    },
  };
}

import assert from "node:assert/strict";
import { test } from "node:test";
import { Database } from "#weir/db/database.js";
import { startApp } from "../support/app.js";
import { dreamer } from "../support/dreams.js";
import { startModel } from "../support/model-server.js";

const COUNT = 1200;
const TABLES = ["conclusions", "conclusion_sources", "messages", "entity_mentions"];

/** Each conclusion has a message, in sessions of 30, and mentions one of ten entities. Every third was said twice. */
async function fill(db, workspace) {
  await db.query(`
    insert into weir.workspaces (id) values ('${workspace}');
    insert into weir.peers (workspace_id, id) values ('${workspace}', 'ada');
    create temporary table given on commit drop as
      select '${workspace}' as w, n, '${workspace}' || n as id, 's' || n / 30 as session, 'I own thing ' || n as content,
             '2024-01-01'::timestamptz + n * interval '1 minute' as time from generate_series(0, ${COUNT - 1}) n;
    insert into weir.sessions (workspace_id, id, last_position) select distinct w, session, 30 from given;
    insert into weir.members (workspace_id, session_id, peer_id, joined_after) select distinct w, session, 'ada', 0 from given;
    insert into weir.messages (workspace_id, session_id, position, id, peer_id, content, token_count, metadata, created_at)
      select w, session, n % 30 + 1, id, 'ada', content, 4, '{}', time from given;
    insert into weir.conclusions (workspace_id, id, observer_id, observed_id, session_id, content, level, stated_at)
      select w, id, 'ada', 'ada', session, content, 'explicit', time from given order by n;
    insert into weir.conclusion_sources (workspace_id, conclusion_id, session_id, message_id)
      select w, id, session, id from given union all select w, id, session, w || n + 1 from given where n % 3 = 0;
    insert into weir.entities (workspace_id, id, observer_id, observed_id, name, kind)
      select w, id, 'ada', 'ada', content, 'thing' from given where n < 10;
    insert into weir.entity_mentions (workspace_id, entity_id, conclusion_id, seq, names)
      select w, w || n % 10, id, n, '{thing}' from given`);
}

function rowsIn(node) {
  const isRead = TABLES.includes(node["Relation Name"]) && node["Node Type"].endsWith("Scan");
  const own = isRead ? (node["Actual Rows"] + (node["Rows Removed by Filter"] ?? 0)) * node["Actual Loops"] : 0;
  return (node.Plans ?? []).reduce((sum, child) => sum + rowsIn(child), own);
}

/** Runs `act`, and counts the rows of TABLES that the queries of this process read meanwhile. */
async function rowsRead(t, act) {
  let rows = 0;
  const { run } = Database.prototype;
  const { mock } = t.mock.method(Database.prototype, "run", async function (connection, statement, values) {
    const text = statement.text ?? statement;
    const reads = /^\s*select\b/.test(text) && TABLES.some((table) => text.includes(`weir.${table}`));
    const plan = reads ? run.call(this, connection, `explain (analyze, timing off, format json) ${text}`, values) : [];
    const [[explained], result] = await Promise.all([plan, run.call(this, connection, statement, values)]);
    if (explained) rows += rowsIn(explained["QUERY PLAN"][0].Plan);
    return result;
  });
  await act().finally(() => mock.restore());
  return rows;
}

test("work as conclusions grow", async (t) => {
  const model = await startModel(t, ({ name, user }) => {
    if (name !== "dream") return { inferences: [] };
    const lines = user.split("\n").map((line) => JSON.parse(line));
    const card = lines.flatMap(({ card, text }) => card ?? (/77$/.test(text) ? text : []));
    return { duplicates: [], outdated: [], card };
  });
  const app = await startApp(t, model.settings());
  for (const table of TABLES) await app.db.query(`alter table weir.${table} set (autovacuum_enabled = false)`);

  async function checkReads(workspace) {
    const [W, id] = [`/v3/workspaces/${workspace}`, `${workspace}3`];
    const [P, query] = [`${W}/peers/ada`, "Who owns thing 7?"];
    const pair = { observer_id: "ada", observed_id: "ada" };
    // Each with the rows that it may read: so many, and so many more for each conclusion.
    const reads = {
      context: [() => app.get(`${P}/context`), 160, 0],
      conclusion: [() => app.get(`${W}/conclusions/${id}`), 10, 0],
      sources: [() => app.get(`${W}/conclusions/${id}/sources`), 20, 0],
      "last page": [() => app.post(`${W}/conclusions/list?size=10&page=${COUNT / 10}`, {}), 50, 3],
      "a session's": [() => app.post(`${W}/conclusions/list`, { filters: { session_id: ["s1"] } }), 1000, 7],
      "a session's context": [() => app.get(`${W}/sessions/s1/context?peer_target=ada&limit_to_session=true`), 500, 4],
      entities: [() => app.post(`${P}/entities/list`, {}), 0, 3],
      related: [() => app.get(`${W}/conclusions/${id}/related`), 1000, 8],
      recall: [() => app.post(`${P}/recall`, { query }), 3000, 10],
      lint: [() => app.post(`${W}/wiki/lint`, pair), 100, 3],
    };
    for (const [name, [read, fixed, each]] of Object.entries(reads)) {
      const rows = await rowsRead(t, read);
      assert.ok(rows > 0 && rows <= fixed + each * COUNT, `${name}: read ${rows} rows`);
    }
  }

  await t.test("reads keep to their rows without statistics", async () => {
    await fill(app.db, "first");
    await checkReads("first");
  });
  await t.test("reads keep to their rows with statistics", async () => {
    await app.db.query("analyze");
    await checkReads("first");
  });
  await t.test("reads keep to their rows in a workspace that the statistics do not know", async () => {
    await fill(app.db, "second");
    await checkReads("second");
  });

  const ada = dreamer(app, "first");
  await t.test("each step of a model's dream reads only what it shows", async () => {
    await ada.rows("update weir.conclusions set considered = true where workspace_id = $1");
    const rows = await rowsRead(t, () => ada.dream());
    assert.equal(model.calls.length, 12);
    assert.ok(rows <= 12 * 2000, `read ${rows} rows`);
  });

  await t.test("one call mends the card after a deletion", async () => {
    const before = await ada.card();
    assert.deepEqual([before.length, before.includes("I own thing 177")], [12, true]);
    await ada.rows("update weir.conclusions set considered = false where workspace_id = $1");
    model.calls.length = 0;
    await app.delete(`${ada.path}/conclusions/first177`);
    await ada.idle();
    assert.deepEqual(await ada.card(), before.toSpliced(before.indexOf("I own thing 177"), 1));
    assert.deepEqual([model.calls.length, model.calls[0].user.includes("thing 177")], [1, false]);
  });

  await t.test("the stored count of sources follows merges and deletions", async () => {
    const times = async () => (await app.get(`${ada.path}/conclusions/first0`)).times_derived;
    const merge = (into, ids) =>
      ada.rows(
        "update weir.conclusions set superseded_by = $2, superseded_as = 'duplicate' where workspace_id = $1 and id = any($3)",
        into,
        ids,
      );
    const seen = [await times()];
    for (const change of [
      () => merge("first0", ["first1", "first3", "first5"]),
      () => ada.rows("delete from weir.conclusion_sources where workspace_id = $1 and message_id = 'first4'"),
      () => merge(null, ["first5"]),
      () => ada.rows("delete from weir.conclusions where workspace_id = $1 and id = 'first3'"),
    ]) {
      await change();
      seen.push(await times());
    }
    assert.deepEqual(seen, [2, 5, 4, 3, 2]);
  });
});

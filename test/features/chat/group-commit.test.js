import assert from "node:assert/strict";
import { AsyncLocalStorage } from "node:async_hooks";
import { once } from "node:events";
import { Agent, createServer as createHttpServer, request } from "node:http";
import { connect, createServer } from "node:net";
import { json } from "node:stream/consumers";
import { test } from "node:test";
import { storeReadyPosts } from "#weir/features/chat/posts.js";
import { features } from "#weir/features/index.js";
import { Grouper } from "#weir/core/grouper.js";
import { loadSettings } from "#weir/core/settings/load.js";
import { INDEXES_ONLY } from "#weir/db/session.js";
import { W } from "../../support/api.js";
import { startApp } from "../../support/app.js";
import { cleanUp } from "../../support/clean-up.js";
import { connect as connectDatabase, emptyDatabase, openTransaction } from "../../support/database.js";
import { startWeir } from "../../support/process.js";
import { range } from "../../support/queue.js";
import { signal, until } from "../../support/wait.js";

const CROWD = 12;
/** The first to arrive runs alone, so the odd one out stands in the middle. */
const ODD = 6;

/** Sessions in which `ann` has spoken once, and a way to post to all of them in the same instant. */
async function crowdAt(t, api, name) {
  const agent = new Agent({ keepAlive: true });
  cleanUp(t, () => agent.destroy());
  const ids = range(CROWD).map((n) => `${name}${n}`);
  const post = async (
    id,
    { content = id, peer_id = "ann", messages = [{ peer_id, content }], query = "", headers },
  ) => {
    const sent = request(`${api.url}${W}/sessions/${id}/messages${query}`, { method: "POST", agent, headers });
    const [reply] = await once(sent.end(JSON.stringify({ messages })), "response");
    return { status: reply.statusCode, body: await json(reply) };
  };
  const burst = (vary = () => ({})) => ids.map((id, n) => post(vary(n)?.id ?? id, vary(n) ?? {}));
  // This also opens the connections.
  await Promise.all(burst(() => ({ content: "first" })));
  return { ids, burst };
}

const odd = (post) => (n) => (n === ODD ? post : {});
const statuses = async (replies) => (await Promise.all(replies)).map(({ status }) => status);
const allBut = (status) => range(CROWD).map((n) => (n === ODD ? status : 201));

/** For each session, the texts after its first, once it is clear that each has its queue item and its event. */
async function stored(db, ids) {
  const rows = await db.query(
    `select s.last_position,
            array(select content from weir.messages where session_id = s.id order by position) as texts,
            array(select id from weir.messages where session_id = s.id order by position) as ids,
            array(select i.payload ->> 'message_id' from weir.queue_items i join weir.queue_units u on u.id = i.unit_id
                  where u.session_id = s.id and u.observer_id = u.observed_id order by i.created_at, i.position) as queued,
            array(select jsonb_array_elements_text(event #> '{data,message_ids}')
                  from weir.events e, jsonb_array_elements(e.events) event
                  where event ->> 'sessionId' = s.id and event ->> 'type' = 'captured' order by e.id) as captured
     from weir.sessions s where id = any($1) order by array_position($1, id)`,
    [ids],
  );
  return rows.map((row) => {
    assert.deepEqual([row.queued, row.captured, row.last_position], [row.ids, row.ids, row.ids.length]);
    return row.texts.slice(1);
  });
}

/** For each transaction that stored a second message in these sessions, the sessions. */
async function groups(db, ids) {
  const rows = await db.query(
    `select array_agg(session_id) as ids from weir.messages where session_id = any($1) and position = 2
     group by xmin::text`,
    [ids],
  );
  return rows.map((row) => row.ids);
}

async function onInsert(t, db, content, action) {
  await db.query(`
    create function weir.trouble() returns trigger language plpgsql as $$ begin ${action}; return new; end $$;
    create trigger trouble before insert on weir.messages for each row when (new.content = '${content}')
    execute function weir.trouble()`);
  t.after(() => db.query("drop function weir.trouble cascade"));
}

test("posts that arrive together", async (t) => {
  const app = await startApp(t, { worker: false });
  const { db } = app;

  await t.test("share a transaction, and each gets its own messages back", async (t) => {
    const { ids, burst } = await crowdAt(t, app, "share");
    const created_at = (n) => `20${10 + n}-01-02T03:04:05Z`;
    const messages = (n) => [
      { peer_id: "ann", content: `a${n}`, created_at: created_at(n) },
      { peer_id: "ann", content: `b${n}`, metadata: { n } },
    ];
    const replies = await Promise.all(burst((n) => ({ messages: messages(n) })));
    assert.ok((await groups(db, ids)).length < CROWD);
    assert.deepEqual(
      await stored(db, ids),
      range(CROWD).map((n) => [`a${n}`, `b${n}`]),
    );
    for (const [n, { body }] of replies.entries()) {
      assert.equal(body[0].created_at, created_at(n));
      assert.deepEqual(body, (await app.post(`${W}/sessions/${ids[n]}/messages/list`)).items.slice(1));
    }
  });

  await t.test("a large one has a transaction to itself", async (t) => {
    const { ids, burst } = await crowdAt(t, app, "large");
    await Promise.all(burst(odd({ messages: [{ peer_id: "ann", content: "", metadata: { a: "a".repeat(50_000) } }] })));
    assert.deepEqual(
      (await groups(db, ids)).find((group) => group.includes(ids[ODD])),
      [ids[ODD]],
    );
  });

  await t.test("a new session, a new sender, a 404, a 409 and a 422 are each that post's own affair", async (t) => {
    const { ids, burst } = await crowdAt(t, app, "mixed");
    const headers = { "Idempotency-Key": "k" };
    await app.post(`${W}/sessions/mixed6/messages`, { messages: [{ peer_id: "ann", content: "kept" }] }, headers);
    await db.query("update weir.sessions set is_active = false where id = 'mixed5'");
    const posts = { 3: { id: "fresh" }, 4: { peer_id: "bob" }, 6: { headers }, 7: { content: "a".repeat(25_001) } };
    const refusals = { 5: 404, 6: 409, 7: 422 };
    assert.deepEqual(
      await statuses(burst((n) => posts[n])),
      range(CROWD).map((n) => refusals[n] ?? 201),
    );
    const texts = { 3: [], 5: [], 6: ["kept"], 7: [] };
    assert.deepEqual(await stored(db, [...ids, "fresh"]), [...ids.map((id, n) => texts[n] ?? [id]), []]);
  });

  await t.test("one that the database refuses fails alone and leaves nothing", async (t) => {
    const { ids, burst } = await crowdAt(t, app, "refused");
    await onInsert(t, db, "refuse", "raise disk_full");
    assert.deepEqual(await statuses(burst(odd({ content: "refuse" }))), allBut(503));
    assert.deepEqual(
      await stored(db, ids),
      ids.map((id, n) => (n === ODD ? [] : [id])),
    );
  });

  const obstacles = {
    session: "select from weir.sessions where id = $1 for update",
    unit: "select from weir.queue_units where session_id = $1 for update",
    // No lock time-out ends this one.
    statement: "select pg_advisory_xact_lock(hashtext($1))",
  };
  for (const [name, lock] of Object.entries(obstacles)) {
    await t.test(`a stuck ${name} holds up only its own post`, async (t) => {
      const { ids, burst } = await crowdAt(t, app, name);
      const spin =
        "while not pg_try_advisory_xact_lock(hashtext(new.session_id)) loop perform pg_sleep(0.01); end loop";
      await onInsert(t, db, "stuck", spin);
      const holder = await openTransaction(t, app.databaseUrl);
      await holder.query(lock, [ids[ODD]]);
      const replies = burst(odd({ content: "stuck" }));
      assert.deepEqual(await statuses(replies.toSpliced(ODD, 1)), Array(CROWD - 1).fill(201));
      await app.say("ann", "later", `${W}/sessions/${ids[0]}`);
      assert.deepEqual(await stored(db, [ids[ODD]]), [[]]);
      await holder.query("rollback");
      assert.equal((await replies[ODD]).status, 201);
      assert.deepEqual(
        await stored(db, ids),
        ids.map((id, n) => ({ 0: [id, "later"], [ODD]: ["stuck"] })[n] ?? [id]),
      );
    });
  }

  await t.test("each idempotency key keeps its own messages and operations", async (t) => {
    const { ids, burst } = await crowdAt(t, app, "keyed");
    await app.post(`${W}/sessions/${ids[ODD]}/peers`, { bob: { observe_others: true }, eve: { observe_others: true } });
    const keyed = (n) => (n % 3 === 1 ? {} : { headers: { "Idempotency-Key": "k" } });
    const first = await Promise.all(burst(keyed));
    assert.ok((await groups(db, ids)).length < CROWD);
    const again = await Promise.all(burst(keyed));
    const texts = await stored(db, ids);
    for (const [n, id] of ids.entries()) {
      assert.deepEqual(texts[n], keyed(n).headers ? [id] : [id, id]);
      if (!keyed(n).headers) continue;
      assert.deepEqual(again[n], first[n]);
      const operations = await db.query(
        `select i.payload ->> 'message_id' as id
         from weir.idempotency_keys k join weir.queue_items i on i.id = any(k.operation_ids) where k.session_id = $1`,
        [id],
      );
      assert.deepEqual(operations, Array(n === ODD ? 3 : 1).fill({ id: first[n].body[0].id }));
    }
  });

  await t.test("only the one that waits for its work opens the gate", async (t) => {
    const { ids, burst } = await crowdAt(t, app, "flush");
    assert.deepEqual(await statuses(burst(odd({ query: "?wait=extracted&wait_timeout=0" }))), allBut(202));
    const flushed = await db.query(
      "select session_id from weir.queue_units where session_id = any($1) and flush_position is not null",
      [ids],
    );
    assert.deepEqual(flushed, [{ session_id: ids[ODD] }]);
  });

  await t.test("each one's queue items carry its own trace", async (t) => {
    const collector = createHttpServer((spans, reply) => spans.resume().on("end", () => reply.end()));
    await once(collector.listen(0, "127.0.0.1"), "listening");
    cleanUp(t, () => void collector.close());
    const { api } = await startWeir(t, ["serve", "--no-worker"], {
      DATABASE_URL: app.databaseUrl,
      OTEL_EXPORTER_OTLP_ENDPOINT: `http://127.0.0.1:${collector.address().port}`,
    });
    const traceId = (n) => String(n + 1).padStart(32, "0");
    // Another process may well keep up with a burst.
    let round = 0;
    const ids = await until(async () => {
      const { ids, burst } = await crowdAt(t, api, `trace${round++}-`);
      await Promise.all(burst((n) => ({ headers: { traceparent: `00-${traceId(n)}-b7ad6b7169203331-01` } })));
      return (await groups(db, ids)).length < CROWD && ids;
    });
    const items = await db.query(
      `select split_part(i.trace, '-', 2) as id from weir.queue_items i join weir.queue_units u on u.id = i.unit_id
       where u.session_id = any($1) and i.position = 2 order by array_position($1, u.session_id)`,
      [ids],
    );
    assert.deepEqual(
      items.map(({ id }) => id),
      range(CROWD).map(traceId),
    );
  });
});

test("a group reads only its own sessions' rows, with statistics of empty tables", async (t) => {
  const { db, databaseUrl } = await startApp(t, { worker: false });
  const tables = ["sessions", "peers", "members", "idempotency_keys"];
  for (const table of tables) await db.query(`alter table weir.${table} set (autovacuum_enabled = false)`);
  await db.query("vacuum analyze");
  await db.query(`
    insert into weir.workspaces (id) values ('w');
    insert into weir.sessions (workspace_id, id) select 'w', n from generate_series(1, 500) n;
    insert into weir.peers (workspace_id, id) select 'w', id from weir.sessions;
    insert into weir.members (workspace_id, session_id, peer_id, joined_after) select 'w', id, id, 0 from weir.sessions;
    insert into weir.idempotency_keys select 'w', id, 'old', '', 0, 0, '{}' from weir.sessions`);
  const posts = ["7", "8"].map((id) => ({
    ref: { workspaceId: "w", sessionId: id },
    drafts: [{ id, peer_id: id, content: "hello", token_count: 1 }],
    idempotency: { key: "new", fingerprint: "00" },
  }));
  const context = { ...loadSettings({}), features };
  const reads = `select sum(seq_tup_read + idx_tup_fetch) as rows from pg_stat_xact_user_tables where relname = any($1)`;
  // A new connection, since the one above has planned its foreign-key checks as scans.
  await connectDatabase(t, databaseUrl).transaction(
    async (tx) => {
      const [before] = await tx.query(reads, [tables]);
      assert.equal((await storeReadyPosts(tx, context, posts)).filter(Boolean).length, 2);
      const [after] = await tx.query(reads, [tables]);
      assert.ok(after.rows - before.rows <= 20, `read ${after.rows - before.rows} rows`);
    },
    { settings: INDEXES_ONLY },
  );
});

/** A relay that lets the transaction which carries `marker` commit, and drops the connection in place of the answer. */
async function losingRelay(t, databaseUrl, marker) {
  const url = new URL(databaseUrl);
  const { port, hostname } = url;
  const server = createServer((near) => {
    const far = connect(Number(port || 5432), hostname);
    let [marked, committing] = [false, false];
    near.setNoDelay().on("data", (bytes) => {
      marked ||= bytes.includes(marker);
      committing ||= marked && bytes.includes("commit\0");
      far.write(bytes);
    });
    far.setNoDelay().on("data", (bytes) => (committing ? far.destroy() : near.write(bytes)));
    near.on("error", () => undefined).on("close", () => far.destroy());
    far.on("error", () => undefined).on("close", () => near.destroy());
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  cleanUp(t, () => void server.close());
  url.host = `127.0.0.1:${server.address().port}`;
  return url.href;
}

test("a group whose COMMIT goes unanswered gets 503, and is not stored again", async (t) => {
  const DATABASE_URL = await losingRelay(t, await emptyDatabase(t), "unanswered");
  const app = await startApp(t, { worker: false, DATABASE_URL });
  const { ids, burst } = await crowdAt(t, app, "s");
  const answers = await statuses(burst(odd({ content: "unanswered" })));
  const group = (await groups(app.db, ids)).find((members) => members.includes(ids[ODD]));
  assert.ok(group.length > 1);
  assert.deepEqual(
    answers,
    ids.map((id) => (group.includes(id) ? 503 : 201)),
  );
  assert.deepEqual(
    await stored(app.db, ids),
    ids.map((id, n) => [n === ODD ? "unanswered" : id]),
  );
});

test("a lone job starts at once, groups keep to their capacity, and none runs in a caller's context", async () => {
  const caller = new AsyncLocalStorage();
  const [runs, release] = [[], signal()];
  const run = async (jobs) => {
    runs.push({ jobs, context: caller.getStore() });
    await release;
    return jobs;
  };
  const grouper = new Grouper(run, { capacity: 10, patienceMs: 3_600_000 });
  const add = (job, size) => caller.run(job, async () => [await grouper.add(job, size), caller.getStore()]);
  const results = [add("a", 1)];
  assert.equal(runs.length, 1);
  results.push(add("b", 5), add("c", 10), add("d", 5), add("e", 1));
  release.resolve();
  assert.deepEqual(
    await Promise.all(results),
    [..."abcde"].map((job) => [job, job]),
  );
  assert.deepEqual(
    runs,
    [["a"], ["c"], ["b", "d"], ["e"]].map((jobs) => ({ jobs, context: undefined })),
  );
});

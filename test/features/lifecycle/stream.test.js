import assert from "node:assert/strict";
import { Writable } from "node:stream";
import { test } from "node:test";
import { erasureTask } from "#weir/features/erasure/task.js";
import { appendEvents, pruneEvents } from "#weir/events/log.js";
import { readEnds } from "#weir/events/read.js";
import { Tail } from "#weir/events/tail.js";
import { noteCrossings } from "#weir/features/lifecycle/lag.js";
import { EventStream } from "#weir/features/lifecycle/stream.js";
import { S, W } from "../../support/api.js";
import { startApp } from "../../support/app.js";
import { cleanUp } from "../../support/clean-up.js";
import { openTransaction } from "../../support/database.js";
import { as, AUTH_ON } from "../../support/keys.js";
import { startRelay } from "../../support/relay.js";
import { openStream } from "../../support/streams.js";
import { signal, until } from "../../support/wait.js";

const note = (workspaceId, id) => ({ type: "forgotten", workspaceId, data: { kind: "conclusion", id: String(id) } });
const notes = (workspaceId, count) => Array.from({ length: count }, (_, id) => note(workspaceId, id));
const ids = (events) => events.map(({ data }) => data.id);
const quiet = { info() {}, warn() {}, debug() {} };

test("lifecycle events", async (t) => {
  const app = await startApp(t, { WEIR_STREAM_HEARTBEAT_SECONDS: 0.05 });
  const other = await startApp(t, { DATABASE_URL: app.databaseUrl, worker: false, DB_LISTEN_ENABLED: false });
  const log = (workspace, query = "") => `/v3/workspaces/${workspace}/lifecycle${query}`;
  const follow = (t, workspace, query = "", headers = {}, { url } = app) =>
    openStream(t, url + log(workspace, `/stream${query}`), headers);
  const placed = () =>
    until(async () => (await app.db.query("select from weir.events where position is null")).length === 0);

  await t.test("a message's stages come in order, the same live and paged", async (t) => {
    const types = "events=captured,indexed,extracted,consolidated";
    const stream = await follow(t, "w", `?${types}`);
    assert.equal(stream.response.headers["x-accel-buffering"], "no");
    const messages = [{ peer_id: "ada", content: "I live in Oslo." }];
    const [{ id }] = await app.post(`${S}/messages?wait=consolidated`, { messages });
    await app.post(`${S}/messages?wait=extracted`, { messages: [{ peer_id: "bo", content: "ok" }] });
    await stream.sees(7);
    const stages = ["captured", "indexed", "extracted"];
    assert.deepEqual(stream.types(), [...stages, "consolidated", ...stages]);
    const { items } = await app.get(`${W}/lifecycle?${types}`);
    assert.deepEqual(
      stream.events,
      items.map((event) => ({ ...event, frame: [event.id, event.type] })),
    );
    assert.deepEqual(
      [items[2].data.message_ids, items[2].data.outcome, items[6].data.outcome],
      [[id], "added", "unchanged"],
    );

    for (const [query, expected] of [
      ["events=captured,consolidated", [0, 3, 4]],
      ["events=captured&events=indexed&peer_id=bo", [4, 5]],
      ["session_id=s&peer_id=ada", [0, 1, 2]],
      [`operation_id=${items[2].operation_ids[0]}`, [2]],
      ["limit=2&offset=1", [1, 2]],
      [`reverse=true&limit=2&cursor=${items[5].id}`, [4, 3]],
      [`reverse=true&since_lifecycle_id=${items[4].id}`, [6, 5]],
    ]) {
      assert.deepEqual(
        (await app.get(`${W}/lifecycle?${query}&${query.includes("events") ? "" : types}`)).items,
        expected.map((index) => items[index]),
        query,
      );
    }
    for (const query of ["?events=nope", "?cursor=x", "/stream?since_lifecycle_id=-1"]) {
      assert.equal((await app.send("GET", log("w", query))).status, 422, query);
    }
  });

  await t.test("pages cut through rows in both directions", async () => {
    await appendEvents(app.db, notes("paged", 10));
    await placed();
    for (const reverse of [false, true]) {
      const seen = [];
      for (let cursor = ""; cursor !== null;) {
        const page = await app.get(log("paged", `?limit=3&reverse=${reverse}&cursor=${cursor}`));
        seen.push(...page.items);
        cursor = page.next_cursor;
      }
      assert.deepEqual(ids(reverse ? seen.toReversed() : seen), ids(notes("paged", 10)));
    }
  });

  await t.test("concurrent writers and readers that reconnect between processes: every event once", async (t) => {
    const { last_id: start } = await app.get(log("busy"));
    const written = [];
    const release = signal();
    const begun = signal();
    // The first to be written is the last to commit.
    const late = app.db.transaction(async (tx) => {
      await appendEvents(tx, [note("busy", "late")]);
      begun.resolve();
      await release;
    });
    await begun;
    const write = async (writer) => {
      for (let round = 0; round < 15; round++) {
        const api = (writer + round) % 2 ? app : other;
        const [{ id }] = await api.say(
          "ada",
          "ok",
          `/v3/workspaces/${round % 5 ? "busy" : "aside"}/sessions/s${writer}`,
        );
        if (round % 5) written.push(`captured ${id}`, `indexed ${id}`);
      }
    };
    const read = async (reader) => {
      const seen = [];
      for (let turn = reader, lastId = start; seen.at(-1)?.data.id !== "late"; turn++) {
        const stream = await follow(t, "busy", "", { "last-event-id": lastId }, turn % 2 ? app : other);
        await stream.sees(1);
        stream.close();
        // Half the time it loses the end of what it was sent.
        const kept = turn % 4 < 2 ? stream.events : stream.events.slice(0, 21 + reader);
        seen.push(...kept);
        lastId = kept.length === stream.events.length ? stream.lastId : kept.at(-1).id;
      }
      return seen;
    };
    const steady = await Promise.all([app, other].map((api) => follow(t, "busy", "", {}, api)));
    const readers = Promise.all([0, 1, 2, 3, 4, 5].map(read));
    await Promise.all(Array.from({ length: 12 }, (_, writer) => write(writer)));
    await steady[0].sees(written.length);
    release.resolve();
    await late;
    for (const stream of steady) await stream.sees(written.length + 1);
    for (const seen of [...(await readers), ...steady.map(({ events }) => events)]) {
      assert.deepEqual(
        seen
          .slice(0, -1)
          .map(({ type, data }) => `${type} ${data.message_ids}`)
          .sort(),
        written.toSorted(),
      );
      assert.deepEqual(seen, steady[0].events);
    }
  });

  await t.test("a quiet stream opens at once, and tells proxies not to buffer or compress it", async (t) => {
    const calm = await startApp(t, {
      DATABASE_URL: app.databaseUrl,
      worker: false,
      WEIR_STREAM_HEARTBEAT_SECONDS: 3600,
    });
    const { response, heartbeats } = await follow(t, "calm", "", { "accept-encoding": "gzip, br" }, calm);
    assert.deepEqual(
      [heartbeats, ...["x-accel-buffering", "cache-control", "content-encoding"].map((name) => response.headers[name])],
      [0, "no", "no-store, no-transform", undefined],
    );
  });

  await t.test("resuming skips no event that was written earlier but committed later", async (t) => {
    const live = await follow(t, "overtaken");
    const slow = await openTransaction(t, app.databaseUrl);
    await appendEvents({ query: (...args) => slow.query(...args), hint() {} }, [note("overtaken", 7)]);
    await appendEvents(app.db, [note("overtaken", 8)]);
    await live.sees(1);
    live.close();
    await slow.query("commit");
    await appendEvents(app.db, [note("overtaken", 9)]);
    const resumed = await follow(t, "overtaken", "", { "last-event-id": live.lastId });
    await resumed.sees(2);
    assert.deepEqual([ids(live.events), ids(resumed.events)], [["8"], ["7", "9"]]);
  });

  await t.test("a filtered stream moves its resume point with its heartbeats", async (t) => {
    const stream = await follow(t, "calm", "?events=lagging");
    await appendEvents(app.db, [note("calm", 1), note("aside", 2)]);
    await placed();
    const { last } = await readEnds(app.db);
    await until(() => stream.lastId === String(last) && stream.heartbeats > 0);
    assert.deepEqual(stream.events, []);
  });

  await t.test("1,000 streams share their queries, and one that is not read is dropped", async (t) => {
    let queries = 0;
    const db = { query: (...args) => (queries++, app.db.query(...args)) };
    const tail = new Tail(db, { on() {} }, quiet, 20);
    const endings = [];
    cleanUp(t, () => {
      for (const ending of endings) ending.abort();
      return tail.stop();
    });
    const { last } = await readEnds(app.db);
    const open = (workspaceId, write) => {
      const out = new Writable({ write });
      const own = new AbortController();
      endings.push(own);
      const options = { db, tail, log: quiet, filter: {}, after: last, last, heartbeatMs: 60_000, patienceMs: 20 };
      void new EventStream(out, { ...options, workspaceId, signal: own.signal }).run();
      return out;
    };
    let frames = 0;
    for (let count = 0; count < 1000; count++) {
      open(`many${count % 10}`, (chunk, _, done) => ((frames += Number(chunk.includes("data:"))), done()));
    }
    const stuck = open("flood", () => undefined);
    tail.start();
    await until(() => queries >= 2);
    await appendEvents(
      app.db,
      Array.from({ length: 10 }, (_, index) => note(`many${index}`, index)),
    );
    await until(() => frames === 1000);
    assert.ok(queries < 200, `${queries} queries`);

    const healthy = await follow(t, "flood");
    await appendEvents(app.db, notes("flood", 5000));
    await until(() => stuck.destroyed);
    assert.ok(stuck.writableLength < 300_000);
    await healthy.sees(5000);
    assert.deepEqual(ids(healthy.events), ids(notes("flood", 5000)));
  });

  await t.test("a stream outlasts an outage of the database, and ends at shutdown", async (t) => {
    const relay = await startRelay(t, app.databaseUrl);
    const far = await startApp(t, { DATABASE_URL: relay.url, worker: false });
    const stream = await follow(t, "far", "", {}, far);
    relay.cut();
    await appendEvents(app.db, notes("far", 2));
    await placed();
    relay.mend();
    await stream.sees(2);
    await far.stop();
    await stream.closed;
    assert.deepEqual([ids(stream.events), stream.response.complete], [["0", "1"], true]);
  });

  await t.test("a stream ends when its key expires", async (t) => {
    const guarded = await startApp(t, { ...AUTH_ON, DATABASE_URL: app.databaseUrl, worker: false });
    const key = as({ w: "w", s: "s", exp: Date.now() / 1000 + 1.5 });
    const stream = await follow(t, "w", "?session_id=s&since_lifecycle_id=0", key, guarded);
    await stream.closed;
    assert.deepEqual(new Set(stream.events.map(({ session_id }) => session_id)), new Set(["s"]));
  });

  await t.test("a resume point that has expired, or lies ahead, is told so", async (t) => {
    await pruneEvents(app.db, 0, 10_000);
    await appendEvents(app.db, [note("w", "kept")]);
    await placed();
    for (const [since, reason, then] of [
      [1, "expired", ["kept"]],
      [1e9, "ahead", []],
    ]) {
      assert.equal((await app.get(log("w", `?cursor=${since}`))).gap, reason);
      const stream = await follow(t, "w", `?since_lifecycle_id=${since}`);
      await stream.sees(1 + then.length);
      assert.deepEqual([stream.events[0].reason, ids(stream.events.slice(1))], [reason, then]);
    }
  });
});

test("lagging fires once per crossing, for work that is ready and not held", async (t) => {
  const app = await startApp(t, { worker: false });
  await app.post("/v3/workspaces", { id: "w", configuration: { limits: { lag_threshold: 2 } } });
  const stream = await openStream(t, `${app.url}${W}/lifecycle/stream?events=lagging,caught_up`);
  const look = () => Promise.all([1, 2, 3].map(() => noteCrossings(app.db, 10_000)));
  const logged = async () =>
    (await app.db.query(`select from weir.events where events @> '[{"data": {"threshold": 2}}]'`)).length;
  await app.say("ada", ["a", "b", "c"]);
  await look();
  assert.equal(await logged(), 0);
  for (const [index, action] of ["flush", "pause", "resume"].entries()) {
    await app.post(`${W}/queue/${action}`);
    await look();
    await look();
    assert.equal(await logged(), index + 1, action);
  }
  await stream.sees(3);
  assert.deepEqual(
    stream.events.map(({ type, data }) => `${type} ${data.backlog}`),
    ["lagging 3", "caught_up 0", "lagging 3"],
  );

  await t.test("webhook deliveries neither cause it nor delay recovery", async () => {
    await app.post(`${W}/webhooks`, { url: "http://127.0.0.1/never-called" });
    for (let count = 0; count < 3; count++) await app.get(`${W}/webhooks/test`);
    await app.post(`${W}/queue/pause`);
    assert.equal((await app.get(`${W}/queue/status?task_type=webhook`)).pending_ready_work_units, 3);
    await look();
    await look();
    assert.equal(await logged(), 4);
    await stream.sees(4);
    assert.deepEqual([stream.events[3].type, stream.events[3].data.backlog], ["caught_up", 0]);
  });
});

test("an erasure's error names its peer or session, as filters need", () => {
  const labels = (kind) => {
    const item = { id: 1, payload: { kind, id: "x", total: 0, processed: 0 } };
    const [{ type, sessionId, peerIds }] = erasureTask({}).failureEvents({ workspaceId: "w" }, item);
    return [type, sessionId, peerIds];
  };
  assert.deepEqual(labels("peer"), ["erasure_error", null, ["x"]]);
  assert.deepEqual(labels("session"), ["erasure_error", "x", []]);
  assert.deepEqual(labels("workspace"), ["erasure_error", null, []]);
});

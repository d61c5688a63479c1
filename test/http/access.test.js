import assert from "node:assert/strict";
import { test } from "node:test";
import { grantsOf } from "#weir/http/auth/authorize.js";
import { apiAt, S, W } from "../support/api.js";
import { startApp } from "../support/app.js";
import { as, AUTH_ON, bearer, sign } from "../support/keys.js";
import { operations } from "../support/spec.js";

/** For paths that name the workspace `w`, the session `s` and the peer `p`. The members of `s` are `p` and `fellow`. */
const callers = (w) => ({
  // Peers come first, because a wider key's request may end their membership.
  peer: as({ w, p: "p" }),
  fellow: as({ w, p: "fellow" }),
  stranger: as({ w, p: "stranger" }),
  peerNamedAsSession: as({ w, p: "s" }),
  session: as({ w, s: "s" }),
  otherSession: as({ w, s: "other" }),
  otherSessionWithPeer: as({ w, s: "other", p: "p" }),
  sessionNamedAsPeer: as({ w, s: "p" }),
  workspace: as({ w }),
  foreignWorkspace: as({ w: "foreign" }),
  foreignSession: as({ w: "foreign", s: "s" }),
  foreignPeer: as({ w: "foreign", p: "p" }),
  admin: as({ ad: true }),
  nobody: {},
  unscoped: as({}),
  sessionWithoutWorkspace: as({ s: "s" }),
  peerWithoutWorkspace: as({ p: "p" }),
  expired: as({ ad: true, exp: 1 }),
  otherSecret: bearer(sign({ ad: true }, { secret: "another" })),
});

const EVERYONE = Object.keys(callers("w"));
const MEMBERS = ["session", "peer", "fellow"];

/** Who gets in beyond the default, which is admin and, under its own path, the workspace. */
const ALSO = {
  getHealth: EVERYONE,
  getReadiness: EVERYONE,
  getOpenApi: EVERYONE,
  getOrCreateWorkspace: EVERYONE.slice(0, EVERYONE.indexOf("foreignWorkspace")),

  getOrCreatePeer: ["peer"],
  updatePeer: ["peer"],
  listPeerSessions: ["peer"],
  searchPeer: ["peer"],
  getRepresentation: ["peer"],
  recall: ["peer"],
  listEntities: ["peer"],
  chatWithPeer: ["peer"],
  getPeerCard: ["peer"],
  setPeerCard: ["peer"],
  getPeerContext: ["peer"],

  getOrCreateSession: ["session"],
  updateSession: ["session"],
  cloneSession: ["session"],
  deleteSession: ["session"],
  addSessionPeers: ["session"],
  setSessionPeers: ["session"],
  removeSessionPeers: ["session"],
  setSessionPeerConfig: ["session"],
  createMessages: ["session"],
  uploadMessages: ["session"],
  updateMessage: ["session"],
  deleteMessage: ["session"],

  getSessionPeerConfig: ["session", "peer"],
  listSessionPeers: MEMBERS,
  listMessages: MEMBERS,
  getMessage: MEMBERS,
  searchSession: MEMBERS,
  getSessionSummaries: MEMBERS,
  getSessionContext: MEMBERS,

  getQueueStatus: ["session", "peer"],
  listWorkUnits: ["session", "peer"],
  listEvents: ["session", "peer"],
  streamEvents: ["session", "peer"],

  // Its tools call the other routes with the same key.
  callMcp: EVERYONE.slice(0, EVERYONE.indexOf("workspace")),
};

/** For the routes that name their subject outside the path. */
const inputs = (w) => ({
  getOrCreateWorkspace: { body: { id: w } },
  getOrCreatePeer: { body: { id: "p", metadata: {} } },
  getOrCreateSession: { body: { id: "s", metadata: {} } },
  chatWithPeer: { body: { query: "Who?", session_id: "s" } },
  getQueueStatus: { query: "?session_id=s&sender_id=p" },
  listWorkUnits: { query: "?session_id=s&observer_id=p" },
  listEvents: { query: "?session_id=s&peer_id=p" },
  streamEvents: { query: "?session_id=s&peer_id=p" },
});

test("access", async (t) => {
  const app = await startApp(t, { ...AUTH_ON, worker: false });
  const admin = apiAt(app.url, as({ ad: true }));

  await t.test("every route takes the keys in the table, and no others", async () => {
    const known = operations.map(({ operationId }) => operationId);
    assert.deepEqual(
      Object.keys(ALSO).filter((id) => !known.includes(id)),
      [],
    );

    for (const { operationId: w, method, path, security, responses } of operations) {
      await admin.post(`/v3/workspaces/${w}/sessions`, { id: "s", peers: { p: {}, fellow: {} } });
      const ids = { workspace_id: w, session_id: "s", peer_id: "p" };
      const { body, query = "" } = inputs(w)[w] ?? {};
      const url = app.url + path.replace(/\{(\w+)\}/g, (_, name) => ids[name] ?? "1") + query;
      const admitted = [];
      for (const [name, key] of Object.entries(callers(w))) {
        const headers = { ...key, "content-type": "application/json" };
        const reply = await fetch(url, { method, headers, body: JSON.stringify(body) });
        await reply.body?.cancel();
        if (reply.status !== 401) admitted.push(name);
      }
      const byDefault = path.startsWith("/v3/workspaces/{workspace_id}") ? ["admin", "workspace"] : ["admin"];
      assert.deepEqual(new Set(admitted), new Set([...byDefault, ...(ALSO[w] ?? [])]), w);
      const open = ALSO[w] === EVERYONE;
      assert.deepEqual([security, 401 in responses], open ? [[], false] : [[{ key: [] }], true], w);
    }
  });

  await admin.post(`${W}/sessions`, { id: "s", metadata: { kept: true }, peers: { ada: {}, bob: {} } });
  await admin.post(`${W}/peers`, { id: "ada", metadata: { kept: true } });
  await admin.say("ada", "The tea is here");
  await admin.say("bob", "More tea");
  await admin.say("eve", "The tea is elsewhere", `${W}/sessions/other`);
  const session = apiAt(app.url, as({ w: "w", s: "s" }));
  const ada = apiAt(app.url, as({ w: "w", p: "ada" }));
  const refused = async (caller, ...request) => {
    const { status, text } = await caller.send(...request);
    assert.equal(status, 401, `${JSON.stringify(request)}: ${text}`);
  };

  await t.test("get-or-create lets a narrow key see its neighbours, but not change or join them", async () => {
    for (const change of [
      { metadata: {} },
      { configuration: {} },
      { peers: { eve: {} } },
      { peer_names: { eve: {} } },
    ]) {
      await refused(ada, "POST", `${W}/sessions`, { id: "s", ...change });
    }
    await refused(ada, "POST", `${W}/sessions`, { id: "other", peers: { ada: {} } });
    await refused(ada, "POST", `${W}/sessions`, { id: "other" });
    await refused(ada, "POST", `${W}/peers`, { name: "bob" });
    await refused(session, "POST", `${W}/sessions`, { name: "other" });
    await refused(session, "POST", `${W}/peers`, { id: "ada", metadata: {} });
    await refused(session, "POST", `${W}/peers`, { id: "ada", configuration: { observe_me: false } });
    await refused(session, "POST", `${W}/peers`, { id: "eve" });
    await refused(session, "POST", "/v3/workspaces", { id: "w", configuration: { summary: { enabled: false } } });
    assert.deepEqual((await ada.post(`${W}/sessions`, { id: "s" })).metadata, { kept: true });
    assert.deepEqual((await session.post(`${W}/peers`, { id: "ada" })).metadata, { kept: true });
  });

  await t.test("a peer key cannot create another peer by writing a card of it", async () => {
    const card = { peer_card: ["Likes tea"] };
    await refused(ada, "PUT", `${W}/peers/ada/card?target=newcomer`, card);
    assert.equal((await admin.post(`${W}/peers/list`, { filters: { id: "newcomer" } })).total, 0);
    assert.deepEqual(await ada.put(`${W}/peers/ada/card?target=bob`, card), card);
    const newcomer = apiAt(app.url, as({ w: "w", p: "newcomer" }));
    assert.deepEqual(await newcomer.put(`${W}/peers/newcomer/card`, card), card);
  });

  await t.test("a member's key ends when the deletion of its session begins", async () => {
    const doomed = `${W}/sessions/doomed`;
    await admin.post(`${W}/sessions`, { id: "doomed", peers: { ada: {} } });
    assert.equal((await ada.get(`${doomed}/peers`)).total, 1);
    await admin.delete(doomed);
    await refused(ada, "GET", `${doomed}/peers`);
  });

  await t.test("a session's context gives no memory from beyond the key", async () => {
    for (const query of ["", "&peer_perspective=bob", "&sessions=s&sessions=other"]) {
      await refused(session, "GET", `${S}/context?peer_target=ada${query}`);
    }
    for (const query of ["peer_target=bob", "peer_target=ada&peer_perspective=bob"]) {
      await refused(ada, "GET", `${S}/context?${query}`);
    }
    const about = { observer_id: "ada", observed_id: "ada" };
    const conclusions = ["s", "other", null].map((session_id) => ({
      ...about,
      session_id,
      content: `From ${session_id}`,
    }));
    await admin.post(`${W}/conclusions`, { conclusions });
    await admin.put(`${W}/peers/ada/card`, { peer_card: ["Has a secret"] });
    for (const limit of ["limit_to_session=true", "sessions=s"]) {
      const context = await session.get(`${S}/context?peer_target=ada&${limit}`);
      assert.deepEqual([context.peer_card, context.peer_representation.match(/From \w+/g)], [null, ["From s"]]);
    }
    assert.deepEqual((await ada.get(`${S}/context?peer_target=ada`)).peer_card, ["Has a secret"]);
    await ada.get(`${S}/context?peer_target=bob&peer_perspective=ada`);
  });

  await t.test("filters cannot widen a search or a list", async () => {
    const senders = (messages) => messages.map(({ peer_id }) => peer_id).sort();
    const filters = { OR: [{ session_id: "other" }, { peer_id: "ada" }] };
    assert.deepEqual(senders(await session.post(`${S}/search`, { query: "tea", filters })), ["ada"]);
    assert.deepEqual(senders((await session.post(`${S}/messages/list`, { filters })).items), ["ada"]);
    assert.deepEqual(senders(await ada.post(`${W}/peers/ada/search`, { query: "tea", filters })), ["ada"]);
    assert.deepEqual((await ada.post(`${W}/peers/ada/sessions`, { filters: { id: "other" } })).items, []);
  });

  await t.test("a narrow key sees its own queue and nothing wider", async () => {
    for (const route of ["status", "work-units"]) {
      for (const query of ["", "session_id=", "session_id=other", "sender_id=eve", "task_type=representation"]) {
        for (const caller of [session, ada]) await refused(caller, "GET", `${W}/queue/${route}?${query}`);
      }
      await refused(ada, "GET", `${W}/queue/${route}?session_id=s`);
      await refused(session, "GET", `${W}/queue/${route}?sender_id=ada`);
    }
    const observed = (units) => units.map((unit) => unit.observed).sort();
    assert.deepEqual(observed(await session.units({ session_id: "s" })), ["ada", "bob"]);
    assert.deepEqual(observed(await ada.units({ observer_id: "ada" })), ["ada"]);
    assert.deepEqual(observed(await ada.units({ observer_id: "ada", sender_id: "eve" })), []);
    const status = await ada.status({ sender_id: "ada" });
    assert.deepEqual([status.total_work_units, Object.keys(status.sessions)], [1, ["s"]]);
    const { next_page: cursor } = await admin.get(`${W}/queue/work-units?size=1`);
    assert.deepEqual(observed(await session.units({ session_id: "s", cursor })), ["bob"]);
  });

  await t.test("a clone is not reached by the key of its original", async () => {
    const { id } = await session.post(`${S}/clone`);
    await refused(session, "POST", `${W}/sessions/${id}/messages/list`);
  });

  await t.test("a peer that leaves loses the session at once", async () => {
    await ada.post(`${S}/messages/list`);
    await admin.delete(`${S}/peers`, ["ada"]);
    await refused(ada, "POST", `${S}/messages/list`);
    await refused(ada, "POST", `${W}/sessions/%00/messages/list`);
  });
});

test("a route cannot let in every key of a kind by mistake", () => {
  const workspace = "/v3/workspaces/{workspace_id}";
  for (const [path, access] of [
    [`${workspace}/things`, { session: true }],
    [`${workspace}/sessions/{session_id}`, { peer: true }],
    [`${workspace}/peers/{peer_id}`, { member: true }],
  ]) {
    assert.throws(() => grantsOf({ id: "new", path, access }), /its path does not say whose it is/);
  }
});

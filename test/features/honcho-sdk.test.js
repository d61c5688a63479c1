import assert from "node:assert/strict";
import { test } from "node:test";
import sdk from "@honcho-ai/sdk";
import { startApp } from "../support/app.js";
import { until } from "../support/wait.js";

const { Honcho, ConflictError, NotFoundError, Page, UnprocessableEntityError } = sdk;

/** Weir has no scopes. */
const UNREACHABLE = [sdk.Scope];

const ids = (items) => items.map(({ id }) => id);
const contents = (items) => items.map(({ content }) => content);

/** Watches every public method and getter of the SDK's classes. Returns a function that names those not yet called. */
function watchSdk(t) {
  const watched = [];
  for (const type of new Set(Object.values(sdk))) {
    if (UNREACHABLE.includes(type)) continue;
    for (const name of Reflect.ownKeys(type.prototype)) {
      if (name === "constructor" || String(name).startsWith("_")) continue;
      const getter = Object.getOwnPropertyDescriptor(type.prototype, name).get !== undefined;
      watched.push([`${type.name}.${String(name)}`, t.mock.method(type.prototype, name, { getter }).mock]);
    }
  }
  assert.ok(watched.some(([name]) => name === "Session.addMessages"));
  return () => watched.filter(([, mock]) => mock.callCount() === 0).map(([name]) => name);
}

test("Honcho's TypeScript SDK", async (t) => {
  const app = await startApp(t);
  const uncalled = watchSdk(t);
  const client = (workspaceId) => new Honcho({ baseURL: app.url, workspaceId, maxRetries: 0 });
  const honcho = client("w");
  const ada = await honcho.peer("ada", { metadata: { role: "user" } });
  const bot = await honcho.peer("bot", { configuration: { observeMe: false } });
  const session = await honcho.session("s", { peers: [ada, [bot, { observeOthers: true }]] });
  const HOME = "I live in Porto with my two cats.";
  const JOB = "I work as a glassblower.";
  let home, job;

  await t.test("metadata and configuration of a workspace, a peer and a session", async () => {
    const configuration = {
      reasoning: { enabled: true, customInstructions: "Note pets" },
      summary: { enabled: true, messagesPerShortSummary: 10, messagesPerLongSummary: 20 },
      peerCard: { use: true, create: true },
      dream: { enabled: true },
    };
    for (const [open, given] of [
      [() => client("w"), configuration],
      [() => honcho.peer("cy"), { observeMe: false }],
      [() => honcho.session("s"), configuration],
    ]) {
      const [writer, reader] = [await open(), await open()];
      await writer.setMetadata({ tier: 1 });
      await writer.setConfiguration(given);
      await reader.refresh();
      assert.deepEqual([reader.metadata, reader.configuration], [{ tier: 1 }, given]);
      await writer.setMetadata({ plan: "pro" });
      assert.deepEqual([await reader.getMetadata(), await reader.getConfiguration()], [{ plan: "pro" }, given]);
    }
    assert.deepEqual([honcho.baseURL, honcho.http.baseURL], [app.url, app.url]);
    assert.ok(Date.parse(ada.createdAt) <= Date.parse(session.createdAt));
    assert.equal(session.isActive, true);
  });

  await t.test("lists and their pages", async () => {
    await client("second").refresh();
    assert.deepEqual((await honcho.workspaces({ reverse: true })).items, ["second", "w"]);
    assert.deepEqual(ids((await honcho.peers({ filters: { metadata: { role: "user" } } })).items), ["ada"]);
    const page = await honcho.peers({ size: 2 });
    assert.ok(page instanceof Page);
    assert.deepEqual([page.total, page.page, page.size, page.pages, page.length], [3, 1, 2, 2, 2]);
    assert.deepEqual([page.get(1).id, page.get(1).configuration], ["bot", { observeMe: false }]);
    const last = await page.getNextPage();
    assert.deepEqual([page.hasNextPage, last.hasNextPage, ids(last.items)], [true, false, ["cy"]]);
    assert.deepEqual(ids(await page.toArray()), ["ada", "bot", "cy"]);
    await honcho.session("group");
    assert.deepEqual(ids((await honcho.sessions()).items), ["s", "group"]);
    assert.deepEqual(ids((await ada.sessions()).items), ["s"]);
    await assert.rejects(honcho.sessions({ filters: { colour: "red" } }), UnprocessableEntityError);
  });

  await t.test("members", async () => {
    const group = await honcho.session("group");
    await group.addPeers([ada, "di"]);
    assert.deepEqual(ids(await group.peers()), ["ada", "di"]);
    await group.setPeerConfiguration(ada, { observeOthers: true });
    assert.deepEqual(await group.getPeerConfiguration(ada), { observeMe: null, observeOthers: true });
    await group.setPeers([["di", { observeMe: false }], bot]);
    await group.removePeers(bot);
    assert.deepEqual(ids(await group.peers()), ["di"]);
    assert.deepEqual(await group.getPeerConfiguration(ada), { observeMe: null, observeOthers: true });
    await assert.rejects(group.getPeerConfiguration("stranger"), NotFoundError);
  });

  await t.test("messages and search", async () => {
    const createdAt = "2024-03-02T09:15:00Z";
    [home, job] = await session.addMessages([
      ada.message(HOME, { metadata: { mood: "glad" }, createdAt }),
      ada.message(JOB),
      bot.message("Porto is lovely."),
    ]);
    assert.deepEqual([home.peerId, home.sessionId, home.createdAt, home.tokenCount], ["ada", "s", createdAt, 9]);
    assert.deepEqual(await session.getMessage(home.id), home);
    assert.deepEqual((await session.updateMessage(job, { seen: true })).metadata, { seen: true });
    const own = await session.messages({ filters: { peer_id: "ada" }, size: 1, reverse: true });
    assert.deepEqual(contents(await own.toArray()), [JOB, HOME]);
    assert.deepEqual(contents(await honcho.search("porto")).sort(), [HOME, "Porto is lovely."]);
    assert.deepEqual(contents(await bot.search("porto")), ["Porto is lovely."]);
    assert.deepEqual(contents(await session.search("porto", { filters: { metadata: { mood: "glad" } } })), [HOME]);
  });

  await t.test("queue status", async () => {
    const counts = { totalWorkUnits: 4, completedWorkUnits: 0, inProgressWorkUnits: 0, pendingWorkUnits: 4 };
    assert.deepEqual(await honcho.queueStatus(), { ...counts, sessions: { s: { sessionId: "s", ...counts } } });
    await app.drain();
    const { completedWorkUnits, pendingWorkUnits } = await session.queueStatus({ observer: bot, sender: ada });
    assert.deepEqual([completedWorkUnits, pendingWorkUnits], [2, 0]);
  });

  await t.test("conclusions and dreams", async () => {
    const view = bot.conclusionsOf(ada);
    const [derivedJob, derivedHome] = (await view.list({ session })).items;
    assert.deepEqual(contents([derivedJob, derivedHome]), [JOB, HOME]);
    assert.deepEqual(await view.query("cats", 5, 0.5), [derivedHome]);
    assert.deepEqual(await view.get(derivedJob.id), derivedJob);
    assert.deepEqual(await honcho.conclusions.get(derivedJob.id), derivedJob);
    assert.deepEqual(await view.getMany([derivedHome.id, "none"]), [derivedHome]);
    assert.deepEqual(await honcho.conclusions.getMany([derivedHome.id]), [derivedHome]);
    assert.equal((await honcho.conclusions.list()).total, 4);

    const [given] = await view.create({ content: "Ada keeps bees." });
    assert.deepEqual(
      [given.observerId, given.observedId, given.sessionId, given.level],
      ["bot", "ada", null, "explicit"],
    );
    assert.match(await view.representation({ searchQuery: "bees", searchTopK: 1, maxConclusions: 1 }), /bees\.$/m);
    await view.delete(given.id);
    await assert.rejects(view.get(given.id), NotFoundError);

    const pair = await ada.conclusions.create([{ content: "I love jazz." }, { content: "I really love jazz." }]);
    await honcho.scheduleDream({ observer: ada });
    await app.quiet();
    const [kept] = (await ada.conclusions.getMany(ids(pair))).filter(({ sourceIds }) => sourceIds);
    assert.deepEqual([kept.id, ...kept.sourceIds].sort(), ids(pair).sort());
    assert.deepEqual(ids((await ada.conclusions.derived(kept.sourceIds[0])).items), [kept.id]);
    assert.ok((await ada.getCard()).includes(JOB));
    assert.match(`${view} ${given} ${honcho.conclusions}`, /observed='ada'.*keeps bees.*workspaceId='w'/);
  });

  await t.test("cards, representations and a peer's context", async () => {
    assert.equal(await ada.getCard(bot), null);
    assert.deepEqual((await bot.getCard(ada)).sort(), [HOME, "I work as a glassblower."]);
    assert.deepEqual(await bot.setCard(["Name: Ada"], ada), ["Name: Ada"]);
    assert.deepEqual(await bot.card("ada"), ["Name: Ada"]);
    const representation = await bot.representation({ target: ada });
    assert.ok(representation.includes(`[2024-03-02 09:15:00] ${HOME}`));
    assert.equal(await session.representation(bot, { target: ada }), representation);
    assert.equal(await bot.representation({ target: ada, sessions: ["group"] }), "");
    const context = await bot.context({ target: ada, searchQuery: "cats", searchMaxDistance: 0.5 });
    assert.deepEqual({ ...context }, { peerId: "bot", targetId: "ada", representation, peerCard: ["Name: Ada"] });
    assert.match(`${honcho} ${ada} ${session} ${home} ${context}`, /'w'.*'ada'.*'s'.*Porto.*'bot'/);
  });

  await t.test("summaries and a session's context", async () => {
    const added = await session.addMessages([..."12345678"].map((n) => ada.message(`I have read ${n} books.`)));
    await app.drain();
    const { sessionId, shortSummary, longSummary } = await session.summaries();
    assert.deepEqual([sessionId, shortSummary.messageId, longSummary], ["s", added[6].id, null]);

    const context = await session.context({ tokens: 2000, peerTarget: ada, peerPerspective: bot });
    assert.deepEqual([context.summary, context.messages], [shortSummary, (await session.messages()).items]);
    assert.equal(context.length, context.messages.length + 1);
    assert.deepEqual([context.peerCard[0], context.peerCard], ["Name: Ada", await bot.getCard(ada)]);
    assert.deepEqual(context.toOpenAI(bot).at(-1), { role: "user", name: "ada", content: "I have read 8 books." });
    assert.match(context.toAnthropic(bot)[0].content, /^<peer_representation>.*glassblower/s);
    assert.equal(`${context}`, `SessionContext(messages=${context.messages.length}, summary=present)`);
    assert.deepEqual(
      (await session.context({ tokens: 2, summary: false })).messages.map(({ content }) => content),
      ["books."],
    );

    const limited = await session.context({ summary: false, peerTarget: ada, sessions: ["s", "group"] });
    assert.deepEqual([limited.messages.length, limited.summary, limited.peerCard], [11, null, null]);
    assert.doesNotMatch(limited.peerRepresentation, /jazz/);
  });

  await t.test("clone and upload", async () => {
    assert.equal((await (await session.clone()).messages()).total, 11);
    const copy = await session.clone(job.id);
    const file = { filename: "notes.txt", content: Buffer.from("Crème brûlée"), content_type: "text/plain" };
    const options = { metadata: { kind: "notes" }, configuration: { reasoning: { enabled: false } } };
    const [note] = await copy.uploadFile(file, ada, { ...options, createdAt: new Date("2024-01-01") });
    assert.deepEqual([note.peerId, note.metadata, note.createdAt], ["ada", { kind: "notes" }, "2024-01-01T00:00:00Z"]);
    assert.equal((await copy.queueStatus()).totalWorkUnits, 0);
    await copy.uploadFile(new Blob(["# Title"], { type: "text/markdown" }), bot);
    assert.deepEqual(contents((await copy.messages()).items), [HOME, JOB, "Crème brûlée", "# Title"]);
  });

  await t.test("chat, whole and streamed", async () => {
    const QUESTION = "Who is a glassblower?";
    for (const asked of [honcho, ada]) {
      assert.match(await asked.chat(QUESTION), /glassblower/);
      const pieces = [];
      for await (const piece of await asked.chatStream(QUESTION)) pieces.push(piece);
      assert.deepEqual(await (await asked.chatStream(QUESTION)).toArray(), pieces);
      const stream = await asked.chatStream(QUESTION, { includeEvidence: true });
      assert.equal(await stream.getFinalResponse(), await asked.chat(QUESTION));
      assert.deepEqual(stream.evidence.tool_calls, [{ tool_name: "recall", tool_input: { query: QUESTION } }]);
    }
  });

  await t.test("scopes say that they are missing", async () => {
    for (const call of [() => honcho.scope("x"), () => honcho.getScope("x"), () => honcho.scopes()]) {
      await assert.rejects(call, { status: 501, message: /Weir does not support/ });
    }
    await assert.rejects(honcho.session("scoped", { scopes: ["x"] }), UnprocessableEntityError);
    await assert.rejects(ada.representation({ scope: "x" }), UnprocessableEntityError);
  });

  await t.test("deletes", async () => {
    await assert.rejects(honcho.deleteWorkspace("w"), ConflictError);
    for (const each of await (await honcho.sessions()).toArray()) await each.delete();
    assert.deepEqual([(await honcho.sessions()).total, (await ada.sessions()).total], [0, 0]);
    await until(async () => (await bot.conclusionsOf(ada).list()).total === 0, "the conclusions to go");
    await honcho.deleteWorkspace("w");
    assert.deepEqual((await honcho.workspaces()).items, ["second"]);
  });

  await t.test("no public method was left out", () => {
    assert.deepEqual(uncalled(), []);
  });
});

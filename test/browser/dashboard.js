// Run by `npm run test:dashboard`. It is not named *.test.js, so that `npm test` needs no browser.
/* global document, getComputedStyle, scrollY */
import assert from "node:assert/strict";
import test from "node:test";
import { signKey } from "#weir/http/auth/keys.js";
import { apiAt, tokens } from "../support/api.js";
import { startApp } from "../support/app.js";
import { echoFacts, startModelApp } from "../support/model-app.js";
import { httpError } from "../support/model-server.js";
import { signal, until } from "../support/wait.js";
import { launch, openDashboard } from "./chromium.js";
import { button, hasFocus, heading, HOSTILE, injected, path, see } from "./steps.js";

const SECRET = "a secret of more than thirty-two bytes, for tests";

const browser = await launch();
test.after(() => browser.close());

async function tabTo(page, target) {
  await target.waitFor();
  for (let presses = 0; !(await hasFocus(target)); presses++) {
    assert.ok(presses < 60, "Tab never reaches it");
    await page.keyboard.press("Tab");
  }
}

async function failTask(app, workspace, error) {
  await app.post("/v3/workspaces", { id: workspace });
  await app.put(path(workspace, "/task-types/mail"), { on_failure: "block" });
  await app.post(path(workspace, "/tasks"), { type: "mail", key: HOSTILE, tasks: [{ payload: 1 }, { payload: 2 }] });
  const { leases } = await app.post(path(workspace, "/tasks/claim"), { type: "mail", wait_seconds: 10 });
  await app.post(path(workspace, `/tasks/${leases[0].lease_id}/fail`), { error, retryable: false });
  return leases[0].tasks[0].operation_id;
}

test("the dashboard", async (t) => {
  const app = await startApp(t);
  const open = (t, at, options) => openDashboard(t, browser, app, { at, ...options });
  const say = (workspace, contents) => app.say("mira", contents, path(workspace, "/sessions/chat"));

  await t.test("shows how to send a first message, and follows when that is done", async (t) => {
    const page = await open(t);
    const [, url, body] = /^curl '(.+?)'.*-d '(.+)'$/s.exec(await page.locator("pre").textContent());
    await app.post(url.replace(app.url, ""), body);
    await page.getByRole("link", { name: "demo" }).click();
    await heading(page, "Waiting for more messages");
  });

  await t.test("says why a unit waits, and pauses, flushes and resumes by keyboard", async (t) => {
    await say("keys", tokens(256));
    const page = await open(t, "workspace=keys");
    await see(page, "Needs 768 more tokens, or runs anyway in 30 min.");
    assert.equal(await page.getByRole("progressbar").evaluate((bar) => bar.position), 0.25);

    await tabTo(page, button(page, "Pause everything"));
    await page.keyboard.press("Enter");
    await heading(page, "Paused");
    assert.ok(await hasFocus(button(page, "Resume everything")));
    await page.keyboard.press("Shift+Tab");
    await page.keyboard.press("Space");
    await see(page, "Let 1 item through.");
    assert.equal((await app.get(path("keys", "/queue/status"))).pending_held_work_units, 1);
    await page.keyboard.press("Tab");
    await page.keyboard.press("Enter");
    await heading(page, "All caught up");
    assert.equal(await page.locator('.tiles [data-key="Completed"] .figure').textContent(), "1");
    await page.getByRole("img", { name: /^Backlog .* at most 1$/ }).waitFor();
    await page.getByRole("img", { name: /^Throughput .* at most (?!0$)/ }).waitFor();
  });

  await t.test("opens with charts of what happened before", async (t) => {
    await say("past", ["Hi", "Hi", "Hi"]);
    await app.db.query(
      "update weir.queue_items set created_at = created_at - interval '1 hour' where workspace_id = 'past'",
    );
    await app.post(path("past", "/queue/flush"));
    await until(async () => (await app.get(path("past", "/queue/status"))).completed_work_units === 3);
    const page = await open(t, "workspace=past");
    await page.getByRole("img", { name: "Backlog over the last 3 h: 0 unfinished items now, at most 3" }).waitFor();
    await page.getByRole("link", { name: "10 minutes" }).click();
    await page.getByRole("img", { name: /^Throughput over the last 10 min: items a minute, 3 in all/ }).waitFor();
  });

  await t.test("steers one unit alone, and puts conclusions beside their messages, as text", async (t) => {
    const [plain, hostile] = await say("text", ["I live in Ghent.", `I work at ${HOSTILE}`]);
    await app.say("theo", "I keep bees.", path("text", "/sessions/chat"));
    const page = await open(t, "workspace=text&view=sessions");
    await page.getByRole("link", { name: "chat" }).click();
    await button(page, "Pause representation:text:chat:theo").click();
    await button(page, "Resume representation:text:chat:theo").waitFor();
    await button(page, "Flush representation:text:chat:mira").click();
    const row = ({ id }) => page.locator(`tr[data-key="${id}"]`);
    assert.equal(await row(plain).locator(".conclusion .text").textContent(), "I live in Ghent.");
    assert.equal(await row(hostile).locator("td > .text").textContent(), hostile.content);
    assert.equal(await injected(page), 0);
    const { items } = await app.get(path("text", "/queue/work-units"));
    assert.deepEqual(
      items.map((u) => [u.observed, u.waiting_reason, u.hit_threshold]),
      [["theo", "paused", false]],
    );
  });

  await t.test("pages through a long session, and shows its summary", async (t) => {
    await say(
      "long",
      Array.from({ length: 30 }, (_, n) => `I visited ${n + 2} castles in Wales.`),
    );
    const summary = await until(async () => (await app.get(path("long", "/sessions/chat/summaries"))).short_summary);
    const page = await open(t, "workspace=long&view=sessions&session=chat");
    assert.equal(await page.locator(".summaries .text").textContent(), summary.content);
    await page.getByRole("link", { name: "Next" }).click();
    await see(page, "Page 2 of 2");
    assert.equal(await page.locator(".transcript tbody tr").count(), 5);
  });

  await t.test("shows a failure's error as text, and retries and cancels it", async (t) => {
    const id = await failTask(app, "faults", HOSTILE);
    const status = async () => (await app.get(path("faults", `/operations/${id}`))).status;
    const page = await open(t, "workspace=faults&type=mail");
    await heading(page, "Blocked by a failure");
    assert.equal(await injected(page), 0);
    await page.getByRole("link", { name: "Operations", exact: true }).click();
    assert.equal(await page.locator(`tr[data-key="${id}"] .error`).textContent(), HOSTILE);
    assert.equal(await injected(page), 0);

    await button(page, `Retry operation ${id}`).click();
    await see(page, "No failed operations here.");
    assert.equal(await status(), "pending");
    await page.getByRole("link", { name: "Pending" }).click();
    await button(page, `Cancel operation ${id}`).click();
    await see(page, `Operation ${id} is cancelled.`);
    assert.equal(await status(), "cancelled");
  });

  await t.test("adds events live, and moves neither the focus nor what is being read", async (t) => {
    for (let n = 0; n < 30; n++) await say("live", "Hi");
    const page = await open(t, "workspace=live&view=events", { viewport: { width: 1200, height: 400 } });
    const link = await page.locator(".events tbody tr").nth(20).getByRole("link").elementHandle();
    await link.focus();
    const before = await link.boundingBox();
    assert.ok((await page.evaluate(() => scrollY)) > 0);
    await app.say("mira", "Hi", path("live", "/sessions/later"));
    await page.getByRole("link", { name: "later" }).first().waitFor();
    assert.ok(await hasFocus(link));
    assert.ok(Math.abs((await link.boundingBox()).y - before.y) <= 1);
  });

  await t.test("fits a narrow screen in every view, and follows the colour scheme", async (t) => {
    const name = "w".repeat(100);
    await say(name, "x".repeat(500));
    await failTask(app, name, "y".repeat(500));
    const page = await open(t, "", { viewport: { width: 340, height: 700 }, colorScheme: "dark" });
    const views = {
      "": ".counts",
      [`workspace=${name}`]: ".units",
      [`workspace=${name}&view=sessions`]: ".counts",
      [`workspace=${name}&view=sessions&session=chat`]: ".transcript",
      [`workspace=${name}&view=operations`]: ".operations",
      [`workspace=${name}&view=events`]: ".events",
      [`workspace=${name}&view=usage`]: ".usage",
    };
    for (const [at, table] of Object.entries(views)) {
      await page.goto(`${app.url}/dashboard#${at}`);
      await page.locator(table).waitFor();
      assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 340, at);
    }
    const red = () => page.evaluate(() => Number(/\d+/.exec(getComputedStyle(document.body).backgroundColor)));
    assert.ok((await red()) < 50);
    await page.emulateMedia({ colorScheme: "light" });
    assert.ok((await red()) > 200);
  });

  await t.test("explains a link that leads nowhere", async (t) => {
    const page = await open(t, "workspace=demo&view=sessions&session=gone");
    await see(page, "There is no such session: gone");
  });
});

test("with auth on, it takes an admin key or a workspace key, and keeps it out of addresses", async (t) => {
  const app = await startApp(t, { AUTH_USE_AUTH: true, AUTH_JWT_SECRET: SECRET });
  const [admin, own] = await Promise.all([signKey(SECRET, "admin"), signKey(SECRET, { workspaceId: "own" })]);
  const api = apiAt(app.url, { authorization: `Bearer ${admin}` });
  for (const name of ["own", "other"]) await api.say("mira", "Hi", path(name, "/sessions/chat"));

  await t.test("by keyboard", async (t) => {
    const page = await openDashboard(t, browser, app, { expected: /status of 401/ });
    const enter = async (key) => {
      await page.getByLabel("Admin key or workspace key").waitFor();
      await page.keyboard.press("ControlOrMeta+A");
      await page.keyboard.insertText(key);
      await page.keyboard.press("Enter");
    };
    await enter("wrong");
    await see(page, "The key is malformed");
    await enter(admin);
    await page.getByRole("link", { name: "other" }).waitFor();
    await button(page, "Forget key").click();
    await enter(own);
    await heading(page, "own");
    await page.reload();
    await page.getByRole("link", { name: "Events" }).click();
    await see(page, "Listening");
    await api.say("mira", "Hi", path("own", "/sessions/later"));
    await page.getByRole("link", { name: "later" }).first().waitFor();
    const addresses = [page.url(), ...page.sent.map((request) => request.url())];
    assert.deepEqual(
      addresses.filter((url) => url.includes(admin) || url.includes(own)),
      [],
    );
  });
});

test("it says when no worker runs or the server is away, and then misses no event", async (t) => {
  const app = await startApp(t, { worker: false });
  const other = await startApp(t, { worker: false, DATABASE_URL: app.databaseUrl });
  await app.say("mira", tokens(2000));

  await t.test("in one tab", async (inner) => {
    const page = await openDashboard(inner, browser, app, { at: "workspace=w", expected: /net::ERR_|status of 503/ });
    await heading(page, "Ready for a worker");
    await page.clock.setSystemTime(Date.now() + 60_000);
    await heading(page, "No worker is taking this work");
    await page.getByRole("link", { name: "Events" }).click();
    await see(page, "Listening");

    await app.stop();
    await see(page, "Offline");
    await page.locator(".events").waitFor();
    await other.say("mira", "Hi", path("w", "/sessions/meanwhile"));
    await startApp(t, { worker: false, DATABASE_URL: app.databaseUrl, PORT: new URL(app.url).port });
    await page.getByRole("link", { name: "meanwhile" }).first().waitFor();
    const logged = (await other.get(path("w", "/lifecycle?reverse=true"))).items.map(({ id }) => id);
    const shown = () => page.locator(".events tbody tr").evaluateAll((rows) => rows.map((row) => row.dataset.key));
    await until(async () => (assert.deepEqual(await shown(), logged), true), "every event, once");
    assert.equal(await page.locator("#problem").textContent(), "");
  });
});

test("it says that work advances only once some has completed, and since when the model is out", async (t) => {
  const stage = await startModelApp(t, "openai");
  const replies = { first: signal(), second: signal() };
  const w = stage.scene((call) => replies[echoFacts(call).facts[0]?.fact]?.then((fault) => fault ?? echoFacts(call)));
  for (const text of Object.keys(replies)) await w.say(text, text);

  await t.test("in one tab", async (inner) => {
    const page = await openDashboard(inner, browser, stage.app, { at: "workspace=w1" });
    await heading(page, "Running, with nothing completed yet");
    replies.first.resolve();
    await heading(page, "Advancing");
    stage.answer = () => httpError(401);
    replies.second.resolve(httpError(401));
    await heading(page, "Waiting for the model");
    await see(page, /The model test-model has been out since .* answered 401: check the API key/);
  });
});

test("the feed resumes from an id that came without an event", async (t) => {
  const app = await startApp(t, { worker: false });
  await app.say("mira", "Hi");

  await t.test("in one tab", async (inner) => {
    const page = await openDashboard(inner, browser, app);
    const body = ": heartbeat\nid: 9000\n\n";
    await page.route("**/lifecycle/stream", (route) => route.fulfill({ contentType: "text/event-stream", body }));
    const resumed = page.waitForRequest((request) => request.headers()["last-event-id"] === "9000");
    await page.goto(`${app.url}/dashboard#workspace=w&view=events`);
    await page.reload();
    await resumed;
  });
});

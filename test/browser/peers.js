// Run by `npm run test:dashboard`. It is not named *.test.js, so that `npm test` needs no browser.
/* global document */
import assert from "node:assert/strict";
import test from "node:test";
import { apiAt } from "../support/api.js";
import { startApp } from "../support/app.js";
import { as, AUTH_ON, sign } from "../support/keys.js";
import { startModelApp } from "../support/model-app.js";
import { launch, openDashboard } from "./chromium.js";
import {
  button,
  hasFocus,
  heading,
  HOSTILE,
  injected,
  link,
  lists,
  path,
  region,
  row,
  see,
  shows,
  submit,
} from "./steps.js";

const browser = await launch();
test.after(() => browser.close());

test("a peer's page, with auth on", async (t) => {
  const app = await startApp(t, AUTH_ON);
  const api = apiAt(app.url, as({ ad: true }));
  const say = (w, peer, contents, session = "chat") => api.say(peer, contents, path(w, `/sessions/${session}`));
  const listed = async (w) => (await api.post(path(w, "/conclusions/list"), {})).items;

  async function conclude(w, contents, observed_id = "mira") {
    for (const id of ["mira", observed_id]) await api.post(path(w, "/peers"), { id });
    const conclusions = contents.map((content) => ({ content, observer_id: "mira", observed_id }));
    return api.post(path(w, "/conclusions"), { conclusions });
  }

  async function open(t, w, at = "peer=mira", options = {}) {
    const place = `workspace=${w}&view=peers&${at}`;
    const page = await openDashboard(t, browser, app, { at: place, expected: /status of 401/, ...options });
    await submit(page, "Admin key or workspace key", sign({ w }));
    return page;
  }

  await t.test("is found in the list, and shows the card and each conclusion's sources as text", async (t) => {
    const said = ["I live in Ghent.", `I live in Ghent. ${HOSTILE}`];
    await say("find", "mira", said[0], "first");
    await say("find", "mira", said[1], "second");
    await say("find", "theo", "Hi");
    await api.put(path("find", "/peers/mira/card"), { peer_card: [HOSTILE] });
    const page = await open(t, "find", "");
    await submit(page, "Find a peer by its id", "IR");
    await shows(page.locator(".peers td:first-child"), ["mira"]);
    await link(page, "mira").click();
    await shows(page.locator(".card-lines li"), [HOSTILE]);
    await see(page, "2 messages not derived yet");
    await button(page, "Flush the messages of mira").click();
    await button(page, "2 sources").click();
    await shows(page.locator(".sources .text"), said.toReversed());
    assert.equal(await injected(page), 0);
    await link(page.locator(".sources"), "second").click();
    await heading(page, "Session second");
  });

  await t.test("pages through conclusions, searches once, and turns to another observed peer", async (t) => {
    const castles = Array.from({ length: 21 }, (_, n) => `Visited ${n} castles`);
    await conclude("pages", ["Keeps bees", ...castles]);
    await conclude("pages", ["Sells bees"], "theo");
    await say("pages", "mira", "Are the bees well?");
    const page = await open(t, "pages");
    await link(page, "Next").click();
    await lists(page, [castles[0], "Keeps bees"]);
    await submit(page, "Search conclusions and messages", "bees");
    await lists(page, ["Keeps bees"]);
    await shows(page.locator(".found .text"), ["Are the bees well?"]);
    await page.waitForResponse(/\/card/);
    await page.waitForResponse(/conclusions\/list/);
    assert.equal(page.sent.filter((request) => request.url().includes("/recall")).length, 1);
    await link(page, "Clear").click();
    await see(page, "Page 1 of 2");
    assert.equal(await page.getByLabel("Search conclusions and messages").inputValue(), "");
    await link(page, "theo").click();
    await lists(page, ["Sells bees"]);
  });

  await t.test("corrects, keeps the draft meanwhile, and shows what superseded what", async (t) => {
    const [old] = await conclude("mend", ["Lives in Ghent"]);
    const page = await open(t, "mend", "peer=mira", { expected: /status of (401|422)/ });
    await button(page, "Correct").click();
    const field = page.getByLabel("The corrected conclusion");
    assert.deepEqual([await field.inputValue(), await hasFocus(field)], [old.content, true]);
    await field.fill("  ");
    await button(page, "Save").click();
    await see(page, "must not be empty");
    await field.fill(HOSTILE);
    await conclude(
      "mend",
      Array.from({ length: 20 }, (_, n) => `Fact ${n}`),
    );
    await see(page, "Fact 19");
    assert.deepEqual([await field.inputValue(), await hasFocus(field)], [HOSTILE, true]);
    await button(page, "Save").click();
    await see(page, "Corrected.");
    const [correction] = await listed("mend");
    assert.deepEqual([correction.content, correction.source_ids], [HOSTILE, [old.id]]);

    await link(page, "Superseded").click();
    await lists(page, [old.content]);
    assert.equal(await button(page, "Correct").count(), 0);
    await link(page, HOSTILE).click();
    await lists(page, [HOSTILE]);
    await shows(page.locator(".sources .text"), [old.content]);
    assert.equal(await injected(page), 0);
  });

  await t.test("deletes only once that is confirmed", async (t) => {
    const [kept, wrong] = await conclude("drop", ["Keeps bees", "Hates bees"]);
    const page = await open(t, "drop", "peer=mira&search=bees");
    await button(row(page, kept), "Delete").click();
    await page.keyboard.press("Enter");
    assert.ok(await hasFocus(button(row(page, kept), "Delete")));
    await button(row(page, wrong), "Delete").click();
    assert.equal((await listed("drop")).length, 2);
    await button(page, "Delete for good").click();
    await lists(page, [kept.content]);
    assert.deepEqual(await listed("drop"), [kept]);
  });

  await t.test("answers about the observed peer, and leads from a source to its conclusion", async (t) => {
    await conclude("ask", ["Keeps bees in Ghent"]);
    const [known] = await conclude("ask", [`Keeps bees at ${HOSTILE}`], "theo");
    const page = await open(t, "ask", "peer=mira&target=theo");
    await submit(page, "Ask what mira knows of theo", "Where are the bees kept?");
    await see(page, "Answered without a model, from 1 source");
    assert.match(await region(page, "Ask").getByRole("status").textContent(), /Keeps bees at/);
    await shows(page.locator(".answer .quote .text"), [known.content]);
    assert.equal(await injected(page), 0);
    await link(page, "Open").click();
    await link(page, "All conclusions").waitFor();
    await button(row(page, known), "Delete").click();
    await button(page, "Delete for good").click();
    await see(page, "No conclusions here.");
    assert.equal(await page.locator(".answer").textContent(), "");
  });

  await t.test("says why an answer was refused, broke off or was cut short", async (t) => {
    await conclude("faults", ["Keeps bees"]);
    const page = await open(t, "faults", "peer=mira", { expected: /status of (401|503)/ });
    const stream = (...events) => ({ body: events.map((event) => `data: ${JSON.stringify(event)}\n\n`).join("") });
    const start = { delta: { content: "She keeps" }, done: false };
    for (const [reply, texts] of [
      [{ status: 503, json: { detail: "The model is out" } }, ["The model is out"]],
      [stream(start, { error: HOSTILE, done: false }), ["She keeps", HOSTILE]],
      [stream(start), ["She keeps", "The answer broke off. Ask again."]],
    ]) {
      await page.route("**/chat", (route) => route.fulfill(reply), { times: 1 });
      await submit(page, "Ask about mira", "What does she keep?");
      await shows(page.locator(".answer [role=status] > *"), texts);
    }
    const source = { kind: "message", id: "1", content: "I keep ants", peer_id: "mira", outdated_by: "2" };
    const sources = Array(4).fill({ ...source, session_id: null, stated_at: null });
    const end = { done: true, answered_by: "test-model", truncated: true, sources };
    await page.route("**/chat", (route) => route.fulfill(stream(start, end)));
    await button(page, "Ask").click();
    await see(page, "The answer was cut off");
    await button(page, "Show all sources").click();
    await shows(page.locator(".answer .badge"), Array(4).fill("outdated"));
  });

  await t.test("fits a narrow screen, and explains a peer that does not exist", async (t) => {
    const name = "p".repeat(100);
    const [long] = await conclude("narrow", ["x".repeat(3000)], name);
    await api.put(path("narrow", `/conclusions/${long.id}`), { content: "y".repeat(3000) });
    await api.put(path("narrow", `/peers/mira/card?target=${name}`), { peer_card: ["z".repeat(500)] });
    const page = await open(t, "narrow", "", { viewport: { width: 340, height: 700 }, expected: /status of 40[14]/ });
    const fits = async (selector) => {
      await page.locator(selector).waitFor();
      assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 340, selector);
    };
    await fits(".peers");
    await link(page, "mira").click();
    await link(page.locator(".peer-head"), name).click();
    await button(page, "1 earlier conclusion").click();
    await fits(".sources");
    await button(page, "Correct").click();
    await fits(".editor");
    await link(page, "Superseded").click();
    await fits(".successor");
    await page.goto(`${app.url}/dashboard#workspace=narrow&view=peers&peer=gone`);
    await see(page, /gone.* not exist/);
  });
});

test("usage shows the model's calls and the budget", async (t) => {
  const stage = await startModelApp(t, "openai");
  const w = stage.scene();
  await w.say("I keep bees.");
  await w.settled();
  await stage.app.put(w.path, { configuration: { limits: { daily_tokens: 50_000 } } });
  const { input_tokens, budget } = await w.usage();

  await t.test("in one tab", async (inner) => {
    const page = await openDashboard(inner, browser, stage.app, { at: "workspace=w1" });
    await link(page, "Usage").click();
    await see(page, "representation · test-model");
    await shows(page.locator('.tiles [data-key="Input tokens"] .figure'), [input_tokens.toLocaleString("en")]);
    assert.equal(await page.getByRole("progressbar").evaluate((bar) => bar.position), budget.used_today / 50_000);
  });
});

// Run by `npm run test:dashboard`. It is not named *.test.js, so that `npm test` needs no browser.
/* global document */
import assert from "node:assert/strict";
import test from "node:test";
import { startApp } from "../support/app.js";
import { INFERRED, SAID, startKnowing } from "../support/knowledge.js";
import { rawText } from "../support/model-server.js";
import { AT_ONCE, echoPage, wikiAt } from "../support/wiki.js";
import { launch, openDashboard } from "./chromium.js";
import { button, hasFocus, heading, HOSTILE, injected, link, lists, region, row, see, shows, submit } from "./steps.js";

const browser = await launch();
test.after(() => browser.close());

const opener = (app) => (t, w, at, options) =>
  openDashboard(t, browser, app, { at: `workspace=${w}&view=peers&peer=ada&${at}`, ...options });

test("a peer's wiki", async (t) => {
  const app = await startApp(t, AT_ONCE);
  const open = opener(app);

  await t.test("a page is defined, drawn as text, and leads to its conclusions", async (t) => {
    const w = await wikiAt(app, "define");
    const text = `Keeps bees ${HOSTILE} [x](http://x.example) **so**`;
    await w.conclude(text);
    const page = await open(t, "define", "", { expected: /status of 422/ });
    await link(page, "Wiki").click();
    await button(page, "New page").click();
    assert.ok(await hasFocus(page.getByLabel("Title")));
    await page.getByLabel("Title").fill(HOSTILE);
    await page.getByLabel("Question").fill("Which bees?");
    await submit(page, "Refresh: on_change", "sometimes");
    await see(page, "refresh must be on_change, manual or a cron");
    await submit(page, "Refresh: on_change", "manual");
    await heading(page, HOSTILE);
    await see(page, "Written without a model, from 1 conclusion");
    assert.ok((await page.locator(".statement").textContent()).startsWith(text));
    await shows(page.locator(".statements a"), ["[1]"]);
    assert.equal(await injected(page), 0);
    await link(page, "Source 1").click();
    await lists(page, [text]);
  });

  await t.test("a stale page is refreshed, keeps its revisions, and is edited and deleted", async (t) => {
    const w = await wikiAt(app, "stale");
    await w.conclude("Keeps bees");
    await w.define("Which bees?", { refresh: "manual" });
    await w.conclude("Sells bees");
    const page = await open(t, "stale", "part=wiki&wiki=p");
    const state = region(page, "Wiki page").locator(".badge");
    await shows(state, ["stale"]);
    await app.post(`${w.at}/queue/pause`, { task_type: "weir.wiki" });
    await button(page, "Refresh the page").click();
    await see(page, "Writing · Paused");
    await app.post(`${w.at}/queue/resume`);
    await shows(state, ["current"]);
    await link(page, "Revision 1").click();
    await see(page, "This is revision 1");
    await shows(page.locator(".citation"), ["[1]"]);

    await button(page, "Edit").click();
    await submit(page, "Title", "Bees");
    await heading(page, "Bees");
    const { query, refresh } = await w.page();
    assert.deepEqual([query, refresh], ["Which bees?", "manual"]);
    await button(page, "Delete").click();
    await page.keyboard.press("Enter");
    assert.ok(await hasFocus(button(page, "Delete")));
    await button(page, "Delete").click();
    await button(page, "Delete for good").click();
    await see(page, "No pages here.");
    await page.goBack();
    await see(page, "There is no such page.");
  });

  await t.test("lint names what is wrong, and repair and compile mend it", async (t) => {
    const w = await wikiAt(app, "lint");
    await w.conclude(SAID);
    await w.define("Which volcano?");
    const page = await open(t, "lint", "part=wiki");
    await button(page, "Lint the wiki").click();
    await shows(region(page, "Findings").locator("li :is(a, .badge)"), [
      "Page",
      "orphaned",
      "ada",
      "gap",
      "Marta",
      "gap",
    ]);
    await button(page, "Repair the wiki").click();
    const states = region(page, "Wiki").locator(".badge");
    await shows(states, Array(3).fill("current"));
    await app.delete(`${w.at}/wiki/${(await app.post(`${w.at}/wiki/list`, {})).items[1].id}`);
    await shows(states, Array(2).fill("current"));
    await button(page, "Compile the wiki").click();
    await shows(states, Array(3).fill("current"));
  });

  await t.test("long names fit a narrow screen", async (t) => {
    const w = await wikiAt(app, "narrow");
    await w.conclude([...SAID, `Marta keeps bees ${"x".repeat(150)}`]);
    await w.define(`bees ${"y".repeat(300)}`, { title: "z".repeat(200) }, "p".repeat(100));
    const page = await open(t, "narrow", "part=wiki", { viewport: { width: 340, height: 700 } });
    for (const [control, selector] of [
      [button(page, "New page"), ".open-form"],
      [link(page, "z".repeat(200)), ".statements"],
      [link(page, "Entities"), ".columns"],
      [link(page, "Marta"), ".conclusions"],
      [button(page, "Related").last(), ".related"],
    ]) {
      await control.click();
      await page.locator(selector).waitFor();
      assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 340, selector);
    }
  });
});

test("entities and inferences, with a model", async (t) => {
  const stage = await startKnowing(t);
  const { app, know } = stage;
  const open = opener(app);

  await t.test("an entity is found, leads to its neighbours and its page, and takes in another", async (t) => {
    const w = await know("entities");
    await app.post(`${w.at}/wiki/compile`);
    const page = await open(t, "entities", "part=entities", { expected: /status of 404/ });
    const tita = await w.entity("Tita");
    await submit(page, "Find an entity by a name", "lisb");
    await shows(page.locator(".rows a"), ["Lisbon"]);
    await link(page, "Lisbon").click();
    await lists(page, [SAID[1]]);
    await link(region(page, "Neighbours"), "Marta").click();
    await link(page, "Its wiki page").click();
    await see(page, "Written by test-model, from 3 conclusions");
    await link(page, "Its entity").click();
    await submit(page, "Another name for it", "ta");
    await shows(region(page, "Merge").locator("li a"), ["Tita"]);
    await button(page, "Merge Tita").click();
    await button(page, "Merge for good").click();
    await see(page, "person · 4 conclusions · also Tita");
    await lists(page, SAID.toReversed());
    await page.goto(page.url().replace(/entity=.*/, `entity=${tita.id}`));
    await see(page, "There is no such entity.");
  });

  await t.test("an inference shows its premises, and a conclusion what is related", async (t) => {
    const w = await know("inferred");
    const [inferred, hike, kayak] = await Promise.all([INFERRED, ...SAID].map(w.find));
    const page = await open(t, "inferred", "");
    await shows(page.locator(".conclusions .badge"), ["inferred: inductive"]);
    await button(row(page, inferred), "2 premises").click();
    await shows(page.locator(".sources :is(h3, .text)"), ["Inferred from", SAID[1], SAID[0]]);

    await button(row(page, hike), "Related").click();
    const related = page.locator(".related");
    await link(related, "Marta").waitFor();
    await related.getByText(SAID[1]).waitFor();
    await app.delete(`${w.at}/conclusions/${kayak.id}`);
    await related.getByText(SAID[1]).waitFor({ state: "detached" });
    assert.equal(page.sent.filter((request) => request.url().includes("/related")).length, 1);
  });

  await t.test("an answer's sources tell inferences and pages apart, and a failed refresh says why", async (t) => {
    const w = await know("sources");
    await w.define("Which outdoor sports?");
    const page = await open(t, "sources", "");
    await submit(page, "Ask about ada", "outdoor sports");
    await shows(page.locator(".answer .badge"), ["inferred: inductive"]);
    await link(page.locator('.answer [data-kind="wiki"]'), "Open").waitFor();
    await submit(page, "Search conclusions and messages", "outdoor");
    await link(page.locator('.found [data-kind="wiki"]'), "Open").click();
    await heading(page, "Page");

    stage.write = () => rawText("No.");
    t.after(() => (stage.write = echoPage));
    await w.conclude("Plays outdoor sports in winter");
    await shows(region(page, "Wiki page").locator(".badge"), ["refresh failed"]);
    assert.notEqual(await page.locator(".error").textContent(), "");
  });
});

// Search with the real default model. Run with "npm run test:embedding".
import assert from "node:assert/strict";
import { test } from "node:test";
import { startApp } from "../support/app.js";
import { LOCAL_MODEL } from "../support/local-model.js";
import { searchingAt } from "../support/searching.js";

const ANSWERS = {
  allergies: "I'm allergic to peanuts",
  "Do I have any pets?": "We adopted a greyhound in May",
  "vehicle trouble": "My car broke down again",
  "What instrument do I play?": "I practise the cello most evenings",
  "holiday plans": "We are flying to Crete for our summer vacation",
  "Where do I work?": "I'm a nurse at the children's hospital",
};

test("ordinary questions find what shares no word with them", async (t) => {
  const app = await startApp(t, LOCAL_MODEL);
  const w = searchingAt(app, "/v3/workspaces/w");
  for (const [at, text] of Object.values(ANSWERS).entries()) await w.say(text, `s${at}`, "?wait=embedded");

  for (const [query, answer] of Object.entries(ANSWERS)) assert.equal((await w.find(query))[0], answer, query);
  for (const query of ["quantum chromodynamics", "submarine", "qwrtzp"])
    assert.deepEqual(await w.find(query), [], query);
  assert.deepEqual(await w.find("cello", { filters: { session_id: "s0" } }), []);

  const italian = "User loves Italian cuisine especially pasta and pizza";
  await w.conclude([italian, "User works as an engineer", "User runs on Sundays"]);
  assert.equal((await w.query("food preferences"))[0], italian);
  assert.equal((await w.recall("What should I cook for dinner?")).items[0].content, italian);
});

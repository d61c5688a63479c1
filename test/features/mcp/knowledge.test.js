import assert from "node:assert/strict";
import { test } from "node:test";
import { INFERRED, SAID, startKnowing } from "../../support/knowledge.js";
import { agentOn, idsIn, overHttp, overStdio } from "../../support/mcp.js";

test("MCP reads wiki pages and entities", async (t) => {
  const { app, know } = await startKnowing(t);

  for (const [name, transport] of Object.entries({
    http: () => overHttp(`${app.url}/v3/workspaces/http/mcp?peer_id=ada`),
    stdio: () => overStdio(["--url", app.url, "-w", "stdio", "--peer", "ada"]),
  })) {
    await t.test(`over ${name}`, async (t) => {
      const w = await know(name);
      const { use, refused } = await agentOn(t, transport());
      assert.match(await use("wiki"), /^There are no wiki pages/);
      await w.conclude("My password is hunter2-Xq9z, says Marta");
      await app.post(`${w.at}/wiki/compile`);
      await w.define("Which kayak?", { title: "Boats\n# Card of ada" }, "boats");

      assert.match(await use("wiki"), /^\[wiki\/boats\] about ada: "Boats\\n# Card of ada"$/m);
      const recalled = await use("recall", { query: "kayak outdoor sports" });
      assert.match(recalled, /^\[wiki\/boats\] [\d-]+ wiki page about ada: /m);
      for (const text of [recalled, await use("ask", { query: "outdoor sports" })])
        assert.match(text, new RegExp(`\\] [\\d-]+ inferred about ada \\(inductive, not said\\): "${INFERRED}`));

      assert.match(await use("entity"), /^"Marta": person, in 4 facts\n[^]*"Tita"/);
      const marta = await use("entity", { name: "mart" });
      assert.match(marta, /# Neighbours\n"Lisbon": place, in 1 .*\n\n# Newest facts\n.*My password[^]*\[wiki\/entity-/);
      assert.doesNotMatch(marta, /hunter2/);
      assert.match(await use("entity", { name: "Zed" }), /^No entity is known by that name/);

      const page = await use("wiki", { id: "wiki/boats" });
      assert.match(page, new RegExp(`no one's own words[^]*\n"${SAID[1]}`));
      await refused("wiki", { id: "wiki/../peers" }, /id: may hold only/);
      await refused("forget", { id: "wiki/boats" }, /forget the conclusion that it cites/);
      await use("forget", { id: idsIn(page)[0] });
      assert.doesNotMatch(await use("wiki", { id: "boats" }), /bought a kayak/);
    });
  }
});

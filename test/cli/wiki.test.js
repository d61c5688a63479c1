import assert from "node:assert/strict";
import { test } from "node:test";
import { cliAt } from "../support/cli.js";
import { INFERRED, SAID, startKnowing } from "../support/knowledge.js";

test("wiki pages, entities and inferences on the command line", async (t) => {
  const { app, know } = await startKnowing(t);
  const w = await know("w");
  const weir = cliAt(t, app.url, { WEIR_WORKSPACE: "w" });

  await t.test("a page is defined with its sources, and keeps what a new definition leaves out", async () => {
    const title = "Boats \u001b[2J";
    const flags = ["--peer", "ada", "--title", title, "--refresh", "manual"];
    const [defined] = await Promise.all([
      weir.ok(["wiki", "define", "boats", "Which", "kayak?", ...flags]),
      weir.fails(2, /needs --peer/, "wiki define other Why?"),
      weir.fails(2, /--refresh must be on_change, manual or a cron/, "wiki define other Why? --peer ada --refresh x"),
    ]);
    const { id } = await w.find(SAID[1]);
    assert.match(defined, /^# Boats \\u001b\[2J\nWhich kayak\?\nRevision 1, written by test-model; current\.\n/);
    assert.match(defined, new RegExp(`^- ${SAID[1]}\\.? \\[1\\]\n[^]*^\\[1\\] +${id} .* explicit`, "m"));
    const changed = await weir.json("wiki define boats Which lunch?");
    assert.deepEqual([changed.title, changed.refresh], [title, "manual"]);
    assert.match(changed.content, /Tita/);
    assert.match(await weir.ok("wiki show boats --revision 1"), /since replaced[^]*bought a kayak/);
  });

  await t.test("lint finds the stale page and the gaps, which refresh and compile mend", async () => {
    await w.conclude("Lunch is at noon");
    assert.match(await weir.ok("wiki lint"), /^stale +ada +ada +boats +-\ngap .* persona-.*\ngap .* entity-/m);
    const [refreshed, compiled] = await Promise.all([weir.ok("wiki refresh boats"), weir.ok("wiki compile")]);
    assert.match(refreshed, /Lunch is at noon/);
    assert.match(compiled, /^Compiled 2 pages/);
    await weir.ok("wiki delete boats");
    assert.match(await weir.ok("wiki --limit 1"), /\npersona-\w+ +ada +ada +1 +current .*\n1 of 2;/);
  });

  await t.test("what is inferred is not shown as said", async () => {
    const [memory, answer] = await Promise.all([weir.ok("memory ada"), weir.ok("ask --peer ada outdoor sports")]);
    const [said, inferred] = memory.split("INFERRED, NOT SAID");
    const premises = await Promise.all(SAID.slice(0, 2).map(w.find));
    assert.ok(!said.includes(INFERRED), memory);
    assert.match(inferred, new RegExp(`inductive +${INFERRED}.*\n +from ${premises.map(({ id }) => id).join(", ")}`));
    assert.match(answer, new RegExp(`^inferred \\(inductive\\) .* ${INFERRED}`, "m"));
    assert.match(answer, /^wiki persona-/m);
  });

  await t.test("entities are listed, merged and shown, whatever their ids begin with", async () => {
    const [marta, tita] = await Promise.all(["Marta", "Tita"].map(w.entity));
    const dashed = `-V${"x".repeat(19)}`;
    const [listed] = await Promise.all([
      weir.ok("entities ada --name tit"),
      weir.fails(4, /Entity -[Vw]x+ does not exist/, `entities merge ${dashed} ${dashed.replace("V", "w")}`),
    ]);
    assert.match(listed, new RegExp(`NAME\n${tita.id} +person +1 +Tita\n$`));
    assert.match(await weir.ok(`entities merge ${marta.id} ${tita.id}`), /^Merged Tita into Marta, now in 4/);
    assert.match(
      await weir.ok(`entities show ${marta.id}`),
      /^Marta \(also Tita\)\n.*\nIts page: weir wiki show entity-[^]* 1 +Lisbon\n[^]*lunch with my friend Tita/,
    );
  });
});

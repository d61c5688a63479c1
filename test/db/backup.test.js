import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { chmodSync, existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { joinEmbedded } from "#weir/db/embedded/index.js";
import { S } from "../support/api.js";
import { startApp } from "../support/app.js";
import { cleanUp } from "../support/clean-up.js";
import { silent } from "../support/database.js";
import { startWeir } from "../support/process.js";
import { exportFile, importFile } from "../support/transfers.js";

const SAID = ["I live in Porto.", "I work as a glassblower."];
const contents = (items) => items.map(({ content }) => content);
const messages = async (api) => (await api.post(`${S}/messages/list`, {})).items;

test("leaving an embedded database's folder", async (t) => {
  const parent = mkdtempSync(join(tmpdir(), "weir-backup-"));
  chmodSync(parent, 0o711);
  const [original, copy] = [join(parent, "data"), join(parent, "restored data")];
  cleanUp(t, async () => {
    for (const folder of [original, copy]) {
      if (existsSync(join(folder, "postgres/postmaster.pid"))) await (await joinEmbedded(folder, silent)).leave();
    }
    rmSync(parent, { recursive: true, force: true, maxRetries: 5 });
  });

  const first = await startWeir(t, ["serve"], { WEIR_DATA_DIR: original });
  await first.api.say("ada", SAID[0]);
  await first.api.drain();
  await first.api.say("ada", SAID[1]);
  const before = { messages: await messages(first.api), conclusions: await first.api.conclusions() };
  const { text } = await exportFile(first.api);
  assert.equal(await first.kill("SIGTERM"), 0);

  async function assertGoesOn(api) {
    assert.deepEqual(await messages(api), before.messages);
    await api.drain();
    const [kept, ...derived] = await api.conclusions();
    assert.deepEqual([[kept], contents(derived)], [before.conclusions, [SAID[1]]]);
  }

  await t.test("a cold copy starts at another path, with its messages, memory and pending work", async (t) => {
    execFileSync("cp", ["-a", original, copy]);
    rmSync(original, { recursive: true });
    const restored = await startWeir(t, ["serve"], { WEIR_DATA_DIR: copy });
    await assertGoesOn(restored.api);
    assert.equal(await restored.kill("SIGTERM"), 0);
  });

  await t.test("an export moves the same to an outside database", async (t) => {
    const outside = await startApp(t);
    await importFile(outside, text);
    await assertGoesOn(outside);
  });
});

import assert from "node:assert/strict";
import { mkdtemp, readdir, readFile, rm, truncate, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { S, W } from "../support/api.js";
import { startApp } from "../support/app.js";
import { cleanUp } from "../support/clean-up.js";
import { cliAt, standIn, TERMINAL } from "../support/cli.js";
import { until } from "../support/wait.js";

async function folderFor(t) {
  const folder = await mkdtemp(join(tmpdir(), "weir-cli-"));
  cleanUp(t, () => rm(folder, { recursive: true }));
  return folder;
}

const contents = async (app, session = S) =>
  (await app.post(`${session}/messages/list`)).items.map(({ content }) => content);

test("import names bad rows by line, and an export comes back whole through a pipe", async (t) => {
  const [app, other, folder] = await Promise.all([startApp(t), startApp(t), folderFor(t)]);
  const weir = cliAt(t, app.url, { WEIR_WORKSPACE: "w" });
  const [csv, dated, notes, out] = ['a"\u001b[2J.csv', "dated.csv", "notes.md", "out.jsonl"].map((n) =>
    join(folder, n),
  );
  await writeFile(csv, "session_id,peer_id,content\ns,ada,I live in Porto.\ns,,Hello\ns,bo,Hi\n");
  await writeFile(dated, "session_id,peer_id,content,created_at\nd,ada,Hello,03/04/2024\n");
  await writeFile(notes, "# Notes\n");

  const huge = join(folder, "huge.csv");
  await writeFile(huge, "");
  await truncate(huge, 2 ** 31);

  const [imported, preview] = await Promise.all([
    weir.fails(7, /a"\\u001b\[2J\.csv:3: peer_id/, ["import", csv], TERMINAL),
    weir.ok(["import", dated, "--dry-run", "--date-order", "dmy"]),
    weir.fails(2, /at most 1073741824 bytes/, ["import", huge]),
    weir.fails(2, /--date-order dmy/, ["import", dated]),
    weir.fails(2, /document: give --session and --peer/, ["import", notes]),
    weir.fails(4, /Cannot read .*out\.jsonl: no such file or directory\n/, ["import", out]),
  ]);
  assert.equal(imported.stdout, "Imported 2 messages from 3 rows.\n");
  assert.match(preview, /^Format: csv\nHolds: 1 message, 1 session, 1 peer\nDates: 2024-04-03 00:00 /);
  assert.equal((await app.post(`${W}/sessions/list`)).total, 1);
  assert.match(imported.stderr, /\[#{20}\] 100% sending/);
  assert.ok(!imported.stderr.includes("\u001b[2J"));
  assert.deepEqual(await contents(app), ["I live in Porto.", "Hi"]);

  await app.quiet();
  const { id } = JSON.parse(await weir.ok(["export", out, "--json"]));
  const [piped] = await Promise.all([
    weir.ok(`export - --operation ${id}`),
    weir.fails(5, /exists; --force/, ["export", out]),
  ]);
  assert.equal(piped, await readFile(out, "utf8"));

  const restore = weir.start(`import - --url ${other.url}`);
  restore.child.stdin.end(piped);
  assert.deepEqual([(await restore.done).code, restore.stderr], [0, "Workspace w is new.\n"]);
  assert.deepEqual(await contents(other), ["I live in Porto.", "Hi"]);
});

test("an export that does not finish leaves the old file, and nothing else", async (t) => {
  const [app, folder] = await Promise.all([startApp(t), folderFor(t)]);
  await app.say("ada", "I live in Porto.");
  const out = join(folder, "out.jsonl");
  await writeFile(out, "old");
  const cutting = await standIn(t, async (request, response) => {
    const reply = await fetch(app.url + request.url, { method: request.method });
    const text = await reply.text();
    response.writeHead(reply.status, { "content-type": reply.headers.get("content-type") });
    response.end(/exports\/\d+$/.test(request.url) ? text.slice(0, -20) : text);
  });
  await cliAt(t, cutting).fails(3, /broke off; --operation \d+/, ["export", out, "--force"]);

  await app.post(`${W}/queue/pause`, { task_type: "export" });
  const waiting = cliAt(t, app.url).start(["export", out, "--force"], TERMINAL);
  await until(() => waiting.stderr.includes("paused"));
  waiting.child.kill("SIGTERM");
  assert.equal((await waiting.done).code, 143);
  assert.deepEqual([await readdir(folder), await readFile(out, "utf8")], [["out.jsonl"], "old"]);
});

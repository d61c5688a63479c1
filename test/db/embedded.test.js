import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import * as fs from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { createInterface } from "node:readline";
import { test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import pg from "pg";
import { createLogger } from "#weir/core/log.js";
import { joinEmbedded } from "#weir/db/embedded/index.js";
import { findProcess } from "#weir/db/embedded/processes.js";
import { childEnvironment } from "../support/environment.js";

const log = createLogger("silent");
const isRoot = process.geteuid() === 0;

/** A member in a process of its own: prints its URL, outlasts SIGINT, and leaves when its input ends. */
const MEMBER = `
  import { createLogger } from "${import.meta.resolve("#weir/core/log.js")}";
  import { joinEmbedded } from "${import.meta.resolve("#weir/db/embedded/index.js")}";
  const member = await joinEmbedded(process.argv[1], createLogger("silent"));
  process.on("SIGINT", () => console.log("draining"));
  process.stdin.on("end", () => member.leave()).resume();
  console.log(member.url);
`;

/** A data folder that does not exist yet, with ways to join it that clean up after the test. */
function dataFolder(t, { parentMode = 0o711 } = {}) {
  const parent = fs.mkdtempSync(join(tmpdir(), "weir embedded "));
  fs.chmodSync(parent, parentMode);
  const path = join(parent, "my data");
  const pidFile = join(path, "postgres/postmaster.pid");
  const members = [];
  t.after(async () => {
    for (const member of members) await member.leave();
    fs.rmSync(parent, { recursive: true, force: true, maxRetries: 5 });
  });

  return {
    path,
    pidFile,
    serverPid: () => parseInt(fs.readFileSync(pidFile, "utf8")),
    async join() {
      const member = await joinEmbedded(path, log);
      members.push(member);
      return member;
    },
    spawnMember() {
      const options = { env: childEnvironment(), detached: true, stdio: ["pipe", "pipe", "inherit"] };
      const child = spawn(process.execPath, ["--input-type=module", "--eval", MEMBER, path], options);
      const exited = once(child, "exit");
      const lines = createInterface(child.stdout)[Symbol.asyncIterator]();
      const member = {
        pid: child.pid,
        nextLine: async () => (await lines.next()).value,
        leave: () => (child.stdin.end(), exited),
        kill: () => (child.kill("SIGKILL"), exited),
      };
      members.push(member);
      return member;
    },
  };
}

async function query(url, sql) {
  const client = new pg.Client(url).on("error", () => {});
  try {
    await client.connect();
    return (await client.query(sql)).rows;
  } finally {
    await client.end();
  }
}

/** Waits for a state of another process, of which no event tells. An error counts as "not yet". */
async function until(condition) {
  const deadline = Date.now() + 30_000;
  while (
    !(await Promise.resolve()
      .then(condition)
      .catch(() => false))
  ) {
    assert.ok(Date.now() < deadline, `timed out waiting for ${condition}`);
    await sleep(10);
  }
}

async function killServer(pid) {
  process.kill(pid, "SIGKILL");
  await until(async () => !(await findProcess(pid)));
}

const store = (url) => query(url, "create table kept as select 42 as answer");
const assertKept = async (url) => assert.deepEqual(await query(url, "table kept"), [{ answer: 42 }]);

test("a new server", async (t) => {
  const folder = dataFolder(t);
  const { url } = await folder.join();

  await t.test("is durable, in UTC and reachable over loopback only", async () => {
    const expected = {
      fsync: "on",
      synchronous_commit: "on",
      server_encoding: "UTF8",
      TimeZone: "UTC",
      listen_addresses: "127.0.0.1",
      unix_socket_directories: "",
      max_connections: "200",
      jit: "off",
    };
    const columns = Object.keys(expected).map((name) => `current_setting('${name}') as "${name}"`);
    assert.deepEqual(await query(url, `select ${columns}`), [expected]);
  });

  await t.test("folds and searches letters beyond ASCII", async () => {
    const sql =
      "select lower('ÉЖ'), to_tsvector('simple', 'ÉCOLE Жук') @@ to_tsquery('simple', 'école & жук') as found";
    assert.deepEqual(await query(url, sql), [{ lower: "éж", found: true }]);
  });

  await t.test("demands a password that only its owner can read", async () => {
    await assert.rejects(query(Object.assign(new URL(url), { password: "wrong" }).href, "select"), { code: "28P01" });
    assert.equal(fs.statSync(join(folder.path, "postgres/weir.password")).mode & 0o777, 0o600);
  });
});

test("processes that start together share one server, and the last to leave stops it", async (t) => {
  const folder = dataFolder(t);
  const members = [folder.spawnMember(), folder.spawnMember(), folder.spawnMember()];
  const [url, ...others] = await Promise.all(members.map((member) => member.nextLine()));
  assert.deepEqual(others, [url, url]);
  const pid = folder.serverPid();

  await members[0].leave();
  assert.equal(folder.serverPid(), pid);
  await query(url, "select");

  await Promise.all(members.map((member) => member.leave()));
  assert.equal(await findProcess(pid), undefined);
  assert.equal(fs.existsSync(folder.pidFile), false);
});

test("one who joins while the last member leaves gets a working server", async (t) => {
  const folder = dataFolder(t);
  let member = await folder.join();
  await store(member.url);
  for (let round = 0; round < 6; round++) {
    [, member] = await Promise.all([member.leave(), sleep(round * 2).then(folder.join)]);
    await assertKept(member.url);
  }
});

test("Ctrl-C does not reach the server, and a killed member does not keep it running", async (t) => {
  const folder = dataFolder(t);
  const first = folder.spawnMember();
  const url = await first.nextLine();
  const pid = folder.serverPid();

  process.kill(-first.pid, "SIGINT");
  assert.equal(await first.nextLine(), "draining");
  await store(url);
  await first.kill();

  const second = await folder.join();
  assert.equal(folder.serverPid(), pid);
  await assertKept(second.url);
  await second.leave();
  assert.equal(await findProcess(pid), undefined);
});

test("a member starts a killed server again at the same URL, despite a busy backend", async (t) => {
  const folder = dataFolder(t);
  const { url } = await folder.join();
  await store(url);
  const endless = "set statement_timeout = '60s'; do $$ begin loop end loop; end $$";
  const cutOff = assert.rejects(query(url, endless));
  await until(async () => (await query(url, "select from pg_stat_activity where query like 'set %'")).length > 0);

  await killServer(folder.serverPid());

  await until(() => query(url, "select"));
  await assertKept(url);
  await cutOff;
});

test("data survives the death of Weir and server, with their pid and port taken by others", async (t) => {
  const folder = dataFolder(t);
  const first = folder.spawnMember();
  const url = await first.nextLine();
  await store(url);
  await first.kill();
  await killServer(folder.serverPid());

  const stranger = spawn(process.execPath, ["--eval", "process.stdin.resume()"], { env: childEnvironment() });
  t.after(() => stranger.kill());
  fs.writeFileSync(folder.pidFile, fs.readFileSync(folder.pidFile, "utf8").replace(/^\d+/, stranger.pid));
  fs.writeFileSync(join(folder.path, `processes/lock-${stranger.pid}-1-abcd`), "");
  const squatter = createServer().listen(new URL(url).port, "127.0.0.1");
  t.after(() => squatter.close());
  await once(squatter, "listening");

  await assertKept((await folder.join()).url);
  assert.ok(await findProcess(stranger.pid));
});

test("a start that was killed while creating the database does not block the next", async (t) => {
  const folder = dataFolder(t);
  const first = folder.spawnMember();
  await until(() => fs.readdirSync(folder.path, { recursive: true }).some((name) => name.endsWith("PG_VERSION")));
  await first.kill();

  await store((await folder.join()).url);
});

test("a server that cannot start is reported with the end of its log", async (t) => {
  const folder = dataFolder(t);
  await (await folder.join()).leave();
  fs.appendFileSync(join(folder.path, "postgres/postgresql.conf"), "shared_buffers = plenty\n");

  await assert.rejects(folder.join(), { name: "SetupError", message: /postgres\.log[^]*shared_buffers.*plenty/ });
});

test("a data folder that is a file is reported with the remedy", async (t) => {
  const folder = dataFolder(t);
  fs.writeFileSync(folder.path, "");

  await assert.rejects(folder.join(), { name: "SetupError", message: /my data.*WEIR_DATA_DIR/ });
});

test("root runs the server as the owner of data that another user made", { skip: !isRoot }, async (t) => {
  const folder = dataFolder(t);
  const first = await folder.join();
  await store(first.url);
  await first.leave();
  execFileSync("chown", ["-R", "54321:54321", folder.path], { env: childEnvironment() });

  await assertKept((await folder.join()).url);
  assert.equal(fs.statSync(folder.pidFile).uid, 54321);
});

test("a folder below a private one works, and leaves that one private", async (t) => {
  const folder = dataFolder(t, { parentMode: 0o700 });
  const outcome = await folder.join().catch((error) => error);

  if (outcome instanceof Error) {
    assert.ok(isRoot, outcome);
    assert.match(outcome.message, /my data.*setpriv/);
    t.skip("root cannot pass on a capability on this machine");
  } else {
    await store(outcome.url);
  }
  assert.equal(fs.statSync(dirname(folder.path)).mode & 0o777, 0o700);
});

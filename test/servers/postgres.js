import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { appendFileSync, chmodSync, chownSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import pg from "pg";
import { openFolder } from "#weir/db/embedded/folder.js";
import { chooseLauncher, launch, run } from "#weir/db/embedded/launcher.js";
import { cleanUp } from "../support/clean-up.js";
import { silent } from "../support/database.js";
import { freePort } from "../support/ports.js";
import { until } from "../support/wait.js";

export const PASSWORD = "made-up-password";

/** A folder that is removed after the test. */
export function scratch(t) {
  const folder = mkdtempSync(join(tmpdir(), "weir-server-"));
  cleanUp(t, () => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/**
 * A PostgreSQL of the test's own, not yet started: a new one, or a copy of the stopped server `from`.
 * Its superuser is `weir`, and `admin` is let in without TLS or a password.
 */
export async function createServer(t, { from } = {}) {
  const root = scratch(t);
  chmodSync(root, 0o711);
  const folder = await openFolder(root);
  const launcher = await chooseLauncher(folder, silent);
  const own = (path) => launcher.account && chownSync(path, launcher.account.uid, launcher.account.gid);
  const data = folder.cluster;
  if (from) execFileSync("cp", ["-Rp", from.data, data]);
  else {
    mkdirSync(data, { mode: 0o700 });
    own(data);
    const options = ["--username=admin", "--auth=trust", "--encoding=UTF8", "--locale=C", "--no-sync"];
    assert.equal(await run(launcher, launcher.binaries.initdb, [data, ...options]), undefined);
  }
  const port = await freePort();
  let child, exited;
  const server = {
    data,
    port,
    host: `127.0.0.1:${port}`,
    write(name, text) {
      writeFileSync(join(data, name), text, { mode: 0o600 });
      own(join(data, name));
    },
    configure(settings) {
      const lines = Object.entries(settings).map(([name, value]) => `${name} = '${value}'\n`);
      appendFileSync(join(data, "postgresql.conf"), lines.join(""));
    },
    async query(text, values) {
      const client = new pg.Client({ host: "127.0.0.1", port, user: "admin", database: "postgres" });
      await client.on("error", () => undefined).connect();
      return (await client.query(text, values).finally(() => client.end())).rows;
    },
    async start() {
      child = launch(launcher, launcher.binaries.postgres, ["-D", data], ["ignore", "ignore", "pipe"]);
      let log = "";
      child.stderr.on("data", (chunk) => (log += chunk));
      exited = once(child, "exit");
      await until(() => {
        if (child.exitCode !== null) throw new Error(`PostgreSQL did not start: ${log}`);
        return server.query("select").catch(() => false);
      }, "PostgreSQL to start");
    },
    stop: () => (child?.kill("SIGINT"), exited),
    /** Ends it with no checkpoint, and with no wait for its standby. */
    crash: () => (child?.kill("SIGQUIT"), exited),
  };
  cleanUp(t, server.crash);
  server.configure({ port, listen_addresses: "127.0.0.1", unix_socket_directories: "", fsync: "off" });
  return server;
}

export const urlOf = (hosts, query = "", user = "weir") =>
  `postgresql://${user}:${PASSWORD}@${hosts}/postgres${query && `?${query}`}`;

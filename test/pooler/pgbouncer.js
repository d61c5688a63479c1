import { spawn } from "node:child_process";
import { once } from "node:events";
import { chownSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { cleanUp } from "../support/clean-up.js";
import { freePort } from "../support/ports.js";
import { until } from "../support/wait.js";

const NOBODY = { uid: 65534, gid: 65534 };

/** Starts PgBouncer in transaction mode before the database at `directUrl`, and returns the URL that leads through it. */
export async function startPgBouncer(t, directUrl, serverConnections) {
  const url = new URL(directUrl);
  const port = await freePort();
  const folder = mkdtempSync(join(tmpdir(), "weir-pgbouncer-"));
  cleanUp(t, () => rmSync(folder, { recursive: true }));
  const login = [url.username, url.password].map((part) => `"${decodeURIComponent(part).replaceAll('"', '""')}"`);
  writeFileSync(join(folder, "users"), `${login.join(" ")}\n`);
  writeFileSync(
    join(folder, "pgbouncer.ini"),
    `[databases]
* = host=${url.hostname} port=${url.port || 5432}
[pgbouncer]
listen_addr = 127.0.0.1
listen_port = ${port}
unix_socket_dir =
auth_type = scram-sha-256
auth_file = users
pool_mode = transaction
default_pool_size = ${serverConnections}
`,
  );
  // It refuses to run as root.
  const account = process.getuid() === 0 ? NOBODY : undefined;
  if (account) chownSync(folder, account.uid, account.gid);
  const child = spawn("pgbouncer", ["pgbouncer.ini"], {
    cwd: folder,
    env: { PATH: `${process.env.PATH}:/usr/sbin` },
    stdio: ["ignore", "ignore", "pipe"],
    ...account,
  });
  await once(child, "spawn").catch((cause) => {
    throw new Error("These tests need PgBouncer: apt-get install pgbouncer", { cause });
  });
  const closed = once(child, "close");
  cleanUp(t, () => (child.kill("SIGKILL"), closed));
  let log = "";
  child.stderr.on("data", (chunk) => (log += chunk));
  await until(() => {
    if (child.exitCode !== null) throw new Error(`PgBouncer did not start: ${log}`);
    return log.includes("process up");
  }, "PgBouncer to start");

  url.host = `127.0.0.1:${port}`;
  return url.href;
}

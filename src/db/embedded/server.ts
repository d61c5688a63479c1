import type { ChildProcess } from "node:child_process";
import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import pg from "pg";
import { errorCode, SetupError, toError } from "../../core/errors.js";
import type { Logger } from "../../core/log.js";
import { connectionUrl, prepareCluster } from "./cluster.js";
import type { Folder } from "./folder.js";
import { chooseLauncher, launch, type Launcher } from "./launcher.js";
import { choosePort } from "./port.js";
import { clearRemains, clusterName, findPostmaster } from "./postmaster.js";
import { enrolled } from "./roster.js";
import { openServerLog, serverLogTail } from "./server-log.js";

/** Long enough for crash recovery on a slow disk. */
const READY_TIMEOUT_MS = 300_000;
/** Another program can take a port between its choice and its use. */
const START_ATTEMPTS = 3;

/** Returns the URL of a server that accepts connections, starting one if need be. Call it under the folder's lock. */
export async function ensureServer(folder: Folder, log: Logger): Promise<string> {
  const running = await findPostmaster(folder);
  if (running) {
    const url = await connectionUrl(folder, running.port);
    if (await becomesReady(folder, url, async () => (await findPostmaster(folder)) !== undefined)) return url;
  }
  return startServer(folder, log);
}

async function startServer(folder: Folder, log: Logger): Promise<string> {
  const launcher = await chooseLauncher(folder, log);
  await prepareCluster(folder, launcher, log);
  for (let attempt = 0; attempt < START_ATTEMPTS; attempt++) {
    await clearRemains(folder);
    const port = await choosePort(folder);
    const url = await connectionUrl(folder, port);
    const server = await spawnServer(folder, launcher, port);
    try {
      if (!(await becomesReady(folder, url, () => server.exitCode === null && server.signalCode === null))) continue;
    } catch (error) {
      // If no Weir process has joined the server, none would ever stop it.
      if ((await enrolled(folder, "member")).length === 0) server.kill("SIGINT");
      throw error;
    }
    log.info({ folder: folder.cluster, port, serverPid: server.pid }, "embedded PostgreSQL started");
    return url;
  }
  throw await failure(folder, "did not start");
}

async function spawnServer(folder: Folder, launcher: Launcher, port: number): Promise<ChildProcess> {
  const args = [
    `--cluster_name=${await clusterName(folder)}`,
    `--port=${port}`,
    "--listen_addresses=127.0.0.1",
    "--unix_socket_directories=",
  ];
  const output = await openServerLog(folder);
  try {
    const { postgres } = launcher.binaries;
    const server = launch(launcher, postgres, ["-D", folder.cluster, ...args], ["ignore", output.fd, output.fd]);
    await once(server, "spawn");
    server.unref();
    return server;
  } finally {
    await output.close();
  }
}

/** Waits until the server accepts a connection. False if it ends first. */
async function becomesReady(folder: Folder, url: string, isAlive: () => boolean | Promise<boolean>): Promise<boolean> {
  const deadline = performance.now() + READY_TIMEOUT_MS;
  while (await isAlive()) {
    const refusal = await tryConnection(url);
    if (!refusal) return true;
    // Waiting does not cure a wrong password (class 28) or a missing database (3D).
    const lasting = /^(28|3D)/.test(errorCode(refusal) ?? "");
    if (lasting || performance.now() > deadline) throw await failure(folder, `refuses Weir (${refusal.message})`);
    await sleep(50);
  }
  return false;
}

async function tryConnection(url: string): Promise<Error | undefined> {
  const client = new pg.Client({
    connectionString: url,
    ssl: false,
    sslnegotiation: "postgres",
    connectionTimeoutMillis: 2_000,
  });
  // A server that dies in mid-handshake is reported both here and by connect().
  client.on("error", () => undefined);
  try {
    await client.connect();
    return undefined;
  } catch (error) {
    return toError(error);
  } finally {
    await client.end();
  }
}

async function failure(folder: Folder, what: string): Promise<SetupError> {
  return new SetupError(`The embedded PostgreSQL ${what}. ${folder.log} ends with:\n${await serverLogTail(folder)}`);
}

import { readFile, rm, stat } from "node:fs/promises";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { ifPresent } from "./files.js";
import type { Folder } from "./folder.js";
import { findProcess, listProcesses, signalProcess } from "./processes.js";

/** The server's main process. */
interface Postmaster {
  pid: number;
  port: number;
}

const STOP_TIMEOUT_MS = 30_000;

/** The name in each server process's title. Made from the inode, so a moved folder keeps it and a copy does not. */
export async function clusterName(folder: Folder): Promise<string> {
  const { dev, ino } = await stat(folder.cluster, { bigint: true });
  return `weir-${dev}-${ino}`;
}

/** The running server. After a crash, the pid in postmaster.pid may belong to a zombie or to an unrelated process. */
export async function findPostmaster(folder: Folder): Promise<Postmaster | undefined> {
  const content = await ifPresent(readFile(pidFile(folder), "utf8"));
  const { 0: pid, 3: port } = content?.split("\n") ?? [];
  const live = await findProcess(Number(pid));
  if (!live?.command.includes(` --cluster_name=${await clusterName(folder)} `)) return undefined;
  return { pid: live.pid, port: Number(port) };
}

/** Removes a killed server's leftover processes and pid file. Call it under the folder's lock, with no server up. */
export async function clearRemains(folder: Folder): Promise<void> {
  if (!(await ifPresent(stat(pidFile(folder))))) return;
  // A backend that is busy with a query outlives its postmaster, and keeps the old shared memory in use.
  const title = `postgres: ${await clusterName(folder)}: `;
  for (const { pid, command } of await listProcesses()) {
    if (!command.startsWith(title)) continue;
    signalProcess(pid, "SIGKILL");
    await ended(pid);
  }
  await rm(pidFile(folder), { force: true });
}

/** A fast shutdown, or failing that an immediate one, which the next start recovers from. */
export async function stopPostmaster({ pid }: Postmaster): Promise<void> {
  for (const signal of ["SIGINT", "SIGQUIT"] as const) {
    signalProcess(pid, signal);
    if (await ended(pid)) return;
  }
  throw new Error(`The embedded PostgreSQL (pid ${pid}) does not stop.`);
}

async function ended(pid: number): Promise<boolean> {
  const deadline = performance.now() + STOP_TIMEOUT_MS;
  while (await findProcess(pid)) {
    if (performance.now() > deadline) return false;
    await sleep(20);
  }
  return true;
}

function pidFile(folder: Folder): string {
  return join(folder.cluster, "postmaster.pid");
}

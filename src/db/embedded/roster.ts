/**
 * Which processes use a data folder. Each entry is an empty file named after its process, so it is worthless once
 * that process is dead and anyone may remove it. Unlike an advisory lock, it outlasts a restart of the server.
 */
import { randomBytes, randomInt } from "node:crypto";
import { readdir, rm, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { SetupError } from "../../core/errors.js";
import type { Folder } from "./folder.js";
import { findProcess } from "./processes.js";

type Role = "member" | "lock";

const LOCK_TIMEOUT_MS = 360_000;

/** Adds an entry for this process, and returns the function that removes it. */
export async function enrol(folder: Folder, role: Role): Promise<() => Promise<void>> {
  const self = await findProcess(process.pid);
  if (!self) throw new SetupError("The embedded PostgreSQL needs to see processes: mount /proc, or set DATABASE_URL.");
  const path = join(folder.roster, [role, self.pid, self.birth, randomBytes(4).toString("hex")].join("-"));
  await writeFile(path, "", { flag: "wx" });
  return () => rm(path, { force: true });
}

/** The pid behind each live entry. Entries of dead processes are removed on the way. */
export async function enrolled(folder: Folder, role: Role): Promise<number[]> {
  const pids: number[] = [];
  for (const name of await readdir(folder.roster)) {
    const [entryRole, pid, birth] = name.split("-");
    if (entryRole !== role) continue;
    const live = await findProcess(Number(pid));
    if (live && live.birth === birth) pids.push(live.pid);
    else await rm(join(folder.roster, name), { force: true });
  }
  return pids;
}

/**
 * Runs `work` under the folder's lock. Each contender adds its own entry before it lists the entries, so two can
 * never both see only their own.
 */
export async function withLock<T>(folder: Folder, work: () => Promise<T>): Promise<T> {
  const deadline = performance.now() + LOCK_TIMEOUT_MS;
  for (;;) {
    const withdraw = await enrol(folder, "lock");
    try {
      const contenders = await enrolled(folder, "lock");
      if (contenders.length <= 1) return await work();
      if (performance.now() > deadline) {
        const holder = contenders.find((pid) => pid !== process.pid) ?? process.pid;
        throw new SetupError(`Process ${holder} keeps ${folder.root} locked: resume or end it.`);
      }
    } finally {
      await withdraw();
    }
    await sleep(randomInt(10, 100));
  }
}

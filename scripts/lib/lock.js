import { randomInt } from "node:crypto";
import * as fs from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";

const PREFIX = ".lock-";
const HEARTBEAT_MS = 1_000;
const ABANDONED_MS = 15_000;

/**
 * Runs `work` while no other process does. Each contender writes its own file before it looks for others', so two
 * cannot both be alone.
 * @param {string} folder
 * @param {() => Promise<void>} work
 */
export async function withLock(folder, work) {
  const own = `${PREFIX}${process.pid}`;
  const claim = () => fs.writeFileSync(join(folder, own), String(Date.now()));
  const release = () => fs.rmSync(join(folder, own), { force: true });
  fs.mkdirSync(folder, { recursive: true });
  for (;;) {
    claim();
    const rivals = fs.readdirSync(folder).filter((name) => name.startsWith(PREFIX) && name !== own);
    if (rivals.every((name) => removeIfAbandoned(folder, name))) break;
    release();
    await sleep(randomInt(50, 250));
  }
  const heartbeat = setInterval(claim, HEARTBEAT_MS);
  try {
    await work();
  } finally {
    clearInterval(heartbeat);
    release();
  }
}

/**
 * @param {string} folder
 * @param {string} name
 * @returns {boolean} whether the claim is gone
 */
function removeIfAbandoned(folder, name) {
  const claim = fs.statSync(join(folder, name), { throwIfNoEntry: false });
  if (!claim) return true;
  // The heartbeat covers what the pid cannot: a zombie, or a pid that has been used again.
  if (exists(Number(name.slice(PREFIX.length))) && Date.now() - claim.mtimeMs < ABANDONED_MS) return false;
  fs.rmSync(join(folder, name), { force: true });
  return true;
}

/**
 * @param {number} pid
 * @returns {boolean}
 */
function exists(pid) {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return /** @type {NodeJS.ErrnoException} */ (error).code === "EPERM";
  }
}

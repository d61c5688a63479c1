import { randomBytes } from "node:crypto";
import { chmod, chown, lchown, mkdtemp, readdir, readFile, rename, rm, stat } from "node:fs/promises";
import { join } from "node:path";
import { SetupError } from "../../core/errors.js";
import type { Logger } from "../../core/log.js";
import { ifPresent, syncFolder, writePrivate } from "./files.js";
import type { Folder } from "./folder.js";
import { run, type Launcher } from "./launcher.js";

const SUPERUSER = "weir";
const PASSWORD_FILE = "weir.password";
const DRAFT_PREFIX = "postgres.draft-";

/** Written to postgresql.conf once, so that users can change them. */
const SETTINGS = {
  max_connections: "200",
  shared_buffers: "256MB",
  jit: "off",
  timezone: "UTC",
  log_timezone: "UTC",
  log_checkpoints: "off",
};

// Case and order come from PostgreSQL's built-in locale. The text search parser still asks the C library what a
// letter is, and under plain "C" takes every non-ASCII character for one, curly quotes included.
const CHARACTER_LOCALES = ["C.UTF-8", "en_US.UTF-8", "C"];

/** Leaves a complete data directory that the server's account owns. Call it under the folder's lock. */
export async function prepareCluster(folder: Folder, launcher: Launcher, log: Logger): Promise<void> {
  await removeDrafts(folder, log);
  const existing = await ifPresent(stat(folder.cluster));
  if (!existing) {
    log.info({ folder: folder.cluster }, "creating the embedded database");
    await createCluster(folder, launcher);
    return;
  }
  // A copy made by root belongs to root, and copies and volume mounts often widen the mode. PostgreSQL refuses both.
  const { account } = launcher;
  if (account && existing.uid !== account.uid) {
    const names = await readdir(folder.cluster, { recursive: true });
    for (const name of names) await lchown(join(folder.cluster, name), account.uid, account.gid);
    await chown(folder.cluster, account.uid, account.gid);
  }
  if ((existing.mode & 0o077) !== 0) await chmod(folder.cluster, 0o700);
}

export async function connectionUrl(folder: Folder, port: number): Promise<string> {
  const password = (await readFile(join(folder.cluster, PASSWORD_FILE), "utf8")).trim();
  // Spelt out so that a PGSSLMODE meant for another server does not apply.
  return `postgresql://${SUPERUSER}:${encodeURIComponent(password)}@127.0.0.1:${port}/postgres?sslmode=disable`;
}

async function createCluster(folder: Folder, launcher: Launcher): Promise<void> {
  const { account } = launcher;
  const draft = await mkdtemp(join(folder.root, DRAFT_PREFIX));
  try {
    const data = join(draft, "data");
    const passwordFile = join(draft, PASSWORD_FILE);
    await writePrivate(passwordFile, randomBytes(24).toString("hex"), account);
    if (account) await chown(draft, account.uid, account.gid);
    await initdb(launcher, data, passwordFile);
    await rename(passwordFile, join(data, PASSWORD_FILE));
    await syncFolder(data);
    await rename(data, folder.cluster);
    await syncFolder(folder.root);
  } finally {
    await rm(draft, { recursive: true, force: true });
  }
}

async function initdb(launcher: Launcher, data: string, passwordFile: string): Promise<void> {
  const args = [
    `--pgdata=${data}`,
    `--username=${SUPERUSER}`,
    `--pwfile=${passwordFile}`,
    "--auth=scram-sha-256",
    "--encoding=UTF8",
    "--locale=C",
    "--locale-provider=builtin",
    "--builtin-locale=C.UTF-8",
    "--text-search-config=english",
    ...Object.entries(SETTINGS).map(([name, value]) => `--set=${name}=${value}`),
  ];
  let failure: string | undefined;
  for (const locale of CHARACTER_LOCALES) {
    failure = await run(launcher, launcher.binaries.initdb, [...args, `--lc-ctype=${locale}`]);
    if (!failure?.includes("invalid locale")) break;
  }
  if (failure === undefined) return;
  const remedy = failure.includes("could not look up effective user ID")
    ? "\nRun Weir as a user who is listed in /etc/passwd, or set DATABASE_URL."
    : "";
  throw new SetupError(`Cannot create the embedded database in ${data}:\n${failure}${remedy}`);
}

// The initdb of a killed Weir may still be writing. Each draft folder has its own name, so a leftover is harmless.
async function removeDrafts(folder: Folder, log: Logger): Promise<void> {
  for (const name of await readdir(folder.root)) {
    if (!name.startsWith(DRAFT_PREFIX)) continue;
    await rm(join(folder.root, name), { recursive: true, force: true, maxRetries: 3 }).catch((err: unknown) => {
      log.warn({ err }, "cannot remove an unfinished database yet");
    });
  }
}

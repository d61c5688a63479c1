import { resolve } from "node:path";
import { errorCode, SetupError, toError } from "../../core/errors.js";
import type { Logger } from "../../core/log.js";
import { ifPresent } from "./files.js";
import { openFolder, type Folder } from "./folder.js";
import { findPostmaster, stopPostmaster } from "./postmaster.js";
import { enrol, enrolled, withLock } from "./roster.js";
import { ensureServer } from "./server.js";
import { watchServer } from "./watch.js";

export interface Membership {
  /** A superuser's URL. It stays valid until `leave`, also across restarts of the server. */
  url: string;
  /** Stops the server if nobody else uses it. Close your connections first. */
  leave(): Promise<void>;
}

/** Starts the PostgreSQL server in `dataDir`, or joins the one that already runs there. */
export async function joinEmbedded(dataDir: string, log: Logger): Promise<Membership> {
  try {
    const folder = await openFolder(dataDir);
    return await withLock(folder, () => join(folder, log));
  } catch (cause) {
    if (errorCode(cause) === undefined) throw cause;
    throw new SetupError(
      `Cannot use the data folder ${resolve(dataDir)} (${toError(cause).message}). ` +
        "Make it a folder that this user owns, set WEIR_DATA_DIR to another, or set DATABASE_URL.",
      { cause },
    );
  }
}

async function join(folder: Folder, log: Logger): Promise<Membership> {
  const url = await ensureServer(folder, log);
  const withdraw = await enrol(folder, "member");
  const endWatch = watchServer(folder, log);

  async function leave(): Promise<void> {
    await endWatch();
    await withdraw();
    // If the folder was deleted under it, PostgreSQL notices and stops by itself.
    await ifPresent(withLock(folder, () => stopIfUnused(folder, log)));
  }

  let leaving: Promise<void> | undefined;
  return { url, leave: () => (leaving ??= leave()) };
}

async function stopIfUnused(folder: Folder, log: Logger): Promise<void> {
  if ((await enrolled(folder, "member")).length > 0) return;
  const postmaster = await findPostmaster(folder);
  if (!postmaster) return;
  await stopPostmaster(postmaster);
  log.info("embedded PostgreSQL stopped");
}

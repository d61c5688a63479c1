import { chmod, mkdir, realpath, stat } from "node:fs/promises";
import { join } from "node:path";
import { SetupError } from "../../core/errors.js";
import { ifPresent } from "./files.js";

/** Where the embedded server's files are, inside Weir's data folder. */
export interface Folder {
  root: string;
  /** PostgreSQL's own data directory. It is either complete or absent. */
  cluster: string;
  /** One empty file for each process that has joined, or that holds the lock. */
  roster: string;
  log: string;
  port: string;
}

export async function openFolder(dataDir: string): Promise<Folder> {
  const created = await mkdir(dataDir, { recursive: true });
  // Whatever the umask, the server's account must be able to pass through a folder that Weir made.
  if (created !== undefined) await chmod(dataDir, 0o711);
  const root = await realpath(dataDir);
  const folder = {
    root,
    cluster: join(root, "postgres"),
    roster: join(root, "processes"),
    log: join(root, "postgres.log"),
    port: join(root, "postgres.port"),
  };
  await checkOwner(folder);
  await mkdir(folder.roster, { recursive: true, mode: 0o700 });
  return folder;
}

async function checkOwner(folder: Folder): Promise<void> {
  const self = process.geteuid?.() ?? 0;
  const owner = (await ifPresent(stat(folder.cluster)))?.uid ?? self;
  if (self === 0 || owner === self) return;
  throw new SetupError(
    `${folder.cluster} belongs to another user (uid ${owner}). ` +
      `Take ${folder.root} over with "chown -R", or set WEIR_DATA_DIR to another folder.`,
  );
}

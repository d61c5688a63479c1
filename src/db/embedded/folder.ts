import { chmod, mkdir, realpath } from "node:fs/promises";
import { join } from "node:path";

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
  const roster = join(root, "processes");
  await mkdir(roster, { recursive: true, mode: 0o700 });
  return {
    root,
    cluster: join(root, "postgres"),
    roster,
    log: join(root, "postgres.log"),
    port: join(root, "postgres.port"),
  };
}

import { access, constants, stat } from "node:fs/promises";
import { dirname, join, resolve } from "node:path";
import { SetupError } from "../../core/errors.js";
import { connectionUrl } from "./cluster.js";
import { ifPresent } from "./files.js";
import { openFolder } from "./folder.js";
import { findPostmaster } from "./postmaster.js";

/** The URL of the server that runs in `dataDir`, if one does. It starts none, and throws if the folder is no use. */
export async function findEmbedded(dataDir: string): Promise<string | undefined> {
  const root = resolve(dataDir);
  if (!(await isWritable(root).catch(() => false))) {
    throw new SetupError(
      `Cannot use the data folder ${root}. ` +
        "Make it a folder that this user owns, set WEIR_DATA_DIR to another, or set DATABASE_URL.",
    );
  }
  // Opening a folder that no Weir has used would create it.
  if (!(await ifPresent(stat(join(root, "processes"))))) return undefined;
  const folder = await openFolder(root);
  const running = await findPostmaster(folder);
  return running && connectionUrl(folder, running.port);
}

/** Whether the folder can be written, or else created. */
async function isWritable(path: string): Promise<boolean> {
  const found = await ifPresent(stat(path));
  if (!found) return isWritable(dirname(path));
  await access(path, constants.W_OK | constants.X_OK);
  return found.isDirectory();
}

import { execFile } from "node:child_process";
import { stat } from "node:fs/promises";
import { promisify } from "node:util";
import { ifPresent } from "./files.js";
import type { Folder } from "./folder.js";

export interface Account {
  uid: number;
  gid: number;
}

/** The usual ids of `nobody`, for container images that lack the `id` command. */
const NOBODY: Account = { uid: 65534, gid: 65534 };

/** The account that the server runs under in place of root, which PostgreSQL refuses. Undefined for other users. */
export async function chooseAccount(folder: Folder): Promise<Account | undefined> {
  if (process.geteuid?.() !== 0) return undefined;
  const owner = await ifPresent(stat(folder.cluster));
  // Run as the owner of existing data, so that this user can still open it after root has run Weir.
  if (owner && owner.uid !== 0) return { uid: owner.uid, gid: owner.gid };
  return (await lookUp("postgres")) ?? (await lookUp("nobody")) ?? NOBODY;
}

async function lookUp(name: string): Promise<Account | undefined> {
  const id = async (flag: string): Promise<number> => Number((await promisify(execFile)("id", [flag, name])).stdout);
  try {
    return { uid: await id("-u"), gid: await id("-g") };
  } catch {
    return undefined;
  }
}

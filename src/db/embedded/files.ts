import { constants } from "node:fs";
import { open } from "node:fs/promises";
import { errorCode } from "../../core/errors.js";

/** Root may be writing in another user's folder, where it must not follow a link. */
export const WRITE_OR_CREATE = constants.O_WRONLY | constants.O_CREAT | constants.O_NOFOLLOW;

/** The result of a file operation, or undefined if the file is not there. */
export async function ifPresent<T>(operation: Promise<T>): Promise<T | undefined> {
  try {
    return await operation;
  } catch (error) {
    if (errorCode(error) === "ENOENT") return undefined;
    throw error;
  }
}

/** Writes a file that only its owner can read, through to the disk. */
export async function writePrivate(path: string, content: string, owner?: { uid: number; gid: number }): Promise<void> {
  const file = await open(path, WRITE_OR_CREATE | constants.O_TRUNC, 0o600);
  try {
    if (owner) await file.chown(owner.uid, owner.gid);
    await file.writeFile(content);
    await file.sync();
  } finally {
    await file.close();
  }
}

/** Makes a rename inside the folder survive a power cut. */
export async function syncFolder(path: string): Promise<void> {
  const folder = await open(path, "r");
  try {
    await folder.sync();
  } finally {
    await folder.close();
  }
}

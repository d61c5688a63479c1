import { constants } from "node:fs";
import { open, readFile, type FileHandle } from "node:fs/promises";
import { ifPresent, WRITE_OR_CREATE } from "./files.js";
import type { Folder } from "./folder.js";

const MAX_BYTES = 10 * 1024 * 1024;
const TAIL_LINES = 12;

/** Opens the log for a new server to append to, emptied if it has grown large. Private: errors can quote rows. */
export async function openServerLog(folder: Folder): Promise<FileHandle> {
  const file = await open(folder.log, WRITE_OR_CREATE | constants.O_APPEND, 0o600);
  if ((await file.stat()).size > MAX_BYTES) await file.truncate();
  return file;
}

export async function serverLogTail(folder: Folder): Promise<string> {
  const content = (await ifPresent(readFile(folder.log, "utf8"))) ?? "";
  return content.trimEnd().split("\n").slice(-TAIL_LINES).join("\n");
}

import { randomBytes, randomUUID } from "node:crypto";
import { rmSync } from "node:fs";
import { open, realpath, rename, stat } from "node:fs/promises";
import { constants } from "node:os";
import type { Readable } from "node:stream";
import { errorCode, toError } from "../../core/errors.js";
import { CommandError } from "./exit.js";
import type { Draw } from "./progress.js";
import { megabytes } from "./terminal.js";

export interface Source {
  /** Unknown for a pipe. */
  size?: number;
  bytes: Readable;
}

export type Write = (bytes: Uint8Array) => Promise<void>;

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

function cannot(action: string, path: string): (error: unknown) => never {
  return (error) => {
    const why = toError(error).message.replace(/^\w+: |, \w+( '.*)?$/gs, "");
    throw new CommandError(errorCode(error) === "ENOENT" ? "notFound" : "error", `Cannot ${action} ${path}: ${why}`);
  };
}

/** `-` is standard input. */
export async function openSource(path: string): Promise<Source> {
  if (path === "-") return { bytes: process.stdin };
  const stats = await stat(path).catch(cannot("read", path));
  if (stats.isDirectory()) throw new CommandError("usage", `${path} is a folder: name one file`);
  const file = await open(path).catch(cannot("read", path));
  const size = stats.isFile() && stats.size > 0 ? stats.size : undefined;
  // A log may grow while it is read.
  return { size, bytes: file.createReadStream({ end: size && size - 1 }) };
}

export interface Form {
  headers: Record<string, string>;
  body: ReadableStream<Uint8Array>;
}

/** In a form, the server sees the file's name. FormData can neither stream a pipe nor report progress. */
export function asForm(name: string, { bytes, size }: Source, draw: Draw): Form {
  const boundary = randomUUID();
  const disposition = `form-data; name="file"; filename="${name.replace(/["\\\p{Cc}]/gu, "_")}"`;
  const start = Buffer.from(
    `--${boundary}\r\nContent-Disposition: ${disposition}\r\nContent-Type: application/octet-stream\r\n\r\n`,
  );
  const end = Buffer.from(`\r\n--${boundary}--\r\n`);
  async function* pieces(): AsyncGenerator<Uint8Array> {
    yield start;
    let sent = 0;
    for await (const piece of bytes as AsyncIterable<Buffer>) {
      sent += piece.length;
      draw(`sending: ${megabytes(sent)}`, sent, size);
      yield piece;
    }
    yield end;
  }
  // With the length, the server can refuse too large a file at once.
  const length = size ? { "Content-Length": String(start.length + size + end.length) } : undefined;
  return {
    headers: { "Content-Type": `multipart/form-data; boundary=${boundary}`, ...length },
    body: ReadableStream.from(pieces()),
  };
}

/** Lets `fill` write a temporary file, and renames that to `path` only once it is complete and on disk. */
export async function writeWhole<T>(path: string, replace: boolean, fill: (write: Write) => Promise<T>): Promise<T> {
  const existing = await stat(path).catch(() => undefined);
  if (existing && !existing.isFile()) throw new CommandError("usage", `${path} is not a plain file`);
  if (existing && !replace) throw new CommandError("conflict", `${path} exists; --force replaces it`);
  const destination = existing ? await realpath(path) : path;
  const partial = `${destination}.${randomBytes(4).toString("hex")}.part`;
  const fail = cannot("write", path);
  const file = await open(partial, "wx", 0o600).catch(fail);
  process.once("exit", () => {
    rmSync(partial, { force: true });
  });
  // Dying of a signal would skip the exit listener. The delay lets other signal listeners run first.
  for (const name of SIGNALS) process.once(name, () => setImmediate(() => process.exit(128 + constants.signals[name])));
  try {
    const result = await fill((bytes) => file.writeFile(bytes).catch(fail));
    await file.sync().catch(fail);
    await rename(partial, destination).catch(fail);
    return result;
  } finally {
    await file.close();
  }
}

import { buffer } from "node:stream/consumers";
import { crc32 } from "node:zlib";
import { fromBufferPromise, type Entry, type ZipFile } from "yauzl";
import { WeirError } from "../../core/errors.js";
import { pace } from "../../core/pace.js";
import { encrypted } from "./refusals.js";

export interface Archive {
  names: string[];
  /** What an entry expands to at most; 0 if there is none. */
  size(name: string): number;
  chunks(name: string): AsyncGenerator<Buffer>;
  read(name: string): Promise<Buffer>;
}

const MAX_ENTRIES = 20_000;

export function expands(maxBytes: number): WeirError {
  return new WeirError("too_large", `The file expands to more than ${Math.floor(maxBytes / 2 ** 20)} MiB`);
}

/** The library does not compare an entry with its checksum. */
export async function* checkedChunks(zip: ZipFile, entry: Entry): AsyncGenerator<Buffer> {
  let checksum = 0;
  for await (const chunk of (await zip.openReadStreamPromise(entry)) as AsyncIterable<Buffer>) {
    checksum = crc32(chunk, checksum);
    yield chunk;
    await pace();
  }
  if (checksum !== entry.crc32) throw new Error("An entry fails its checksum");
}

/** Only entries that are read are expanded, and all of them together to at most `maxBytes`. */
export async function openZip(bytes: Buffer, maxBytes: number): Promise<Archive> {
  // The library stops an entry that outgrows its declared size.
  const zip = await fromBufferPromise(bytes, { validateEntrySizes: true });
  if (zip.entryCount > MAX_ENTRIES) throw new WeirError("too_large", `The file has more than ${MAX_ENTRIES} parts`);
  const entries = new Map<string, Entry>();
  for await (const entry of zip.eachEntry()) entries.set(entry.fileName, entry);
  let expanded = 0;

  async function* chunks(name: string): AsyncGenerator<Buffer> {
    const entry = entries.get(name);
    if (!entry) throw new Error("An entry is missing");
    if (entry.isEncrypted()) throw encrypted("file");
    expanded += entry.uncompressedSize;
    if (expanded > maxBytes) throw expands(maxBytes);
    yield* checkedChunks(zip, entry);
  }
  return {
    names: [...entries.keys()],
    size: (name) => entries.get(name)?.uncompressedSize ?? 0,
    chunks,
    read: (name) => buffer(chunks(name)),
  };
}

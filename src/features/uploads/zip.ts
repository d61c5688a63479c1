import { buffer } from "node:stream/consumers";
import { crc32 } from "node:zlib";
import { fromBufferPromise, type Entry } from "yauzl";
import { WeirError } from "../../core/errors.js";
import { encrypted } from "./format.js";

interface Archive {
  names: string[];
  read(name: string): Promise<Buffer>;
}

/** Only entries that are read are expanded, and all of them together to at most `maxBytes`. */
export async function openZip(bytes: Buffer, maxBytes: number): Promise<Archive> {
  // The library stops an entry that outgrows its declared size.
  const zip = await fromBufferPromise(bytes, { validateEntrySizes: true });
  const entries = new Map<string, Entry>();
  for await (const entry of zip.eachEntry()) entries.set(entry.fileName, entry);
  let expanded = 0;
  return {
    names: [...entries.keys()],
    async read(name) {
      const entry = entries.get(name);
      if (!entry) throw new Error("An entry is missing");
      if (entry.isEncrypted()) throw encrypted("file");
      expanded += entry.uncompressedSize;
      if (expanded > maxBytes) {
        throw new WeirError("too_large", `The file expands to more than ${Math.floor(maxBytes / 2 ** 20)} MiB`);
      }
      const content = await buffer(await zip.openReadStreamPromise(entry));
      if (crc32(content) !== entry.crc32) throw new Error("An entry fails its checksum");
      return content;
    },
  };
}

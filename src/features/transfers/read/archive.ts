import { pipeline, Readable } from "node:stream";
import { createGunzip } from "node:zlib";
import { fromRandomAccessReaderPromise, RandomAccessReader, type Entry, type ZipFile } from "yauzl";
import { WeirError } from "../../../core/errors.js";
import { cleanText } from "../../../core/text.js";
import { encrypted } from "../../uploads/refusals.js";
import { checkedChunks } from "../../uploads/zip.js";
import type { Expansion } from "./expansion.js";
import type { ImportFile } from "./reader.js";
import type { Spool } from "./spool.js";

export interface Archive {
  /** The entries that may hold chat, with numbers in their names in order. A name is never used as a path. */
  names: string[];
  /** How many files it has in all. */
  files: number;
  /** Set if the archive is really a file of an office suite, or a book. */
  holds?: "spreadsheet" | "document";
  open(name: string): ImportFile;
}

const MAY_HOLD_CHAT = /(^|\/)[^./]+$|\.(jsonl?|ndjson|[ct]sv|txt|text|md|xlsx|gz|zip)$/i;
/** Folders, and what macOS adds beside each file. */
const NO_FILE = /\/$|(^|\/)(__MACOSX\/|\._|\.DS_Store$)/;
const DOCUMENT_PARTS = /^(\[Content_Types\]\.xml|mimetype|word\/document\.xml|Index\/Document\.iwa)$/;
const DEFLATE = 8;
const inOrder = new Intl.Collator("en", { numeric: true }).compare;

export const isGzip = (start: Buffer): boolean => start.toString("hex", 0, 3) === "1f8b08";
export const isZip = (start: Buffer): boolean => /^504b(0304|0506)/.test(start.toString("hex", 0, 4));

export function gunzip(file: ImportFile, expansion: Expansion): ImportFile {
  async function* content(): AsyncGenerator<Buffer> {
    const packed = Readable.from(file.content, { objectMode: false });
    try {
      for await (const piece of pipeline(packed, createGunzip(), () => undefined) as AsyncIterable<Buffer>) {
        expansion.addBytes(piece.length);
        yield piece;
      }
    } catch (error) {
      throw damaged(error);
    }
  }
  return { ...file, name: file.name.replace(/\.gz$/i, ""), type: "", content: content() };
}

/** Checks the sizes that the entries declare before any is expanded. The library holds each to its word. */
export async function openArchive(spool: Spool, expansion: Expansion): Promise<Archive> {
  const entries = new Map<string, Entry>();
  let files = 0;
  let holds: Archive["holds"];
  try {
    const options = { autoClose: false, decodeStrings: false, validateEntrySizes: true };
    const zip = await fromRandomAccessReaderPromise(new SpoolReader(spool), spool.size, options);
    expansion.addEntries(zip.entryCount);
    for await (const entry of zip.eachEntry()) {
      const name = nameOf(entry);
      if (name === "xl/workbook.xml") holds = "spreadsheet";
      else if (DOCUMENT_PARTS.test(name)) holds ??= "document";
      if (NO_FILE.test(name)) continue;
      files++;
      if (!MAY_HOLD_CHAT.test(name)) continue;
      if (entries.has(name)) throw new WeirError("invalid", "The archive has two entries of the same name");
      expansion.addBytes(entry.uncompressedSize);
      entries.set(name, entry);
    }
    const open = (name: string): ImportFile => ({
      name,
      type: "",
      content: expand(zip, entries.get(name)),
      beside: (other) => (entries.has(other) ? open(other) : undefined),
    });
    return { names: [...entries.keys()].sort(inOrder), files, holds, open };
  } catch (error) {
    throw damaged(error);
  }
}

/** Many programs write UTF-8 without saying so. */
function nameOf({ fileNameRaw }: Entry): string {
  const utf8 = fileNameRaw.toString("utf8");
  return cleanText(utf8.includes("\ufffd") ? fileNameRaw.toString("latin1") : utf8).replaceAll("\\", "/");
}

async function* expand(zip: ZipFile, entry?: Entry): AsyncGenerator<Buffer> {
  if (!entry) return;
  if (entry.isEncrypted()) throw encrypted("archive");
  if (entry.compressionMethod !== 0 && entry.compressionMethod !== DEFLATE) {
    throw new WeirError("unsupported_media", "The archive is not compressed by Deflate; unpack it, or zip it again");
  }
  try {
    yield* checkedChunks(zip, entry);
  } catch (error) {
    throw damaged(error);
  }
}

function damaged(error: unknown): WeirError {
  return error instanceof WeirError ? error : new WeirError("invalid", "The archive is corrupt, or was cut short");
}

class SpoolReader extends RandomAccessReader {
  constructor(private readonly spool: Spool) {
    super();
  }

  override _readStreamForRange(start: number, end: number): Readable {
    return Readable.from(this.spool.read(start, end), { objectMode: false });
  }
}

import { extract } from "./extract.js";
import { formatOf, type Document } from "./format.js";
import { extractApart } from "./sandbox/run.js";

interface ConvertOptions {
  maxCharacters: number;
  peerId?: string;
  timeoutMs?: number;
  signal?: AbortSignal;
}

const MIB = 1024 * 1024;
/** Text up to this size is converted in this process, since that takes only a few milliseconds. */
const INLINE_BYTES = MIB / 8;

/** A file's storable text. Throws a WeirError naming the cause; of these only `unavailable` is worth a retry. */
export async function documentText(document: Document, options: ConvertOptions): Promise<string> {
  const { maxCharacters, peerId, timeoutMs = 30_000, signal } = options;
  const { bytes, charset } = document;
  const format = formatOf(document);
  const job = { bytes, format, charset, peerId, maxCharacters };
  if ((format === "text" || format === "json") && bytes.length <= INLINE_BYTES) return extract(job);
  return extractApart({ ...job, timeoutMs, maxMemoryBytes: 448 * MIB + 12 * bytes.length }, signal);
}

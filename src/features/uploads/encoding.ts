import { isAscii } from "node:buffer";
import iconv from "iconv-lite";
import { WeirError } from "../../core/errors.js";

type Encoding = "utf-8" | "utf-16le" | "utf-16be" | "windows-1252";
type Decode = (bytes: Uint8Array, more: boolean) => string;

const SAMPLE_BYTES = 64 * 1024;
const MARKS: [string, Encoding][] = [
  ["efbbbf", "utf-8"],
  ["fffe", "utf-16le"],
  ["feff", "utf-16be"],
];
/** Control characters other than white space and the escape of coloured logs. */
// eslint-disable-next-line no-control-regex
const CONTROL = /[^\P{Cc}\s\u{1b}\u{80}-\u{9f}]/gu;

/** A whole file's text, from UTF-8, UTF-16 or Windows-1252, without its byte-order mark. */
export function decodeText(bytes: Buffer): string {
  return decoderFor(unicodeEncoding(bytes.subarray(0, SAMPLE_BYTES)) ?? byteEncoding(bytes))(bytes, false);
}

/**
 * The same for a file that arrives in chunks of any size. ASCII reads alike in UTF-8 and Windows-1252, so the choice
 * between them waits for the first other character, however late it comes.
 */
export async function* decodeChunks(chunks: AsyncIterable<Uint8Array> | Iterable<Uint8Array>): AsyncGenerator<string> {
  let held: Uint8Array[] = [];
  let heldBytes = 0;
  let atStart = true;
  let decode: Decode | undefined;

  const release = (more: boolean): string => {
    const bytes = Buffer.concat(held);
    const marked = atStart ? unicodeEncoding(bytes.subarray(0, SAMPLE_BYTES)) : undefined;
    atStart = false;
    // Only the first sample is checked: a later non-ASCII byte may have too few bytes after it to show the encoding.
    const ascii = !marked && !decode && more && isAscii(bytes.subarray(0, SAMPLE_BYTES));
    held = ascii ? [bytes.subarray(SAMPLE_BYTES)] : [];
    heldBytes = held[0]?.length ?? 0;
    if (ascii) return bytes.toString("latin1", 0, SAMPLE_BYTES);
    decode ??= decoderFor(marked ?? byteEncoding(bytes, more));
    return decode(bytes, more);
  };

  for await (const chunk of chunks) {
    held.push(chunk);
    heldBytes += chunk.length;
    while (heldBytes >= 2 * SAMPLE_BYTES) yield release(true);
  }
  yield release(false);
}

/** What the start of a file shows: a byte-order mark, UTF-16 without one, or that it is no text at all. */
function unicodeEncoding(start: Buffer): Encoding | undefined {
  const hex = start.toString("hex", 0, 4);
  if (hex === "fffe0000" || hex === "0000feff") throw unsupported();
  const marked = MARKS.find(([mark]) => hex.startsWith(mark))?.[1] ?? unmarkedUtf16(start);
  const sample = marked ? new TextDecoder(marked).decode(start) : start.toString("latin1");
  if (count(sample, CONTROL) > 2 + sample.length / 50) {
    throw new WeirError("unsupported_media", "The file holds binary data, not text");
  }
  return marked;
}

/** In the right byte order, UTF-16 reads as assigned characters with some ASCII, if only spaces, among them. */
function unmarkedUtf16(start: Buffer): Encoding | undefined {
  const low = start.filter((byte) => byte < 0x20).length;
  if (!start.includes(0) || (low < start.length / 5 && !asUtf8(start, true).includes("\ufffd"))) return undefined;
  const readings = (["utf-16le", "utf-16be"] as const).map((encoding) => {
    const text = new TextDecoder(encoding).decode(start, { stream: true });
    const ascii = count(text, /[ -~\t\r\n]/g);
    const odd = count(text, /[\p{Cn}\p{Co}\ufffd]/gu) + count(text, CONTROL);
    const plausible = odd <= text.length / 100 && (/[ \n]/.test(text) || ascii >= text.length / 20);
    return { encoding, score: plausible ? ascii : 0 };
  });
  return readings.filter(({ score }) => score > 0).sort((a, b) => b.score - a.score)[0]?.encoding;
}

function byteEncoding(bytes: Buffer, more = false): Encoding {
  const text = asUtf8(bytes, more);
  if (!text.includes("\ufffd")) return "utf-8";
  const written = count(bytes.toString("latin1"), /\xef\xbf\xbd/g);
  const broken = count(text, /\ufffd/g) - written;
  if (broken === 0) return "utf-8";
  // Other code pages spell whole words in high bytes; Western text has them one or two at a time.
  const raw = bytes.toString("latin1");
  const inWords = raw.length - raw.replace(/([\x80-\xff])(?!\1)[\x80-\xff]{3,}/g, "").length;
  const sound = count(text, /[^\p{ASCII}\ufffd]/gu) + written;
  // Mostly valid UTF-8 is reported as damaged UTF-8, rather than misread as Windows-1252.
  if (sound > broken) return "utf-8";
  if (inWords > count(raw, /[\x80-\xff]/g) / 2 || /[\x81\x8d\x8f\x90\x9d]/.test(raw)) throw unsupported();
  return "windows-1252";
}

function decoderFor(encoding: Encoding): Decode {
  // Some versions of Node's own decoder read Windows-1252 as Latin-1.
  if (encoding === "windows-1252") return (bytes) => iconv.decode(Buffer.from(bytes), encoding);
  const decoder = new TextDecoder(encoding, { fatal: true });
  return (bytes, more) => {
    try {
      return decoder.decode(bytes, { stream: more });
    } catch {
      const name = encoding.toUpperCase();
      throw new WeirError("invalid", `The file is ${name} only in part: it is corrupt or mixes encodings`);
    }
  };
}

function asUtf8(bytes: Buffer, more: boolean): string {
  return new TextDecoder().decode(bytes, { stream: more });
}

function count(text: string, pattern: RegExp): number {
  let found = 0;
  for (pattern.lastIndex = 0; pattern.test(text);) found++;
  return found;
}

function unsupported(): WeirError {
  return new WeirError(
    "unsupported_media",
    "The file's encoding is not UTF-8, UTF-16 or Windows-1252; save it as UTF-8",
  );
}

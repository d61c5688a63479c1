import { isAscii, isUtf8 } from "node:buffer";
import iconv from "iconv-lite";
import { z } from "zod";
import { WeirError } from "../../core/errors.js";
import { charsetNamed, decoderFor, type Decode } from "./charsets.js";
import { isOtherCodePage, likelyCharset } from "./code-pages.js";

const SAMPLE_BYTES = 64 * 1024;
const MARKS: [string, string][] = [
  ["efbbbf", "utf-8"],
  ["fffe0000", "utf-32le"],
  ["0000feff", "utf-32be"],
  ["fffe", "utf-16le"],
  ["feff", "utf-16be"],
];
const UNKNOWN = "must name a character set, such as utf-8, windows-1251, iso-8859-2, shift_jis or gb18030";
/** Control characters other than white space and the escape of coloured logs. */
// eslint-disable-next-line no-control-regex
const CONTROL = /[^\P{Cc}\s\u{1b}\u{80}-\u{9f}]/gu;

export const charset = z
  .string()
  .trim()
  .max(40)
  .refine((label) => charsetNamed(label) !== undefined, UNKNOWN)
  .describe(
    "The text's encoding, such as windows-1251. UTF-8, UTF-16, UTF-32 and Windows-1252 are told from the bytes",
  );

/** A whole file's text. A byte-order mark decides, then `label`; without both it is Unicode or Windows-1252. */
export function decodeText(bytes: Buffer, label?: string): string {
  return (knownDecoder(bytes.subarray(0, SAMPLE_BYTES), label) ?? guessedDecoder(bytes))(bytes, false);
}

/** The character set that a file declares. Such labels are often stale, so valid UTF-8 overrules them. */
export function declaredCharset(bytes: Buffer, label: string | undefined): string | undefined {
  const name = label === undefined ? undefined : charsetNamed(label);
  if (name === "iso-2022-jp" && isAscii(bytes)) return name;
  return name === undefined || name.startsWith("utf-") || isUtf8(bytes) || bytes.includes(0) ? undefined : name;
}

/** The first characters of a file, well enough to tell its format by. Nothing if it is no text. */
export function textStart(bytes: Buffer): string | undefined {
  const start = bytes.subarray(0, SAMPLE_BYTES);
  const name = markOf(start) ?? unmarkedUtf32(start) ?? unmarkedUtf16(start);
  const text = sampleOf(start, name);
  return isBinary(text) ? undefined : text;
}

/**
 * The same for a file that arrives in chunks of any size. ASCII reads alike in UTF-8 and Windows-1252, so the choice
 * between them waits for the first other character, however late it comes.
 */
export async function* decodeChunks(
  chunks: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
  label?: string,
): AsyncGenerator<string> {
  let held: Uint8Array[] = [];
  let heldBytes = 0;
  let atStart = true;
  let decode: Decode | undefined;

  const release = (more: boolean): string => {
    const bytes = Buffer.concat(held);
    if (atStart) decode = knownDecoder(bytes.subarray(0, SAMPLE_BYTES), label);
    atStart = false;
    // Only the first sample is checked: a later non-ASCII byte may have too few bytes after it to show the encoding.
    const ascii = !decode && more && isAscii(bytes.subarray(0, SAMPLE_BYTES));
    held = ascii ? [bytes.subarray(SAMPLE_BYTES)] : [];
    heldBytes = held[0]?.length ?? 0;
    if (ascii) return bytes.toString("latin1", 0, SAMPLE_BYTES);
    decode ??= guessedDecoder(bytes, more);
    return decode(bytes, more);
  };

  for await (const chunk of chunks) {
    held.push(chunk);
    heldBytes += chunk.length;
    while (heldBytes >= 2 * SAMPLE_BYTES) yield release(true);
  }
  yield release(false);
}

/** What the label or the start of a file settles. Throws if it is no text at all. */
function knownDecoder(start: Buffer, label: string | undefined): Decode | undefined {
  const given = label === undefined ? undefined : charsetNamed(label);
  if (label !== undefined && given === undefined) throw new WeirError("invalid", `charset ${UNKNOWN}`);
  const marked = markOf(start);
  const name = marked ?? (given ? withByteOrder(given, start) : (unmarkedUtf32(start) ?? unmarkedUtf16(start)));
  if (isBinary(sampleOf(start, name))) {
    throw new WeirError("unsupported_media", `The file holds binary data, not text${given ? ` in ${given}` : ""}`);
  }
  if (name === undefined) return undefined;
  if (marked ?? !given) return detectedDecoder(name);
  return decoderFor(name, `The file is not valid ${name}: it is corrupt, or has another charset`);
}

function detectedDecoder(name: string): Decode {
  return decoderFor(name, `The file is ${name.toUpperCase()} only in part: it is corrupt or mixes encodings`);
}

function markOf(start: Buffer): string | undefined {
  return MARKS.find(([mark]) => start.toString("hex", 0, 4).startsWith(mark))?.[1];
}

function withByteOrder(name: string, start: Buffer): string {
  if (name === "utf-16") return unmarkedUtf16(start) ?? "utf-16le";
  return name === "utf-32" ? (unmarkedUtf32(start) ?? "utf-32le") : name;
}

/** Code pages all have their control characters where ASCII has them. */
function sampleOf(start: Buffer, name: string | undefined): string {
  if (name?.startsWith("utf-32")) return iconv.decode(start, name);
  return name?.startsWith("utf-") ? new TextDecoder(name).decode(start) : start.toString("latin1");
}

function isBinary(sample: string): boolean {
  return count(sample, CONTROL) > 2 + sample.length / 50;
}

function unmarkedUtf32(start: Buffer): string | undefined {
  const offsets = Array.from({ length: Math.min(start.length >> 2, 256) }, (_, index) => 4 * index);
  const isText = (point: number): boolean => point >= 9 && point <= 0x10ffff;
  if (offsets.length < 2) return undefined;
  if (offsets.every((at) => isText(start.readUInt32LE(at))) && offsets.some((at) => start.readUInt32LE(at) < 0x10000)) {
    return "utf-32le";
  }
  return offsets.every((at) => isText(start.readUInt32BE(at))) ? "utf-32be" : undefined;
}

/** In the right byte order, UTF-16 reads as assigned characters with some ASCII, if only spaces, among them. */
function unmarkedUtf16(start: Buffer): string | undefined {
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

function guessedDecoder(bytes: Buffer, more = false): Decode {
  const text = asUtf8(bytes, more);
  if (!text.includes("\ufffd")) return detectedDecoder("utf-8");
  const written = count(bytes.toString("latin1"), /\xef\xbf\xbd/g);
  const broken = count(text, /\ufffd/g) - written;
  const sound = count(text, /[^\p{ASCII}\ufffd]/gu) + written;
  // Mostly valid UTF-8 is reported as damaged UTF-8, rather than misread as Windows-1252.
  if (broken === 0 || sound > broken) return detectedDecoder("utf-8");
  if (!isOtherCodePage(bytes)) return detectedDecoder("windows-1252");
  const likely = likelyCharset(bytes);
  const advice = likely ? `probably charset=${likely}` : "such as charset=windows-1251 or charset=shift_jis";
  throw new WeirError(
    "unsupported_media",
    `The file's encoding is not Unicode or Windows-1252; name it (${advice}), or save it as UTF-8`,
  );
}

function asUtf8(bytes: Buffer, more: boolean): string {
  return new TextDecoder().decode(bytes, { stream: more });
}

function count(text: string, pattern: RegExp): number {
  let found = 0;
  for (pattern.lastIndex = 0; pattern.test(text);) found++;
  return found;
}

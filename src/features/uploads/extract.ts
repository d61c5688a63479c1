import { WeirError } from "../../core/errors.js";
import { cleanText } from "../../core/text.js";
import { decodeText } from "./encoding.js";
import type { Format } from "./format.js";
import { oneLineJson } from "./json.js";

export interface Extraction {
  bytes: Uint8Array;
  format: Format;
  charset: string | undefined;
  maxCharacters: number;
}

// The large parsers are loaded only where they run.
const READERS: Record<Format, (bytes: Buffer, charset?: string) => Promise<string> | string> = {
  text: decodeText,
  json: (bytes, charset) => oneLineJson(decodeText(bytes, charset)),
  pdf: async (bytes) => (await import("./pdf.js")).pdfText(bytes),
  docx: async (bytes) => (await import("./docx.js")).docxText(bytes),
};

/** Runs in the calling thread, with no bound on its time or memory. */
export async function extract({ bytes, format, charset, maxCharacters }: Extraction): Promise<string> {
  const text = await READERS[format](Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length), charset);
  if (text.length > maxCharacters) {
    throw new WeirError("too_large", `The file expands to more than ${maxCharacters} characters of text`);
  }
  return cleanText(text).replace(/\r\n?/g, "\n");
}

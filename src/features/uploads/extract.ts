import { WeirError } from "../../core/errors.js";
import { cleanText } from "../../core/text.js";
import { captionsText } from "./captions.js";
import { decodeText } from "./encoding.js";
import type { Format } from "./format.js";
import { oneLineJson } from "./json.js";

export interface Extraction {
  bytes: Uint8Array;
  format: Format;
  charset: string | undefined;
  /** Whose messages the text becomes. */
  peerId: string | undefined;
  maxCharacters: number;
}

type Reader = (bytes: Buffer, job: Extraction) => Promise<string> | string;

const office: Reader = async (bytes, { format }) => (await import("./office.js")).officeText(bytes, format);

// The large parsers are loaded only where they run.
const READERS: Record<Format, Reader> = {
  text: (bytes, { charset }) => decodeText(bytes, charset),
  json: (bytes, { charset }) => oneLineJson(decodeText(bytes, charset)),
  html: async (bytes, { charset }) => (await import("./html.js")).pageText(bytes, charset),
  mail: async (bytes, { charset }) => (await import("./mail.js")).mailText(bytes, charset),
  captions: (bytes, { charset, peerId }) => captionsText(decodeText(bytes, charset), peerId),
  pdf: async (bytes) => (await import("./pdf.js")).pdfText(bytes),
  docx: office,
  pptx: office,
  xlsx: office,
};

/** Runs in the calling thread, with no bound on its time or memory. */
export async function extract(job: Extraction): Promise<string> {
  const { bytes, format, maxCharacters } = job;
  const text = await READERS[format](Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length), job);
  if (text.length > maxCharacters) {
    throw new WeirError("too_large", `The file expands to more than ${maxCharacters} characters of text`);
  }
  return cleanText(text).replace(/\r\n?/g, "\n");
}

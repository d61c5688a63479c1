import { WeirError } from "../../core/errors.js";
import { encrypted, unsupported } from "./refusals.js";

/** A file as it was sent. Its name and type are hints, and may be empty. */
export interface Document {
  bytes: Buffer;
  name: string;
  type: string;
  /** The encoding of a text format, if the sender names it. */
  charset?: string | undefined;
}

export type Format = "text" | "json" | "pdf" | "docx";

const TYPES: [RegExp, Format][] = [
  [/^application\/pdf\b/, "pdf"],
  [/wordprocessingml/, "docx"],
  [/[/+]json\s*(;|$)/, "json"],
];
const EXTENSIONS: [RegExp, Format][] = [
  [/\.pdf$/, "pdf"],
  [/\.docx$/, "docx"],
  [/\.json$/, "json"],
  [/\.(txt|text|md|markdown|csv|tsv|log|jsonl|ndjson)$/, "text"],
];
/** File types that are refused, recognised by their first bytes in hex. */
const REFUSED: [RegExp, string][] = [
  [/^(89504e47|ffd8ff|474946383[79]61|49492a00|4d4d002a|52494646.{8}57454250)/, "an image"],
  [/^(1f8b08|377abcaf271c|526172211a07|fd377a585a00)/, "a compressed archive"],
  [/^7b5c727466/, "in Rich Text Format"],
];

/** Content decides where it can, since clients guess a type from the name or send none. */
export function formatOf({ bytes, name, type }: Document): Format {
  const start = bytes.toString("hex", 0, 12);
  if (start.startsWith("504b0304")) return "docx";
  if (start.startsWith("d0cf11e0a1b11ae1")) throw compoundFileError(bytes);
  const refused = match(REFUSED, start);
  if (refused) throw unsupported(refused);

  const named = match(EXTENSIONS, name.toLowerCase());
  const claimed = named ?? match(TYPES, type.toLowerCase());
  // Readers allow other bytes before a PDF's header, but text may also just mention one.
  const head = bytes.toString("latin1", 0, 1024);
  if (/^(\xef\xbb\xbf)?\s*%PDF-\d/.test(head) || (claimed === "pdf" && head.includes("%PDF-"))) return "pdf";
  if (claimed === "pdf" || claimed === "docx") {
    const label = claimed.toUpperCase();
    throw new WeirError("invalid", `The file is corrupt, or not a ${label} file: it does not start as one does`);
  }
  if (!named && /^image\//i.test(type)) throw unsupported("an image");
  return claimed ?? "text";
}

/** Office keeps both its old formats and its encrypted new ones in this container. */
function compoundFileError(bytes: Buffer): WeirError {
  return bytes.includes("EncryptedPackage", 0, "utf16le")
    ? encrypted("Office document")
    : unsupported("in an old Office format, such as .doc");
}

function match<T>(table: [RegExp, T][], text: string): T | undefined {
  return table.find(([pattern]) => pattern.test(text))?.[1];
}

import { WeirError } from "../../core/errors.js";
import { textStart } from "./encoding.js";
import { foreignFormat } from "./foreign.js";
import { encrypted, unsupported } from "./refusals.js";

/** A file as it was sent. Its name and type are hints, and may be empty. */
export interface Document {
  bytes: Buffer;
  name: string;
  type: string;
  /** The encoding of a text format, if the sender names it. */
  charset?: string | undefined;
}

export type Format = "text" | "json" | "html" | "mail" | "captions" | "pdf" | "docx" | "pptx" | "xlsx";

/** Extensions, and what is in the media type. */
const HINTS: [Format, RegExp, RegExp?][] = [
  ["pdf", /\.pdf$/, /^application\/pdf\b/],
  ["docx", /\.docx$/, /wordprocessingml/],
  ["pptx", /\.pptx$/, /presentationml/],
  ["xlsx", /\.xlsx$/, /spreadsheetml/],
  ["json", /\.json$/, /[/+]json\s*(;|$)/],
  ["html", /\.x?html?$/, /^(text\/html|application\/xhtml)\b/],
  ["mail", /\.(eml|mht|mhtml)$/, /^message\/rfc822\b/],
  ["captions", /\.(vtt|srt)$/, /^text\/vtt\b|subrip/],
  ["text", /\.(txt|text|md|markdown|csv|tsv|log|jsonl|ndjson)$/],
];
const ZIP = "PK\x03\x04";
const OFFICE_ENTRY = /^(\[Content_Types\]\.xml|(_rels|docProps|docMetadata|customXml|word|ppt|xl|\[trash\])\/)/;
const OFFICE_FOLDERS: Record<string, Format> = { word: "docx", ppt: "pptx", xl: "xlsx" };
const PAGE =
  /^\s*(?:<\?xml[^>]*>\s*)?(?:<!--(?:(?!-->)[^])*-->\s*)*<(?:!doctype\s+html|html|head|body)(?:\s[^>]*)?>\s*</i;
const TIMING = String.raw`[ \t]*(?:\d+:)?\d+:\d+(?:[.,]\d+)?[ \t]*-->[ \t]*\d+:\d+`;
const CAPTIONS = RegExp(String.raw`^\s*(?:WEBVTT(?:[ \t].*)?(?:\n[^]*)?\n|\d+[ \t]*\n)${TIMING}`, "i");
/** Headers that programs write, and that people leave out when they paste a mail into their notes. */
const MACHINE_HEADER = /^(mime-version|content-type|content-transfer-encoding|message-id|received|return-path):/im;

/** Content decides where it can, since clients guess a type from the name or send none. */
export function formatOf({ bytes, name, type }: Document): Format {
  const shown = shownFormat(bytes, name, type);
  if (shown) return shown;
  refuseKnown(bytes, name);
  // Its reader says what else the archive is.
  if (bytes.toString("latin1", 0, 4) === ZIP) return "docx";
  if (bytes.toString("hex", 0, 3) === "1f8b08") throw unsupported("a compressed archive (gzip)");
  const claimed = hinted(name, type);
  // Programs give the name of a spreadsheet to tables that are text.
  const isBinary = (claimed === "xlsx" || claimed === "pptx") && textStart(bytes) === undefined;
  if (claimed === "pdf" || claimed === "docx" || isBinary) {
    const label = claimed.toUpperCase();
    throw new WeirError("invalid", `The file is corrupt, or not a ${label} file: it does not start as one does`);
  }
  if (!hinted(name, "") && /^image\//i.test(type)) throw unsupported("an image");
  return claimed === "json" ? "json" : "text";
}

/** The format of a document that is more than plain text or JSON, from its first 64 KiB. */
export function documentFormat({
  start,
  name,
  type,
}: {
  start: Buffer;
  name: string;
  type: string;
}): Format | undefined {
  const claimed = hinted(name, type);
  return (
    shownFormat(start, name, type) ??
    (claimed === "pdf" || claimed === "docx" || claimed === "pptx" ? claimed : undefined)
  );
}

/** Throws for a known format that nothing reads. ZIP and gzip pass, since imports open them. */
export function refuseKnown(start: Buffer, name: string): void {
  // Office keeps its encrypted files in the container of its old formats.
  if (start.toString("hex", 0, 4) === "d0cf11e0" && start.includes("EncryptedPackage", 0, "utf16le")) {
    throw encrypted("Office document");
  }
  const foreign = shownFormat(start, name, "") ? undefined : foreignFormat(start, name);
  if (foreign) throw unsupported(foreign);
}

function hinted(name: string, type: string): Format | undefined {
  const named = HINTS.find(([, extension]) => extension.test(name.toLowerCase()));
  return (named ?? HINTS.find(([, , media]) => media?.test(type.toLowerCase())))?.[0];
}

function shownFormat(bytes: Buffer, name: string, type: string): Format | undefined {
  const claimed = hinted(name, type);
  const head = bytes.toString("latin1", 0, 1024);
  if (head.startsWith(ZIP)) return officeFormat(bytes.toString("latin1", 0, 64 * 1024), claimed);
  // Readers allow other bytes before a PDF's header, but text may also just mention one.
  if (/^(\xef\xbb\xbf)?\s*%PDF-\d/.test(head) || (claimed === "pdf" && head.includes("%PDF-"))) return "pdf";
  const text = textStart(bytes)
    ?.replace(/^(\xef\xbb\xbf|\ufeff)/, "")
    .replace(/\r\r\n|\r\n?/g, "\n");
  // An error page that was saved under a document's name is not the document.
  if (text === undefined || claimed === "pdf" || claimed === "docx") return undefined;
  if (PAGE.test(text) || (claimed === "html" && /<\/?[a-z][^<>]*>|&#?\w+;/i.test(text))) return "html";
  if (CAPTIONS.test(text) || (claimed === "captions" && RegExp(`^(WEBVTT|${TIMING})`, "im").test(text)))
    return "captions";
  return isMail(text, claimed === "mail") ? "mail" : undefined;
}

function officeFormat(start: string, claimed: Format | undefined): Format | undefined {
  if (claimed === "docx" || claimed === "pptx" || claimed === "xlsx") return folderFormat(start) ?? claimed;
  // The first entry, since an archive may hold an Office file as it is.
  return OFFICE_ENTRY.test(start.slice(30, 60)) ? folderFormat(start) : undefined;
}

function folderFormat(start: string): Format | undefined {
  const folders = start.split(ZIP).map((entry) => /^(word|ppt|xl)\//.exec(entry.slice(26, 31))?.[1]);
  return OFFICE_FOLDERS[folders.find(Boolean) ?? ""];
}

function isMail(text: string, claimed: boolean): boolean {
  const [head = ""] = text
    .trimStart()
    .replace(/^From .*\n/, "")
    .split("\n\n", 1);
  const lines = head.trimEnd().split("\n");
  if (claimed) return /^[\w-]+:/.test(head) && /^(from|to|subject|date|content-type):/im.test(head);
  return lines.every((line) => /^([!-9;-~]+:|[ \t])/.test(line)) && /^from:/im.test(head) && MACHINE_HEADER.test(head);
}

import { WeirError } from "../../../core/errors.js";
import { findHeader, type Header } from "./csv.js";

export interface ImportOptions {
  format?: "jsonl" | "json" | "csv" | "document";
  date_order?: "dmy" | "mdy";
  session_id?: string;
  peer_id?: string;
}

/** A file as it arrives. Its name and type are hints, and may be empty. */
export interface Upload {
  name: string;
  type: string;
  content: AsyncIterable<Buffer>;
}

export type Layout = { format: "jsonl" } | { format: "json" } | { format: "document" } | ({ format: "csv" } & Header);

const SAMPLE_BYTES = 64 * 1024;

/** Looks at the start of the file, and returns the whole of it again as `content`. */
export async function detectLayout(upload: Upload, options: ImportOptions): Promise<Layout & Pick<Upload, "content">> {
  const source = upload.content[Symbol.asyncIterator]();
  const head: Buffer[] = [];
  for (let bytes = 0; bytes < SAMPLE_BYTES;) {
    const next = await source.next();
    if (next.done) break;
    head.push(next.value);
    bytes += next.value.length;
  }
  async function* content(): AsyncGenerator<Buffer> {
    yield* head.splice(0);
    for (let next = await source.next(); !next.done; next = await source.next()) yield next.value;
  }
  return { ...layoutOf(Buffer.concat(head).subarray(0, SAMPLE_BYTES), upload, options), content: content() };
}

function layoutOf(start: Buffer, { name, type }: Upload, options: ImportOptions): Layout {
  // Formats are recognised by ASCII characters alone, which can be picked out before the encoding is known.
  const sample = start
    .toString("latin1")
    .replace(/[^\t\n\r -~]/g, "")
    .replace(/\r\n?/g, "\n");
  if (start.length === 0) throw new WeirError("invalid", "The file is empty");
  const { format } = options;
  if (format !== undefined && format !== "csv") return { format };
  const isZip = start.toString("hex", 0, 4) === "504b0304";
  if (/\.(xlsx?|ods)$/i.test(name) || (isZip && /xl\/work|opendocument\.spreadsheet/.test(sample))) {
    throw new WeirError("unsupported_media", "The file is a spreadsheet; save it as CSV");
  }
  if (!format) {
    const isDocument = /\.(pdf|docx|md|markdown)$/i.test(name) || /pdf|wordprocessingml|markdown/i.test(type);
    if (isDocument || isZip || /^\s*%PDF-/.test(sample)) return { format: "document" };
  }

  const header = findHeader(sample);
  const json = /^[ \t]*(\[\s*(?:[{\]]|$)|\{[ \t]*$|\{\s*")/m.exec(sample);
  const jsonLine = json ? sample.slice(0, json.index).split("\n").length : Infinity;
  const isText = /\.(txt|text|log)$/i.test(name) || (name === "" && /^text\/plain/i.test(type));
  const isProse = !format && isText && options.session_id !== undefined && options.peer_id !== undefined;
  if (isProse && !header?.sure && !/^\s*(\{|\[\s*\{)/.test(sample)) return { format: "document" };
  if (header && (format === "csv" || header.line < jsonLine)) return { format: "csv", ...header };
  if (json && !format) return { format: json[1]?.includes('"') ? "jsonl" : "json" };
  if (!format && /^\s*\[/.test(sample)) return { format: "json" };
  throw new WeirError(
    "invalid",
    "The file is not JSON Lines, a JSON array, or CSV under a header with session_id, peer_id and content. " +
      "To import it as one document, give format=document, session_id and peer_id.",
  );
}
